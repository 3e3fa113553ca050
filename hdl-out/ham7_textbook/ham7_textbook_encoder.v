// ham7_textbook_encoder: systematic encoder for the (7,4) cyclic code, d = 3
//
//   g(x)     x^3 + x + 1  (0xB)
//   order    highest power first: 4 message bits, then 3 check bits
//   timing   1 bit a shift; din is ignored while checks is high
//   example  in 1,0,1,0 -> out 1,0,1,0,0,1,1
//
//    +---------+------------------+
//    |         v                 gate
//    +->[r0]->(+)->[r1]->[r2]-+->(+)<- message
//                             +-> checks
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --interface textbook --only encoder,decoder --name ham7_textbook

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_textbook_encoder (
    input  wire       clk,        // rising edge
    input  wire       rst,        // synchronous, active high
    input  wire       en,         // shift at this edge
    input  wire       checks,     // low for the 4 message shifts, high for the 3 check shifts
    input  wire       din,        // message, highest power first
    output wire       dout,       // codeword, valid before the edge
    output reg  [2:0] remainder   // bit i is the coefficient of x^i
);

    // The message enters at the high end, so the register divides x^3 m(x) by g(x). Then the gate
    // cuts the feedback, and the remainder shifts out as the check bits.
    wire feedback = checks ? 1'b0 : remainder[2] ^ din;
    assign dout = checks ? remainder[2] : din;

    // remainder <= x * remainder + din * x^3 mod g(x), or a plain shift
    always @(posedge clk) begin
        if (rst) begin
            remainder <= 3'd0;
        end else if (en) begin
            remainder[0] <= feedback;
            remainder[1] <= remainder[0] ^ feedback;
            remainder[2] <= remainder[1];
        end
    end

endmodule

`default_nettype wire
