{% let count = spell::range(root_bits) -%}
// Clock 1. The terms of both polynomials at z, which is 1 for the first symbol and moves on by the step between the roots of g(x). The evaluator's terms also carry the power of z in Forney's formula.
reg {{ gf.range(terms) }}terms;
reg {{ count }}expected;
reg searchable;
reg [1:0] loaded;

// With b that step, the locator's term j is multiplied by b^j, and the evaluator's by root_(n-k+j).
{{ step }}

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
reg {{ gf.range(1) }}value;
reg {{ gf.range(1) }}derivative;
reg {{ gf.range(1) }}evaluated;

// sums = {sum of the locator's terms, sum of j times its term j, sum of the evaluator's terms}
{{ sums }}

always @(posedge clk) begin
    if (advance) {value, derivative, evaluated} <= sums;
end

// Clock 3. The symbol is in error where the locator is zero.
reg root;
reg correcting;
reg {{ count }}missing;  // the roots that are still to be found
reg {{ gf.range(1) }}numerator;
wire {{ gf.range(1) }}inverse;
wire {{ count }}found = {% if root_bits == 1 %}root{% else %}{{ "{" }}{{ spell::zero(root_bits - 1) }}, root}{% endif %};

{{ inverter }}

always @(posedge clk) begin
    if (advance) begin
        root <= value == {{ gf.zeros(1) }};
        numerator <= evaluated;
        if (loaded[1]) correcting <= searchable;
        missing <= loaded[1] ? expected : missing - found;
    end
end

// Clock 4. The error is the evaluator over the derivative. The word is correctable exactly when all roots of the locator lie within it.
always @(posedge clk) begin
    if (advance) begin
        error <= root && correcting ? {{ gf.mul("numerator", "inverse") }} : {{ gf.zeros(1) }};
        failed <= !correcting || missing != found;
    end
end
