// ham7_textbook_decoder: decoder for the (7,4) cyclic code, d = 3
//
//   g(x)     x^3 + x + 1  (0xB)
//   order    highest power first: 4 message bits, then 3 check bits
//   timing   1 bit a shift; din is ignored while correcting is high
//   corrects up to 1 bit error
//   failure  none: the code is perfect, so every word is within reach of a codeword
//   example  in 1,0,1,0,0,1,0 -> out 1,0,1,0,0,1,1
//
//       +->[ buffer of 7 ]-------------->(+)-> out
//       |   +----------+--------------+   ^
//       |   v          v              |   |
//   in -+->(+)->[s0]->(+)->[s1]->[s2]-+   |
//           e     v          v     v      |
//               [      detector      ]----+ e
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --interface textbook --only encoder,decoder --name ham7_textbook

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_textbook_decoder (
    input  wire       clk,         // rising edge
    input  wire       rst,         // synchronous, active high
    input  wire       en,          // shift at this edge
    input  wire       correcting,  // low for the 7 shifts in, high for the 7 shifts out
    input  wire       din,         // received word, highest power first
    output wire       dout,        // corrected word, valid before the edge
    output reg  [2:0] syndrome,    // bit i is the coefficient of x^i
    output wire       detected     // the error that is taken off dout
);

    // The word goes through the gate into the buffer and the syndrome register.
    wire received = correcting ? 1'b0 : din;
    reg [6:0] word;

    // The detector knows the syndrome of an error in the bit that is leaving, x^6.
    assign detected = correcting && syndrome == 3'b101;
    assign dout = word[6] ^ detected;

    // syndrome <= x * syndrome + received - detected * x^7 mod g(x)
    always @(posedge clk) begin
        if (rst) begin
            syndrome <= 3'd0;
        end else if (en) begin
            syndrome[0] <= received ^ syndrome[2] ^ detected;
            syndrome[1] <= syndrome[0] ^ syndrome[2];
            syndrome[2] <= syndrome[1];
        end
    end

    always @(posedge clk) begin
        if (rst) begin
            word <= 7'd0;
        end else if (en) begin
            word <= {word[5:0], received};
        end
    end

endmodule

`default_nettype wire
