// degree5_multiplier: multiplies a polynomial by g(x)
//
//   g(x)     x^5 + x + 1  (0x23)
//   order    highest power first; follow the factor with 5 zeros to get the whole product, which
//            also clears the register
//   timing   1 bit a clock; dout follows din within the clock
//   example  (x^3 + x) g(x): in 1,0,1,0,0,0,0,0,0 -> out 1,0,1,0,1,1,1,1,0
//
//   din-+---------+----------------------------+
//       |         v                            v
//       +->[r0]->(+)->[r1]->[r2]->[r3]->[r4]->(+)-> dout
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^5+x+1' --only multiplier,divider --name degree5

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module degree5_multiplier (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    input  wire en,    // shift at this edge
    input  wire din,   // next coefficient, highest power first
    output wire dout   // product coefficient, valid before the edge
);

    // Each input adds its multiple of g(x) to the product. The top coefficient is then complete and
    // leaves, and the 5 below it wait here for the inputs still to come.
    reg [4:0] partial;

    assign dout = partial[4] ^ din;

    // partial <= x * partial + din * g(x) - dout * x^5
    always @(posedge clk) begin
        if (rst) begin
            partial <= 5'd0;
        end else if (en) begin
            partial[0] <= din;
            partial[1] <= partial[0] ^ din;
            partial[4:2] <= partial[3:1];
        end
    end

endmodule

`default_nettype wire
