// rs_15_11_decoder_search: finds the errors by Chien search and their values by Forney's formula
//
//   timing   the first beat's error comes 4 clocks after load
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_decoder_search (
    input  wire        clk,        // rising edge
    input  wire        advance,    // everything holds while this is low
    input  wire        load,       // take the four inputs below
    input  wire [11:0] locator,    // x^0 at the bottom
    input  wire [7:0]  evaluator,  // x^0 at the bottom
    input  wire [1:0]  roots,      // how many the locator must have
    input  wire        solved,     // that many can be corrected
    output reg  [3:0]  error,      // of each beat in turn
    output reg         failed      // the word is uncorrectable if it ends here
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

    // ---- Clock 1: the terms of both polynomials at z ----

    // z is 1 for the first symbol, and moves on by b = 4'd9, the step between the roots of g(x),
    // from each symbol to the next. The locator's term j has the exponent e = j - 1, and the
    // evaluator's e = j, which includes the power of z in Forney's formula.
    reg [19:0] terms;

    // terms_next = terms * b^e
    wire [19:0] terms_next;
    assign terms_next[0] = terms[0];
    assign terms_next[1] = terms[1];
    assign terms_next[2] = terms[2];
    assign terms_next[3] = terms[3];
    assign terms_next[4] = terms[4] ^ terms[5];
    assign terms_next[5] = terms[6];
    assign terms_next[6] = terms[7];
    assign terms_next[7] = terms[4];
    assign terms_next[8] = terms[11];
    assign terms_next[9] = terms[8] ^ terms[11];
    assign terms_next[10] = terms[9];
    assign terms_next[11] = terms[10];
    assign terms_next[12] = terms[12];
    assign terms_next[13] = terms[13];
    assign terms_next[14] = terms[14];
    assign terms_next[15] = terms[15];
    assign terms_next[16] = terms[16] ^ terms[17];
    assign terms_next[17] = terms[18];
    assign terms_next[18] = terms[19];
    assign terms_next[19] = terms[16];

    always @(posedge clk) begin
        if (advance) terms <= load ? {locator, evaluator} : terms_next;
    end

    // ---- Clock 2: their sums ----

    // The slope is z times the locator's derivative, and the rest is the locator less the slope.

    // evaluated is the sum of the evaluator's terms j = 0, 1.
    reg [3:0] evaluated;

    // slope is the sum of the locator's terms j = 1.
    reg [3:0] slope;

    // rest is the sum of the locator's terms j = 0, 2.
    reg [3:0] rest;

    always @(posedge clk) begin
        if (advance) begin
            evaluated <= terms[3:0] ^ terms[7:4];
            slope <= terms[15:12];
            rest <= terms[11:8] ^ terms[19:16];
        end
    end

    // ---- Clock 3: a symbol is in error where the locator is zero ----

    wire [3:0] derivative = slope;
    wire [3:0] value = derivative ^ rest;
    wire [3:0] inverse;
    reg [3:0] numerator;
    reg root;

    rs_15_11_decoder_inverse inverter (
        .clk     (clk),
        .advance (advance),
        .element (derivative),
        .inverse (inverse)
    );

    always @(posedge clk) begin
        if (advance) begin
            numerator <= evaluated;
            root <= value == 4'd0;
        end
    end

    wire [15:0] multiples;
    assign multiples = gf_multiples(numerator);

    // ---- Clock 4: the error is the evaluator over the derivative ----

    wire [1:0] found = {1'b0, root};
    wire wrong = root;

    // The word is correctable exactly when all roots of the locator lie within it.
    reg [1:0] loaded_line;
    wire loaded = loaded_line[1];

    always @(posedge clk) begin
        if (advance) loaded_line <= {loaded_line[0], load};
    end

    reg [2:0] promised;

    always @(posedge clk) begin
        if (advance && load) promised <= {solved, roots};
    end

    reg correcting;
    reg [1:0] missing;  // the roots that are still to be found
    wire [2:0] carried = {correcting, missing - found};

    always @(posedge clk) begin
        if (advance) begin
            {correcting, missing} <= loaded ? promised : carried;
            failed <= !correcting || missing != found;
            error <= wrong && correcting ? gf_pick(multiples, inverse) : 4'd0;
        end
    end

endmodule

`default_nettype wire
