// golay23_decoder_weight_tests: error-trapping tests for one shift of the syndrome
//
//   method   Each test guesses the errors outside the window, takes their syndrome away, and
//            accepts if no more than 3 errors remain in all. Places count from the start of the
//            window.
//   timing   latency 2
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --code golay-23-12 --only encoder,decoder --name golay23

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module golay23_decoder_weight_tests (
    input  wire        clk,       // rising edge
    input  wire        advance,   // clock enable
    input  wire [10:0] syndrome,  // its top bit is the first place of the window
    output wire [22:0] pattern    // the errors from the window on, or zero
);

    // The number of ones among three bits.
    function [1:0] ones;
        input [2:0] bits;
        ones = {bits[0] & bits[1] | bits[2] & (bits[0] | bits[1]), ^bits};
    endfunction

    // Weights are thermometer codes, which need no carries: bit i says that there are more than i.
    function [3:0] level;
        input [1:0] count;
        level = {1'b0, &count, count[1], |count};
    endfunction

    function [3:0] add;
        input [3:0] a, b;
        add = a | b | (a[0] ? b << 1 : 4'd0) | (a[1] ? b << 2 : 4'd0) | (a[2] ? b << 3 : 4'd0);
    endfunction

    reg [1:0] ones_0;
    reg [1:0] ones_1;
    reg [1:0] ones_2;
    reg [1:0] ones_3;
    reg [1:0] ones_4;
    reg [1:0] ones_5;
    reg [1:0] ones_6;
    reg [10:0] counted;  // the syndrome, one tick later
    reg [10:0] tested;  // and two ticks later
    reg [2:0] hit;

    always @(posedge clk) begin
        if (advance) begin
            ones_0 <= ones({syndrome[0], syndrome[5], syndrome[8]});
            ones_1 <= ones({syndrome[2], syndrome[3], syndrome[6]});
            ones_2 <= ones({syndrome[1], syndrome[4], syndrome[9]});
            ones_3 <= ones({1'b0, syndrome[10], syndrome[7]});
            ones_4 <= ones({1'b0, syndrome[10], ~syndrome[7]});
            ones_5 <= ones({syndrome[1], syndrome[4], ~syndrome[9]});
            ones_6 <= ones({1'b0, ~syndrome[10], ~syndrome[7]});
            counted <= syndrome;
            tested <= counted;
            // Guess: no error outside the window
            hit[0] <= (add(add(level(ones_0), level(ones_1)), add(level(ones_2), level(ones_3)))
                & 4'b1000) == 4'd0;
            // Guess: outside it at 15
            hit[1] <= (add(add(level(~ones_0), level(~ones_1)), add(level(ones_2), level(ones_4)))
                & 4'b0100) == 4'd0;
            // Guess: outside it at 16
            hit[2] <= (add(add(level(ones_0), level(~ones_1)), add(level(ones_5), level(ones_6)))
                & 4'b0100) == 4'd0;
        end
    end

    // A syndrome has one correctable pattern at most, so no two tests hit at once.
    wire trapped = |hit;
    wire [10:0] guess = (hit[1] ? 11'b00111101101 : 11'd0) | (hit[2] ? 11'b11011001100 : 11'd0);
    wire [10:0] window = {11{trapped}} & (tested ^ guess);
    assign pattern = {window, 4'd0, hit[1], hit[2], 6'd0};

endmodule

`default_nettype wire
