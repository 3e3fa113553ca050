// ham7_decoder_kernel: Meggitt's decoder
//
//   timing   a block is 7 beats; its run starts 1 tick after the last
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --name ham7

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_decoder_kernel (
    input  wire clk,           // rising edge
    input  wire advance,       // clock enable; an enabled clock is a tick
    input  wire accept,        // this tick takes a beat
    input  wire received,      // the arriving beat
    input  wire in_last,       // it ends a block
    input  wire run_first,     // the run: beat 1 of 7
    input  wire run_stepping,  // the run: beats 1 to 6 of 7
    output reg  fix            // the error in each beat, 1 tick behind the run
);

    // ---- Syndrome: the received word modulo g(x) ----

    reg [2:0] remainder;
    // remainder_next = remainder * x + received, modulo g(x)
    wire [2:0] remainder_next;
    assign remainder_next[0] = remainder[2] ^ received;
    assign remainder_next[1] = remainder[0] ^ remainder[2];
    assign remainder_next[2] = remainder[1];

    always @(posedge clk) begin
        if (accept) remainder <= in_last ? 3'd0 : remainder_next;
    end

    // ---- Detector ----

    // Each tick multiplies the syndrome by x, which brings the next bit of the word
    // to the front, x^6. The detector knows every correctable pattern with an error there.
    // It is registered, so its correction is fed back into the syndrome one tick later.
    reg [2:0] syndrome;
    wire correcting = fix && !run_first;
    // syndrome_turned = syndrome * x + correcting * x, modulo g(x)
    wire [2:0] syndrome_turned;
    assign syndrome_turned[0] = syndrome[2];
    assign syndrome_turned[1] = syndrome[0] ^ syndrome[2] ^ correcting;
    assign syndrome_turned[2] = syndrome[1];

    always @(posedge clk) begin
        if (advance) begin
            syndrome <= run_stepping ? syndrome_turned : remainder_next;
            fix <= syndrome == 3'b101;  // x^6
        end
    end

endmodule

`default_nettype wire
