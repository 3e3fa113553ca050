// golay23_decoder_kernel: error trapping
//
//   timing   a block is 23 beats; its run starts 25 ticks after the last
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --code golay-23-12 --only encoder,decoder --name golay23

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module golay23_decoder_kernel (
    input  wire clk,              // rising edge
    input  wire advance,          // clock enable; an enabled clock is a tick
    input  wire clearing,         // the tick after a reset
    input  wire accept,           // this tick takes a beat
    input  wire received,         // the arriving beat
    input  wire in_last,          // it ends a block
    input  wire block_in,         // this tick takes a block's last beat
    input  wire run_stepping_d1,  // the run: beats 1 to 22 of 23, 1 tick late
    output wire launch,           // the run starts in the next tick
    output wire fix               // the error in each beat, 1 tick behind the run
);

    // ---- Syndrome: the received word times x^-12 modulo g(x) ----

    reg [10:0] remainder;
    // remainder_next = remainder * x + received * x^11, modulo g(x)
    wire [10:0] remainder_next;
    assign remainder_next[0] = remainder[10] ^ received;
    assign remainder_next[1] = remainder[0];
    assign remainder_next[2] = remainder[1] ^ remainder[10] ^ received;
    assign remainder_next[3] = remainder[2];
    assign remainder_next[4] = remainder[3] ^ remainder[10] ^ received;
    assign remainder_next[5] = remainder[4] ^ remainder[10] ^ received;
    assign remainder_next[6] = remainder[5] ^ remainder[10] ^ received;
    assign remainder_next[7] = remainder[6];
    assign remainder_next[8] = remainder[7];
    assign remainder_next[9] = remainder[8];
    assign remainder_next[10] = remainder[9] ^ remainder[10] ^ received;

    always @(posedge clk) begin
        if (accept) remainder <= in_last ? 11'd0 : remainder_next;
    end

    // ---- The search: one pass over the shifts of the syndrome ----

    reg search_stepping;  // beats 1 to 22 of 23
    reg search_active;  // beats 1 to 23 of 23
    wire search_last = search_active && !search_stepping;
    // The same flags for later stages: _dN is N ticks behind.
    reg search_stepping_d1, search_stepping_d2;
    reg search_last_d1;

    reg [4:0] search_beat;  // counts the beats in LFSR order

    always @(posedge clk) begin
        // 0 is beat 1
        if (advance) search_beat <=
            search_stepping ? {search_beat[3:0], ~(search_beat[4] ^ search_beat[1])} : 5'd0;
    end

    always @(posedge clk) begin
        if (advance) begin
            // beat 22
            search_stepping <= block_in || search_stepping && !(search_beat[4:1] == 4'b1000);
            search_active <= block_in || search_stepping;
            {search_stepping_d1, search_stepping_d2} <= {search_stepping, search_stepping_d1};
            search_last_d1 <= search_last;
            if (clearing) begin
                search_stepping <= 1'b0;
                search_active <= 1'b0;
                {search_stepping_d1, search_stepping_d2} <= 2'd0;
                search_last_d1 <= 1'b0;
            end
        end
    end

    assign launch = search_last_d1;

    reg [10:0] syndrome;
    // syndrome_turned = syndrome * x, modulo g(x)
    wire [10:0] syndrome_turned;
    assign syndrome_turned[0] = syndrome[10];
    assign syndrome_turned[1] = syndrome[0];
    assign syndrome_turned[2] = syndrome[1] ^ syndrome[10];
    assign syndrome_turned[3] = syndrome[2];
    assign syndrome_turned[4] = syndrome[3] ^ syndrome[10];
    assign syndrome_turned[5] = syndrome[4] ^ syndrome[10];
    assign syndrome_turned[6] = syndrome[5] ^ syndrome[10];
    assign syndrome_turned[7] = syndrome[6];
    assign syndrome_turned[8] = syndrome[7];
    assign syndrome_turned[9] = syndrome[8];
    assign syndrome_turned[10] = syndrome[9] ^ syndrome[10];

    always @(posedge clk) begin
        if (advance) syndrome <= search_stepping ? syndrome_turned : remainder_next;
    end

    wire [22:0] pattern_0;
    golay23_decoder_weight_tests tests_0 (
        .clk      (clk),
        .advance  (advance),
        .syndrome (syndrome),
        .pattern  (pattern_0)
    );

    // Every shift that traps the errors finds the same ones, so the patterns are ORed, each turned
    // to its place in the word.
    reg [22:0] collected;
    wire [22:0] merged = {collected[21:0], collected[22]} | pattern_0;

    always @(posedge clk) begin
        if (advance) begin
            collected <= search_stepping_d2 ? merged : 23'd0;
        end
    end

    // ---- The run: the pattern leaves a beat at a time ----

    reg [22:0] pending;  // the errors of the beats that have yet to leave
    assign fix = pending[22];

    always @(posedge clk) begin
        if (advance) begin
            pending <= {merged[21:0], merged[22]};
            // The last beat's place needs no clearing: nothing that enters there is sent.
            if (run_stepping_d1) pending[22:1] <= pending[21:0];
        end
    end

endmodule

`default_nettype wire
