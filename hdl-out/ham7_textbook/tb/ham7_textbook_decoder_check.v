// ham7_textbook_decoder_check: shifts its words through one after another, with pauses
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --interface textbook --only encoder,decoder --name ham7_textbook

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_textbook_decoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam WORDS = 20;
    localparam LENGTH = 7;
    localparam TAKEN = 7;  // shifts that take din
    localparam SHIFTS = 2 * LENGTH;
    localparam BITS = 1;

    // A word's first symbol is in the top bits.
    reg [TAKEN*BITS-1:0] given [0:WORDS-1];
    reg [2:0] held [0:WORDS-1];  // the register once the word is in
    reg [LENGTH*BITS-1:0] wanted [0:WORDS-1];
    reg [LENGTH*BITS-1:0] errors [0:WORDS-1];

    wire en;
    wire correcting;
    wire din;
    wire dout;
    wire [2:0] syndrome;
    wire detected;

    ham7_textbook_decoder dut (
        .clk        (clk),
        .rst        (rst),
        .en         (en),
        .correcting (correcting),
        .din        (din),
        .dout       (dout),
        .syndrome   (syndrome),
        .detected   (detected)
    );

    // A generator of our own, so that every simulator pauses at the same clocks.
    reg [31:0] noise;
    always @(posedge clk) noise <= rst ? 32'd1 : noise * 32'd1664525 + 32'd1013904223;

    integer word;
    integer shift;
    reg finished;
    wire [BITS-1:0] next_in = given[word % WORDS][(TAKEN-shift%TAKEN)*BITS-1 -: BITS];
    wire [BITS-1:0] next_out = wanted[word % WORDS][(LENGTH-shift%LENGTH)*BITS-1 -: BITS];
    wire [BITS-1:0] next_error = errors[word % WORDS][(LENGTH-shift%LENGTH)*BITS-1 -: BITS];
    wire is_compared = en && correcting;
    wire is_clear = syndrome === 3'd0;

    assign done = finished;
    assign en = word < WORDS && noise[31:30] != 2'd0;
    assign correcting = shift >= TAKEN;
    assign din = en && !correcting ? next_in : noise[BITS+15:16];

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
            if (is_compared && detected !== next_error) fail("wrong detected");
            if (shift == TAKEN && syndrome !== held[word % WORDS]) fail("wrong syndrome");
            if (shift == 0 && !is_clear) fail("syndrome is not zero");
        end
    end

    initial begin
        given[0] = 7'b1101001;  held[0] = 3'b000;  wanted[0] = 7'b1101001;  errors[0] = 7'b0000000;
        given[1] = 7'b1011001;  held[1] = 3'b001;  wanted[1] = 7'b1011000;  errors[1] = 7'b0000001;
        given[2] = 7'b0100101;  held[2] = 3'b010;  wanted[2] = 7'b0100111;  errors[2] = 7'b0000010;
        given[3] = 7'b0010010;  held[3] = 3'b100;  wanted[3] = 7'b0010110;  errors[3] = 7'b0000100;
        given[4] = 7'b1000110;  held[4] = 3'b011;  wanted[4] = 7'b1001110;  errors[4] = 7'b0001000;
        given[5] = 7'b1110010;  held[5] = 3'b110;  wanted[5] = 7'b1100010;  errors[5] = 7'b0010000;
        given[6] = 7'b0101011;  held[6] = 3'b111;  wanted[6] = 7'b0001011;  errors[6] = 7'b0100000;
        given[7] = 7'b0101001;  held[7] = 3'b101;  wanted[7] = 7'b1101001;  errors[7] = 7'b1000000;
        given[8] = 7'b0101101;  held[8] = 3'b001;  wanted[8] = 7'b0101100;  errors[8] = 7'b0000001;
        given[9] = 7'b1000011;  held[9] = 3'b110;  wanted[9] = 7'b1010011;  errors[9] = 7'b0010000;
        given[10] = 7'b1010101;
        held[10] = 3'b110;
        wanted[10] = 7'b1000101;
        errors[10] = 7'b0010000;
        given[11] = 7'b1111101;
        held[11] = 3'b010;
        wanted[11] = 7'b1111111;
        errors[11] = 7'b0000010;
        given[12] = 7'b0010100;
        held[12] = 3'b010;
        wanted[12] = 7'b0010110;
        errors[12] = 7'b0000010;
        given[13] = 7'b1000001;
        held[13] = 3'b100;
        wanted[13] = 7'b1000101;
        errors[13] = 7'b0000100;
        given[14] = 7'b0001001;
        held[14] = 3'b010;
        wanted[14] = 7'b0001011;
        errors[14] = 7'b0000010;
        given[15] = 7'b1100000;
        held[15] = 3'b010;
        wanted[15] = 7'b1100010;
        errors[15] = 7'b0000010;
        given[16] = 7'b0111011;
        held[16] = 3'b001;
        wanted[16] = 7'b0111010;
        errors[16] = 7'b0000001;
        given[17] = 7'b0110001;
        held[17] = 3'b000;
        wanted[17] = 7'b0110001;
        errors[17] = 7'b0000000;
        given[18] = 7'b1111110;
        held[18] = 3'b001;
        wanted[18] = 7'b1111111;
        errors[18] = 7'b0000001;
        given[19] = 7'b0101100;
        held[19] = 3'b000;
        wanted[19] = 7'b0101100;
        errors[19] = 7'b0000000;
    end

endmodule

`default_nettype wire
