{% let beat = spell::range(lanes) -%}
// ---- Locator test ----

// These registers turn so that the first bit of the current beat is always at X = 1.
{% for rotor in rotors -%}
{{ rotor }}

{% endfor -%}
{% if errors == 1 -%}
// A lone error is at X = S1.
{% else if errors == 2 -%}
// The errors are the roots of S1 X^2 + S1^2 X + a, here for each lane of the beat.
{% else -%}
// Two or three errors are the roots of a X^3 + a_s1 X^2 + b X + e, here for each lane of the
// beat. A lone error makes all four zero, and is at X = S1.
{% endif -%}
{% if errors > 1 -%}
{{ locator }}
reg [{{ lanes * bits - 1 }}:0] value;
reg has_s1, has_a{% if errors == 3 %}, has_b, has_e{% endif %};  // not zero
{% endif -%}
{% if errors == 3 -%}
reg {{ beat }}lone;
{% endif -%}

always @(posedge clk) begin
    if (advance) begin
{%- if errors == 1 %}
{%- for s1 in lone_errors %}
        {{ spell::slice("fix", *lanes, *loop.index0, 1) }} <= s1_now == {{ s1 }};
{%- endfor %}
{%- if can_fail %}
        expected <= |s1_now;
{%- endif %}
{%- else %}
        value <= locator;
        has_s1 <= |s1_now;
        has_a <= |a_now;
{%- if errors == 3 %}
        has_b <= |b_now;
        has_e <= |e_now;
{%- for s1 in lone_errors %}
        {{ spell::slice("lone", *lanes, *loop.index0, 1) }} <= s1_now == {{ s1 }};
{%- endfor %}
{%- endif %}
{% for lane in 0..lanes %}
{%- let value = spell::slice("value", lanes * bits, lane * bits, *bits) %}
{%- if errors == 2 %}
        {{ spell::slice("fix", *lanes, *lane, 1) }} <= has_s1 && {{ value }} == {{ spell::zero(bits) }};
{%- else %}
        {{ spell::slice("fix", *lanes, *lane, 1) }} <= has_a ? {{ value }} == {{ spell::zero(bits) }} : !has_b && {{ spell::slice("lone", *lanes, *lane, 1) }};
{%- endif %}
{%- endfor %}
{%- if errors == 2 %}
        expected <= {has_a, has_s1 && !has_a};
{%- else %}
        expected <= {has_a || has_b, has_a ? has_e : has_s1};
{%- endif %}
{%- endif %}
    end
end
