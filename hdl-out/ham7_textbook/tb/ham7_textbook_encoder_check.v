// ham7_textbook_encoder_check: shifts its words through one after another, with pauses
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --interface textbook --only encoder,decoder --name ham7_textbook

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_textbook_encoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam WORDS = 16;
    localparam LENGTH = 7;
    localparam TAKEN = 4;  // shifts that take din
    localparam SHIFTS = LENGTH;
    localparam BITS = 1;

    // A word's first symbol is in the top bits.
    reg [TAKEN*BITS-1:0] given [0:WORDS-1];
    reg [2:0] held [0:WORDS-1];  // the register once the word is in
    reg [LENGTH*BITS-1:0] wanted [0:WORDS-1];

    wire en;
    wire checks;
    wire din;
    wire dout;
    wire [2:0] remainder;

    ham7_textbook_encoder dut (
        .clk       (clk),
        .rst       (rst),
        .en        (en),
        .checks    (checks),
        .din       (din),
        .dout      (dout),
        .remainder (remainder)
    );

    // A generator of our own, so that every simulator pauses at the same clocks.
    reg [31:0] noise;
    always @(posedge clk) noise <= rst ? 32'd1 : noise * 32'd1664525 + 32'd1013904223;

    integer word;
    integer shift;
    reg finished;
    wire [BITS-1:0] next_in = given[word % WORDS][(TAKEN-shift%TAKEN)*BITS-1 -: BITS];
    wire [BITS-1:0] next_out = wanted[word % WORDS][(LENGTH-shift%LENGTH)*BITS-1 -: BITS];
    wire is_compared = en;
    wire is_clear = remainder === 3'd0;

    assign done = finished;
    assign en = word < WORDS && noise[31:30] != 2'd0;
    assign checks = shift >= TAKEN;
    assign din = en && !checks ? next_in : noise[BITS+15:16];

    task fail(input [8*32-1:0] fault);
        $fatal(1, "FAIL: word %0d, shift %0d: %0s", word, shift + 1, fault);
    endtask

    always @(posedge clk) begin
        if (rst) begin
            word <= 0;
            shift <= 0;
            finished <= 1'b0;
        end else begin
            if (en && shift == SHIFTS - 1) word <= word + 1;
            if (en) shift <= (shift + 1) % SHIFTS;
            finished <= word == WORDS;
            if (is_compared && dout !== next_out) fail("wrong dout");
            if (shift == TAKEN && remainder !== held[word % WORDS]) fail("wrong remainder");
            if (shift == 0 && !is_clear) fail("remainder is not zero");
        end
    end

    initial begin
        given[0] = 4'b1011;  held[0] = 3'b000;  wanted[0] = 7'b1011000;
        given[1] = 4'b1110;  held[1] = 3'b100;  wanted[1] = 7'b1110100;
        given[2] = 4'b0100;  held[2] = 3'b111;  wanted[2] = 7'b0100111;
        given[3] = 4'b0000;  held[3] = 3'b000;  wanted[3] = 7'b0000000;
        given[4] = 4'b1101;  held[4] = 3'b001;  wanted[4] = 7'b1101001;
        given[5] = 4'b0010;  held[5] = 3'b110;  wanted[5] = 7'b0010110;
        given[6] = 4'b1010;  held[6] = 3'b011;  wanted[6] = 7'b1010011;
        given[7] = 4'b1111;  held[7] = 3'b111;  wanted[7] = 7'b1111111;
        given[8] = 4'b0111;  held[8] = 3'b010;  wanted[8] = 7'b0111010;
        given[9] = 4'b1110;  held[9] = 3'b100;  wanted[9] = 7'b1110100;
        given[10] = 4'b1000;  held[10] = 3'b101;  wanted[10] = 7'b1000101;
        given[11] = 4'b0111;  held[11] = 3'b010;  wanted[11] = 7'b0111010;
        given[12] = 4'b1100;  held[12] = 3'b010;  wanted[12] = 7'b1100010;
        given[13] = 4'b0000;  held[13] = 3'b000;  wanted[13] = 7'b0000000;
        given[14] = 4'b0000;  held[14] = 3'b000;  wanted[14] = 7'b0000000;
        given[15] = 4'b0100;  held[15] = 3'b111;  wanted[15] = 7'b0100111;
    end

endmodule

`default_nettype wire
