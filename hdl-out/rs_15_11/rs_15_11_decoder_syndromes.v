// rs_15_11_decoder_syndromes: evaluates a word at the 4 roots of g(x)
//
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

`default_nettype none

module rs_15_11_decoder_syndromes (
    input  wire        clk,        // rising edge
    input  wire        take,       // a symbol is taken at this edge
    input  wire        last,       // it ends a word, and the next starts afresh
    input  wire [3:0]  received,   // the symbol
    output wire [15:0] syndromes   // with last: S_0 at the bottom
);

    // Horner's rule: each sum is multiplied by its root and takes the next symbol. That symbol is
    // weighted by root^-(n-1), which gives the first symbol of a word the locator 1 at any length.
    reg [15:0] sums;
    wire [15:0] sums_next;
    assign sums_next[0] = sums[0] ^ received[0];
    assign sums_next[1] = sums[1] ^ received[1];
    assign sums_next[2] = sums[2] ^ received[2];
    assign sums_next[3] = sums[3] ^ received[3];
    assign sums_next[4] = sums[7] ^ received[3];
    assign sums_next[5] = sums[4] ^ sums[7] ^ received[0] ^ received[3];
    assign sums_next[6] = sums[5] ^ received[1];
    assign sums_next[7] = sums[6] ^ received[2];
    assign sums_next[8] = sums[10] ^ received[2];
    assign sums_next[9] = sums[10] ^ sums[11] ^ received[2] ^ received[3];
    assign sums_next[10] = sums[8] ^ sums[11] ^ received[0] ^ received[3];
    assign sums_next[11] = sums[9] ^ received[1];
    assign sums_next[12] = sums[13] ^ received[1];
    assign sums_next[13] = sums[13] ^ sums[14] ^ received[1] ^ received[2];
    assign sums_next[14] = sums[14] ^ sums[15] ^ received[2] ^ received[3];
    assign sums_next[15] = sums[12] ^ sums[15] ^ received[0] ^ received[3];
    assign syndromes = sums_next;

    always @(posedge clk) begin
        if (take) sums <= last ? 16'd0 : sums_next;
    end

endmodule

`default_nettype wire
