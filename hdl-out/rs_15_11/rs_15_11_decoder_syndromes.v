// rs_15_11_decoder_syndromes: evaluates a word at the 4 roots of g(x)
//
//   roots    root j is b^(j - 3) with b = 4'd9, from the last root of g(x) down to the first
//   timing   the outputs are valid 1 clock after a word's last beat
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_decoder_syndromes (
    input  wire        clk,       // rising edge
    input  wire        take,      // a beat is taken at this edge
    input  wire        last,      // it ends a block, and the next starts afresh
    input  wire [3:0]  received,  // 1 symbol, the first on top
    output reg  [15:0] sums       // root 0's at the bottom
);

    // The beat after a word's last starts afresh.
    reg fresh;

    always @(posedge clk) begin
        if (take) fresh <= last;
    end

    // Horner's rule: turned[j] = sums[j] * root_j
    wire [15:0] turned;
    assign turned[0] = sums[1];
    assign turned[1] = sums[1] ^ sums[2];
    assign turned[2] = sums[2] ^ sums[3];
    assign turned[3] = sums[0] ^ sums[3];
    assign turned[4] = sums[6];
    assign turned[5] = sums[6] ^ sums[7];
    assign turned[6] = sums[4] ^ sums[7];
    assign turned[7] = sums[5];
    assign turned[8] = sums[11];
    assign turned[9] = sums[8] ^ sums[11];
    assign turned[10] = sums[9];
    assign turned[11] = sums[10];
    assign turned[12] = sums[12];
    assign turned[13] = sums[13];
    assign turned[14] = sums[14];
    assign turned[15] = sums[15];
    wire [15:0] kept = fresh ? 16'd0 : turned;

    always @(posedge clk) begin
        if (take) begin
            sums[3:0] <= kept[3:0] ^ received;
            sums[7:4] <= kept[7:4] ^ received;
            sums[11:8] <= kept[11:8] ^ received;
            sums[15:12] <= kept[15:12] ^ received;
        end
    end

endmodule

`default_nettype wire
