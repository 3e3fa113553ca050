// rs_15_11_decoder_key_equation: finds the error locator and evaluator by inversion-free Berlekamp-
// Massey
//
//   timing   4 x 3 clocks and one to load
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_decoder_key_equation (
    input  wire        clk,        // rising edge
    input  wire        rst,        // synchronous, active high
    input  wire        advance,    // everything holds while this is low
    input  wire        start,      // take the inputs below
    input  wire [15:0] sums,       // root 0's at the bottom
    output reg         done,       // the outputs below are valid
    output wire [11:0] locator,    // x^0 at the bottom
    output wire [7:0]  evaluator,  // x^0 at the bottom
    output wire [1:0]  roots,      // how many the locator must have
    output wire        solved      // that many can be corrected
);

    // A product in GF(2^4) takes two steps. The first gives a0 times 1, x, x^2, ..., from the
    // bottom up, many of whose bits are the same signal. In the second, the bits of the other
    // factor pick among these multiples.
    function [15:0] gf_multiples(input [3:0] a0);
        reg [3:0] a1, a2, a3;
        begin
            a1 = (a0 << 1) ^ ({4{a0[3]}} & 4'b0011);
            a2 = (a1 << 1) ^ ({4{a1[3]}} & 4'b0011);
            a3 = (a2 << 1) ^ ({4{a2[3]}} & 4'b0011);
            gf_multiples = {a3, a2, a1, a0};
        end
    endfunction

    function [3:0] gf_pick(input [15:0] a, input [3:0] b);
        gf_pick = (({4{b[0]}} & a[3:0]) ^ ({4{b[1]}} & a[7:4]))
            ^ (({4{b[2]}} & a[11:8]) ^ ({4{b[3]}} & a[15:12]));
    endfunction

    // ---- Sequence: a pass for each syndrome, 3 clocks a pass ----

    reg idle;
    reg between;  // the next clock may start a pass: idle, or pass_end

    reg [1:0] slot;  // counts 3 beats in LFSR order, which needs no carry chain
    reg pass_ending;  // high on beat 2 of 3
    reg pass_end;  // high on beat 3 of 3

    always @(posedge clk) begin
        if (rst) begin
            slot <= 2'd0;  // beat 1
            pass_ending <= 1'b0;
            pass_end <= 1'b0;
        end else if (advance && !idle) begin
            slot <= {slot[0], ~(slot[1] ^ slot[0])};
            pass_ending <= slot == 2'b00;  // follows beat 1
            pass_end <= pass_ending;
        end
    end

    reg [2:0] pass;  // counts 4 beats in LFSR order, which needs no carry chain
    reg last_pass;  // high on beat 4 of 4
    reg first_pass;  // high on beat 1 of 4

    always @(posedge clk) begin
        if (rst) begin
            pass <= 3'd0;  // beat 1
            last_pass <= 1'b0;
            first_pass <= 1'b1;
        end else if (advance && pass_end) begin
            pass <= last_pass ? 3'd0 : {pass[1:0], ~(pass[2] ^ pass[0])};  // 0 is beat 1
            last_pass <= pass[1] == 1'b1;  // follows beat 3
            first_pass <= last_pass;
        end
    end

    wire finishing = pass_end && last_pass;
    wire idle_next = idle ? !start : finishing;

    always @(posedge clk) begin
        if (rst) begin
            idle <= 1'b1;
            between <= 1'b1;
            done <= 1'b0;
        end else if (advance) begin
            idle <= idle_next;
            between <= idle_next || (!idle && pass_ending);
            done <= finishing;
        end
    end

    // ---- Cells ----

    // Syndrome j is the word at root j times w^j, where w = 1 / b^14 and b = 4'd9 is the step from
    // one root to the next. This counts the locators from a word's first beat, and leaves a common
    // factor, which the search's table of inverses takes out. syndromes[j] = sums[j] * w^(j - 2)
    wire [15:0] syndromes;
    assign syndromes[0] = sums[2];
    assign syndromes[1] = sums[2] ^ sums[3];
    assign syndromes[2] = sums[0] ^ sums[3];
    assign syndromes[3] = sums[1];
    assign syndromes[4] = sums[7];
    assign syndromes[5] = sums[4] ^ sums[7];
    assign syndromes[6] = sums[5];
    assign syndromes[7] = sums[6];
    assign syndromes[8] = sums[8];
    assign syndromes[9] = sums[9];
    assign syndromes[10] = sums[10];
    assign syndromes[11] = sums[11];
    assign syndromes[12] = sums[12] ^ sums[13];
    assign syndromes[13] = sums[14];
    assign syndromes[14] = sums[15];
    assign syndromes[15] = sums[12];

    // After r passes, delta is the locator times (S(x) + x^6) without its r lowest terms. Cell 0 is
    // thus the next discrepancy, and the last pass leaves the locator above the evaluator. theta is
    // the same product for the locator as it was before it last grew, and gamma the discrepancy
    // that made it grow.
    reg [3:0] factor;  // cell 0
    reg [3:0] gamma;
    wire [15:0] factors = gf_multiples(factor);
    wire [15:0] gammas = gf_multiples(gamma);
    reg [11:0] upper;  // cells 1 to 3
    reg [23:0] theta;
    reg [3:0] slack;  // the syndromes used less twice the errors that explain them, signed
    reg grow;  // this pass lengthens the locator

    // A pass replaces each delta[i] by gamma delta[i+1] - factor theta[i]. Both registers turn past
    // the multipliers by 2 cells a clock, and are in place again when the pass ends. The top 2
    // cells of delta are held as the two products.
    reg [7:0] kept;
    reg [7:0] removed;
    wire [7:0] updated;
    wire [23:0] delta = {updated, upper, factor};
    wire [3:0] beyond = first_pass ? 4'd1 : 4'd0;  // cell 6
    wire [7:0] above = {pass_end ? beyond : delta[11:8], delta[7:4]};
    assign updated[3:0] = kept[3:0] ^ removed[3:0];
    assign updated[7:4] = kept[7:4] ^ removed[7:4];
    wire [15:0] delta_next = delta[23:8];
    wire [7:0] saved = grow ? above : theta[7:0];

    always @(posedge clk) begin
        if (advance) begin
            if (idle) begin
                upper <= syndromes[15:4];
                // Any start will do, and zero needs no multiplexer and keeps cell 6 empty.
                theta <= 24'd0;
                kept[3:0] <= 4'd0;
                removed <= 8'd0;
            end else begin
                upper <= delta_next[15:4];
                theta <= {saved, theta[23:8]};
                kept[3:0] <= gf_pick(gammas, delta[7:4]);
                removed[3:0] <= gf_pick(factors, theta[3:0]);
                removed[7:4] <= gf_pick(factors, theta[7:4]);
            end
        end
        // A pass ends with cell 5, which has only 1, in the first pass, above it.
        if (advance) kept[7:4] <=
            between ? (first_pass && !idle ? 4'd1 : 4'd0) : gf_pick(gammas, delta[11:8]);
    end

    // ---- From one pass to the next ----

    wire [3:0] discrepancy = idle ? syndromes[3:0] : delta_next[3:0];
    // Testing both sides lets the multiplexer above share its logic cells with `factor`.
    wire is_nonzero = idle ? syndromes[3:0] != 4'd0 : delta_next[3:0] != 4'd0;
    wire may_grow = idle || (!grow && (!slack[3] || (&slack)));  // the slack will not be negative

    always @(posedge clk) begin
        if (advance && between) begin
            factor <= discrepancy;
            grow <= is_nonzero && may_grow;
        end
    end

    always @(posedge clk) begin
        if (advance && idle) begin
            slack <= 4'd0;
        end else if (advance && pass_end) begin
            if (grow) begin
                slack <= ~slack;
            end else begin
                slack <= slack + 4'd1;
            end
        end
    end

    reg grown;  // pass_end && grow, worked out a clock ahead

    always @(posedge clk) begin
        if (advance) grown <= !idle && pass_ending && grow;
        if (advance && idle) gamma <= 4'd1;
        else if (advance && grown) gamma <= factor;
    end

    assign evaluator = delta[7:0];
    assign locator = delta[19:8];
    assign roots = 2'd2 - slack[2:1];
    assign solved = !slack[3];

endmodule

`default_nettype wire
