// ham7_divider: divides a polynomial by g(x)
//
//   g(x)     x^3 + x + 1  (0xB)
//   order    highest power first; the quotient comes after 3 zeros, and the remainder is ready
//            after the last shift. Reset before the next dividend
//   timing   1 bit a clock; dout is the quotient's coefficient of the same power as din
//   example  in 1,1,1,1,0,1,1 -> out 0,0,0,1,1,0,1: quotient x^3 + x^2 + 1, remainder x^2
//
//          +----------+--------------+
//          v          v              |
//   din ->(+)->[r0]->(+)->[r1]->[r2]-+-> dout
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --name ham7

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_divider (
    input  wire       clk,        // rising edge
    input  wire       rst,        // synchronous, active high
    input  wire       en,         // shift at this edge
    input  wire       din,        // next coefficient, highest power first
    output wire       dout,       // quotient coefficient, valid before the edge
    output reg  [2:0] remainder   // bit i is the coefficient of x^i
);

    // Long division. The bit that is about to leave the register is the next bit of the quotient.
    assign dout = remainder[2];

    // A shift brings down din and subtracts dout times g(x).
    // remainder <= x * remainder + din - dout * g(x)
    always @(posedge clk) begin
        if (rst) begin
            remainder <= 3'd0;
        end else if (en) begin
            remainder[0] <= din ^ dout;
            remainder[1] <= remainder[0] ^ dout;
            remainder[2] <= remainder[1];
        end
    end

endmodule

`default_nettype wire
