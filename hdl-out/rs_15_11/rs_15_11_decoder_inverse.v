// rs_15_11_decoder_inverse: the inverses in GF(16)
//
//   inverse  1 / (4'd9 * element), which takes out the syndromes' common factor
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_decoder_inverse (
    input  wire       clk,      // rising edge
    input  wire       advance,  // look up at this edge
    input  wire [3:0] element,  // what to invert
    output reg  [3:0] inverse   // one clock later; 0 for 0
);

    always @(posedge clk) begin
        if (advance) begin
            case (element)
                4'd1: inverse <= 4'd2;
                4'd2: inverse <= 4'd1;
                4'd3: inverse <= 4'd15;
                4'd4: inverse <= 4'd9;
                4'd5: inverse <= 4'd5;
                4'd6: inverse <= 4'd14;
                4'd7: inverse <= 4'd12;
                4'd8: inverse <= 4'd13;
                4'd9: inverse <= 4'd4;
                4'd10: inverse <= 4'd11;
                4'd11: inverse <= 4'd10;
                4'd12: inverse <= 4'd7;
                4'd13: inverse <= 4'd8;
                4'd14: inverse <= 4'd6;
                4'd15: inverse <= 4'd3;
                default: inverse <= 4'd0;
            endcase
        end
    end

endmodule

`default_nettype wire
