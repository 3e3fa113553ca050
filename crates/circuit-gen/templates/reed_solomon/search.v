{% let count = spell::range(root_bits) -%}
{% let beat = gf.range(lanes) -%}
{% let early = stages == 0 && plan.registers_multiples() -%}
// ---- Clock 1: the terms of both polynomials at z ----

// z is 1 for the first {% if lanes > 1 %}beat's lane {{ plan.middle_lane() }}{% else %}symbol{% endif %}, and moves on by b = {{ gf.constant(*plan.step) }}, the step between the roots of g(x), from each symbol to the next. The locator's term j has the exponent e = j - {{ self::centre(plan) }}, and the evaluator's e = {{ self.evaluator_exponent() }}, which includes the power of z in Forney's formula.
reg {{ gf.range(terms) }}terms;
{% if plan.depth > 1 %}
// {{ plan.depth }} words take turns, so a word's terms come round again after as many clocks.
{{ self::delayed("earlier", "terms", terms * gf.bits(), plan.depth - 1, "advance") }}
{% endif -%}
{% if plan.beats > 1 %}
// terms_next = terms * b^{% if lanes > 1 %}({{ lanes }} e){% else %}e{% endif %}
{{ step }}
{% endif %}
always @(posedge clk) begin
    if (advance{% if plan.beats == 1 %} && load{% endif %}) terms <= {% if plan.beats > 1 %}load ? {locator, evaluator} : terms_next{% else %}{locator, evaluator}{% endif %};
end

// ---- Clock 2: their sums ----

// The slope is z times the locator's derivative, and the rest is the locator less the slope.
{%- if gf.is_modular() %} Term j thus counts j times in the one, and 1 - j times in the other.{% endif %}
{%- if lanes > 1 %} In lane l, each term is multiplied by b^(e (l - {{ plan.middle_lane() }})).{% endif %}
{% for sum in self.partial_sums() %}
// {{ sum.name }} is the sum of {{ sum.meaning }}.
{% if !sum.network.is_empty() -%}
{{ sum.network }}
{% endif -%}
reg {{ beat }}{{ sum.name }};
{% endfor %}
always @(posedge clk) begin
    if (advance) begin
{%- for sum in self.partial_sums() %}
        {{ sum.name }} <= {{ sum.value }};
{%- endfor %}
    end
end

// ---- Clock 3: a symbol is in error where the locator is zero ----

wire {{ beat }}derivative = {{ self.whole(slope) }};
wire {{ beat }}value = {{ gf.add("derivative", self.whole(rest).as_str()) }};
wire {{ beat }}inverse;
{% if early -%}
wire {{ beat }}numerator = {{ self.whole(evaluator) }};
reg {{ gf.range(lanes * gf.multiple_count()) }}multiples;
{% else -%}
reg {{ beat }}numerator;
{% endif -%}
reg {{ spell::range(lanes) }}root;
{% for inverter in inverters %}
{{ inverter }}
{% endfor %}
always @(posedge clk) begin
    if (advance) begin
{%- if early %}
{%- for (place, value) in self.multiples() %}
        {{ place }} <= {{ value }};
{%- endfor %}
{%- else %}
        numerator <= {{ self.whole(evaluator) }};
{%- endif %}
{%- for lane in 0..lanes %}
        {{ self.flag("root", *lane) }} <= {{ self.lane("value", *lane) }} == {{ gf.zeros(1) }}{% if lane < plan.padding %} && !ragged{% endif %};
{%- endfor %}
    end
end

{% if stages > 0 -%}
// ---- Clock 4: the operands of the division, and the number of roots ----

reg {{ gf.range(lanes * gf.multiple_count()) }}multiples;
reg {{ beat }}reciprocal;
{% if stages > 1 -%}
{% for _ in self.counts() -%}
reg {{ count }}count_{{ loop.index0 }};
{% endfor -%}
{% else -%}
reg {{ count }}found;
{% endif %}
always @(posedge clk) begin
    if (advance) begin
{%- for (place, value) in self.multiples() %}
        {{ place }} <= {{ value }};
{%- endfor %}
        reciprocal <= inverse;
{%- for sum in self.counts() %}
        {% if stages > 1 %}count_{{ loop.index0 }}{% else %}found{% endif %} <= {{ sum }};
{%- endfor %}
    end
end

{% else if !early -%}
wire {{ gf.range(lanes * gf.multiple_count()) }}multiples;
{% for (place, value) in self.multiples() -%}
assign {{ place }} = {{ value }};
{% endfor -%}
{% endif -%}
{% for quotient in quotients -%}
{{ quotient.wires }}
{%- endfor %}
{% if stages > 1 -%}
// ---- Clock 5: the quotients, and the roots of the whole beat ----

reg {{ beat }}quotient;
reg {{ count }}found;

always @(posedge clk) begin
    if (advance) begin
{%- for lane in 0..lanes %}
        {{ self.lane("quotient", *lane) }} <= {{ quotients[lane].value }};
{%- endfor %}
        found <= {{ self.count_of_counts() }};
    end
end

{% endif -%}
// ---- Clock {{ stages + 4 }}: the error is the evaluator over the derivative ----

{% if stages == 0 -%}
wire {{ count }}found = {{ self.counts()[0] }};
{% endif -%}
{{ self::delayed("wrong", "root", *lanes, *stages, "advance") }}

// The word is correctable exactly when all roots of the locator lie within it.
{{ self::delayed("loaded", "load", 1, stages + 2, "advance") }}

{% if self.holds_verdict() -%}
{{ self::delayed("promised", "{solved, roots}", root_bits + 1, 1, "advance && load") }}
{% else -%}
{{ self::delayed("promised", "{solved, roots}", root_bits + 1, stages + 2, "advance") }}
{% endif %}
reg correcting;
reg {{ count }}missing;  // the roots that are still to be found
{{ self::delayed("carried", "{correcting, missing - found}", root_bits + 1, plan.depth - 1, "advance") }}

always @(posedge clk) begin
    if (advance) begin
        {correcting, missing} <= loaded ? promised : carried;
        failed <= !correcting || missing != found;
{%- for lane in 0..lanes %}
        {{ self.lane("error", *lane) }} <= {{ self.flag("wrong", *lane) }} && correcting ? {% if stages > 1 %}{{ self.lane("quotient", *lane) }}{% else %}{{ quotients[lane].value }}{% endif %} : {{ gf.zeros(1) }};
{%- endfor %}
    end
end
