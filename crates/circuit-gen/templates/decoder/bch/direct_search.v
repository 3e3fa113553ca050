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
{% if let Some(value) = value -%}
{{ value }}

{% endif -%}
{% for (name, bits, source) in facts -%}
{% if self.ticks() == 0 -%}
wire {{ spell::range(**bits) }}{{ name }} = {{ source }};
{% else -%}
reg {{ spell::range(**bits) }}{{ name }}{% if self.ticks() > 1 %}, {{ name }}_early{% endif %};
{% endif -%}
{% endfor %}
always @(posedge clk) begin
    if (advance) begin
{%- if self.ticks() > 0 %}
{%- for (name, _, source) in facts %}
{%- if self.ticks() > 1 %}
        {{ name }}_early <= {{ source }};
        {{ name }} <= {{ name }}_early;
{%- else %}
        {{ name }} <= {{ source }};
{%- endif %}
{%- endfor %}
{% endif %}
{%- if let Some(value) = value %}
{%- for lane in 0..lanes %}
{%- if errors == 2 %}
        {{ spell::slice("fix", *lanes, *lane, 1) }} <= has_s1 && {{ value.is_zero(*lane) }};
{%- else %}
        {{ spell::slice("fix", *lanes, *lane, 1) }} <= has_a ? {{ value.is_zero(*lane) }} : !has_b && {{ spell::slice("lone", *lanes, *lane, 1) }};
{%- endif %}
{%- endfor %}
{%- else %}
        fix <= lone;
{%- endif %}
{%- if errors == 3 %}
        expected <= {has_a || has_b, has_a ? has_e : has_s1};
{%- else if errors == 2 %}
        expected <= {has_a, has_s1 && !has_a};
{%- else if can_fail %}
        expected <= has_s1;
{%- endif %}
    end
end
