// One pass for each syndrome, {{ self::counted(plan.fold, "clock") }} a pass.
reg busy;

{{ slot_counter }}

{{ pass_counter }}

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

// After r passes, delta is the locator times (S(x) + x^{{ passes + plan.degree }}) without its r lowest terms. Cell 0 is thus the next discrepancy, and the last pass leaves the locator above the evaluator. theta is the same product for the locator as it was before it last grew, and gamma the discrepancy that made it grow.
reg {{ gf.range(cells) }}delta;
reg {{ gf.range(cells) }}theta;
reg {{ gf.range(1) }}gamma;
reg {{ spell::range(count_bits) }}errors;  // the fewest that explain the syndromes so far
reg [{{ count_bits }}:0] slack;  // those syndromes less twice the errors, signed
{% if plan.erasures %}
// The first passes each multiply the locator by (1 - X x), for an erasure with the locator X.
reg {{ gf.range(passes) }}stack;
reg [{{ passes }}:0] stacked;
reg {{ spell::range(count_bits) }}erased;  // the erasures taken in so far
wire erasing = stacked[0];
wire {{ gf.range(1) }}factor = erasing ? {{ gf.part("stack", *passes, 0..1) }} : {{ self.delta(0, 1) }};
wire grow = {{ self.delta(0, 1) }} != {{ gf.zeros(1) }} && !slack[{{ count_bits }}];
{% else %}
wire {{ gf.range(1) }}factor = {{ self.delta(0, 1) }};
wire grow = factor != {{ gf.zeros(1) }} && !slack[{{ count_bits }}];
{% endif %}
// A pass replaces each delta[i] by gamma delta[i+1] - factor theta[i].
{%- if plan.fold > 1 %} Both registers turn past the multipliers by {{ self::counted(lanes, "cell") }} a clock, and are in place again when the pass ends.{% endif %}
wire {{ gf.range(lanes) }}above = {{ self.above() }};
wire {{ gf.range(lanes) }}updated;
{% for update in self.updates() -%}
{{ update }}
{% endfor -%}
wire {{ gf.range(cells) }}delta_next = {{ spell::concat(["updated", self.delta(*lanes, *cells).as_str()]) }};
wire {{ gf.range(lanes) }}saved = {% if plan.erasures %}erasing ? updated : {% endif %}grow ? above : {{ self.theta(0, *lanes) }};

always @(posedge clk) begin
    if (advance && !busy) begin
        delta <= {{ self.initial() }};
{%- if plan.erasures %}
        theta <= {{ self.initial() }};
        stack <= erasures;
        stacked <= marks;
        erased <= {{ self.count(0) }};
{%- else %}
        theta <= {{ gf.zeros(cells) }};  // any start will do, and this one needs no multiplexer
{%- endif %}
        gamma <= {{ gf.constant(1) }};
        errors <= {{ self.count(0) }};
        slack <= {{ count_bits + 1 }}'d0;
    end else if (advance) begin
        {{ self.delta(1, *cells) }} <= {{ gf.part("delta_next", *cells, 1..cells) }};
        theta <= {{ spell::concat(["saved", self.theta(*lanes, *cells).as_str()]) }};
        if (pass_end) begin
            {{ self.delta(0, 1) }} <= {{ gf.part("delta_next", *cells, 0..1) }};
{%- if plan.erasures %}
            stack <= stack >> {{ gf.bits() }};
            stacked <= stacked >> 1;
            if (erasing) begin
                erased <= erased + {{ self.count(1) }};
            end else if (grow) begin
{%- else %}
            if (grow) begin
{%- endif %}
                gamma <= factor;
                errors <= errors + {{ spell::slice("slack", count_bits + 1, 0, *count_bits) }} + {{ self.count(1) }};
                slack <= ~slack;
            end else begin
                slack <= slack + {{ count_bits + 1 }}'d1;
            end
        end
    end
end

assign evaluator = {{ self.delta(0, *plan.degree) }};
assign locator = {{ self.delta(*plan.degree, 2 * plan.degree + 1) }};
{% if plan.erasures -%}
assign roots = errors + erased;
assign solved = !erasing && !slack[{{ count_bits }}] && errors <= {{ self.count(*plan.corrects) }};
{% else -%}
assign roots = {{ spell::slice("errors", *count_bits, 0, plan.root_bits()) }};
assign solved = errors <= {{ self.count(*plan.corrects) }};
{% endif %}
