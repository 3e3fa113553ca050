// rs_15_11_decoder_key_equation: finds the error locator and evaluator by inversion-free Berlekamp-
// Massey
//
//   timing   4 x 3 clocks and one to load, of the 15 that a word takes
//
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

`default_nettype none

module rs_15_11_decoder_key_equation (
    input  wire        clk,        // rising edge
    input  wire        rst,        // synchronous, active high
    input  wire        advance,    // everything holds while this is low
    input  wire        start,      // take the syndromes
    input  wire [15:0] syndromes,  // S_0 at the bottom
    output reg         done,       // the outputs below are valid
    output wire [11:0] locator,    // x^0 at the bottom
    output wire [7:0]  evaluator,  // x^0 at the bottom
    output wire [1:0]  roots,      // how many the locator must have
    output wire        solved      // that many can be corrected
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

    // One pass for each syndrome, 3 clocks a pass.
    reg busy;

    reg [1:0] slot;  // counts 3 beats in LFSR order, which needs no carry chain
    reg pass_end;  // high on beat 3 of 3

    always @(posedge clk) begin
        if (rst) begin
            slot <= 2'd0;
            pass_end <= 1'b0;
        end else if (advance && busy) begin
            slot <= {slot[0], ~(slot[1] ^ slot[0])};
            pass_end <= slot[0] == 1'b1;
        end
    end

    reg [2:0] pass;  // counts 4 beats in LFSR order, which needs no carry chain
    reg last_pass;  // high on beat 4 of 4

    always @(posedge clk) begin
        if (rst) begin
            pass <= 3'd0;
            last_pass <= 1'b0;
        end else if (advance && busy && pass_end) begin
            pass <= last_pass ? 3'd0 : {pass[1:0], ~(pass[2] ^ pass[0])};
            last_pass <= pass[1] == 1'b1;
        end
    end

    wire finishing = busy && pass_end && last_pass;

    always @(posedge clk) begin
        if (rst) begin
            busy <= 1'b0;
            done <= 1'b0;
        end else if (advance) begin
            busy <= start || (busy && !finishing);
            done <= finishing;
        end
    end

    // After r passes, delta is the locator times (S(x) + x^6) without its r lowest terms. Cell 0 is
    // thus the next discrepancy, and the last pass leaves the locator above the evaluator. theta is
    // the same product for the locator as it was before it last grew, and gamma the discrepancy
    // that made it grow.
    reg [35:0] delta;
    reg [35:0] theta;
    reg [3:0] gamma;
    reg [2:0] errors;  // the fewest that explain the syndromes so far
    reg [3:0] slack;  // those syndromes less twice the errors, signed

    wire [3:0] factor = delta[3:0];
    wire grow = factor != 4'd0 && !slack[3];

    // A pass replaces each delta[i] by gamma delta[i+1] - factor theta[i]. Both registers turn past
    // the multipliers by 3 cells a clock, and are in place again when the pass ends.
    wire [11:0] above = {pass_end ? 4'd0 : delta[15:12], delta[11:4]};
    wire [11:0] updated;
    assign updated[3:0] = gf_mul(gamma, above[3:0]) ^ gf_mul(factor, theta[3:0]);
    assign updated[7:4] = gf_mul(gamma, above[7:4]) ^ gf_mul(factor, theta[7:4]);
    assign updated[11:8] = gf_mul(gamma, above[11:8]) ^ gf_mul(factor, theta[11:8]);
    wire [35:0] delta_next = {updated, delta[35:12]};
    wire [11:0] saved = grow ? above : theta[11:0];

    always @(posedge clk) begin
        if (advance && !busy) begin
            delta <= {12'd1, 8'd0, syndromes};
            theta <= 36'd0;  // any start will do, and this one needs no multiplexer
            gamma <= 4'd1;
            errors <= 3'd0;
            slack <= 4'd0;
        end else if (advance) begin
            delta[35:4] <= delta_next[35:4];
            theta <= {saved, theta[35:12]};
            if (pass_end) begin
                delta[3:0] <= delta_next[3:0];
                if (grow) begin
                    gamma <= factor;
                    errors <= errors + slack[2:0] + 3'd1;
                    slack <= ~slack;
                end else begin
                    slack <= slack + 4'd1;
                end
            end
        end
    end

    assign evaluator = delta[7:0];
    assign locator = delta[19:8];
    assign roots = errors[1:0];
    assign solved = errors <= 3'd2;

endmodule

`default_nettype wire
