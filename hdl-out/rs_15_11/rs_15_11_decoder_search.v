// rs_15_11_decoder_search: finds the errors by Chien search and their values by Forney's formula
//
//   timing   the first symbol's error comes 4 clocks after load
//
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

`default_nettype none

module rs_15_11_decoder_search (
    input  wire        clk,        // rising edge
    input  wire        advance,    // everything holds while this is low
    input  wire        load,       // take the four inputs below
    input  wire [11:0] locator,    // x^0 at the bottom
    input  wire [7:0]  evaluator,  // x^0 at the bottom
    input  wire [1:0]  roots,      // how many the locator must have
    input  wire        solved,     // that many can be corrected
    output reg  [3:0]  error,      // of each symbol in turn
    output reg         failed      // with the last: the word is uncorrectable
);

    // The product in GF(2^4). a1, a2, ... are a0 times x, x^2, ..., and the bits of b pick among
    // them.
    function [3:0] gf_mul(input [3:0] a0, input [3:0] b);
        reg [3:0] a1, a2, a3;
        begin
            a1 = (a0 << 1) ^ ({4{a0[3]}} & 4'b0011);
            a2 = (a1 << 1) ^ ({4{a1[3]}} & 4'b0011);
            a3 = (a2 << 1) ^ ({4{a2[3]}} & 4'b0011);
            gf_mul = (({4{b[0]}} & a0) ^ ({4{b[1]}} & a1)) ^ (({4{b[2]}} & a2) ^ ({4{b[3]}} & a3));
        end
    endfunction

    // Clock 1. The terms of both polynomials at z, which is 1 for the first symbol and moves on by
    // the step between the roots of g(x). The evaluator's terms also carry the power of z in
    // Forney's formula.
    reg [19:0] terms;
    reg [1:0] expected;
    reg searchable;
    reg [1:0] loaded;
    wire [19:0] terms_next;
    assign terms_next[0] = terms[0] ^ terms[3];
    assign terms_next[1] = terms[0] ^ terms[1] ^ terms[3];
    assign terms_next[2] = terms[1] ^ terms[2];
    assign terms_next[3] = terms[2] ^ terms[3];
    assign terms_next[4] = terms[6] ^ terms[7];
    assign terms_next[5] = terms[4] ^ terms[6];
    assign terms_next[6] = terms[4] ^ terms[5] ^ terms[7];
    assign terms_next[7] = terms[5] ^ terms[6];
    assign terms_next[8] = terms[8];
    assign terms_next[9] = terms[9];
    assign terms_next[10] = terms[10];
    assign terms_next[11] = terms[11];
    assign terms_next[12] = terms[15];
    assign terms_next[13] = terms[12] ^ terms[15];
    assign terms_next[14] = terms[13];
    assign terms_next[15] = terms[14];
    assign terms_next[16] = terms[18];
    assign terms_next[17] = terms[18] ^ terms[19];
    assign terms_next[18] = terms[16] ^ terms[19];
    assign terms_next[19] = terms[17];

    always @(posedge clk) begin
        if (advance) begin
            terms <= load ? {locator, evaluator} : terms_next;
            loaded <= {loaded[0], load};
            if (load) begin
                expected <= roots;
                searchable <= solved;
            end
        end
    end

    // Clock 2. Their sums: the locator, z times its derivative, and the evaluator.
    reg [3:0] value;
    reg [3:0] derivative;
    reg [3:0] evaluated;
    wire [11:0] sums;
    assign sums[0] = terms[0] ^ terms[4];
    assign sums[1] = terms[1] ^ terms[5];
    assign sums[2] = terms[2] ^ terms[6];
    assign sums[3] = terms[3] ^ terms[7];
    assign sums[4] = terms[12];
    assign sums[5] = terms[13];
    assign sums[6] = terms[14];
    assign sums[7] = terms[15];
    assign sums[8] = terms[8] ^ terms[12] ^ terms[16];
    assign sums[9] = terms[9] ^ terms[13] ^ terms[17];
    assign sums[10] = terms[10] ^ terms[14] ^ terms[18];
    assign sums[11] = terms[11] ^ terms[15] ^ terms[19];

    always @(posedge clk) begin
        if (advance) {value, derivative, evaluated} <= sums;
    end

    // Clock 3. The symbol is in error where the locator is zero.
    reg root;
    reg correcting;
    reg [1:0] missing;  // the roots that are still to be found
    reg [3:0] numerator;
    wire [3:0] inverse;
    wire [1:0] found = {1'b0, root};

    rs_15_11_decoder_inverse inverter (
        .clk     (clk),
        .advance (advance),
        .element (derivative),
        .inverse (inverse)
    );

    always @(posedge clk) begin
        if (advance) begin
            root <= value == 4'd0;
            numerator <= evaluated;
            if (loaded[1]) correcting <= searchable;
            missing <= loaded[1] ? expected : missing - found;
        end
    end

    // Clock 4. The error is the evaluator over the derivative. The word is correctable exactly when
    // all roots of the locator lie within it.
    always @(posedge clk) begin
        if (advance) begin
            error <= root && correcting ? gf_mul(numerator, inverse) : 4'd0;
            failed <= !correcting || missing != found;
        end
    end

endmodule

`default_nettype wire
