{{ remainder }}

// ---- The search: one pass over the shifts of the syndrome ----

{{ flags }}

assign launch = {{ launch }};

{{ rotor }}
{% if instances.len() > 1 %}
// The {{ instances.len() }} shifts that this tick tests, the earliest at the top.
{{ shifted }}
{% endif %}
{% if can_fail -%}
wire [{{ instances.len() - 1 }}:0] trapped;
{% endif -%}
{% for instance in instances -%}
wire [{{ length - 1 }}:0] pattern_{{ loop.index0 }};
{{ instance }}

{% endfor -%}
// Every shift that traps the errors finds the same ones, so the patterns are ORed, each turned
// to its place in the word.
{% if collecting.is_some() -%}
reg [{{ length - 1 }}:0] collected;
{% endif -%}
wire [{{ length - 1 }}:0] merged = {{ merged|join(" | ") }};
{% if let Some(collecting) = collecting -%}
{% if can_fail -%}
reg found_earlier;
wire found = found_earlier || (|trapped);
{% endif %}
always @(posedge clk) begin
    if (advance) begin
        collected <= {{ collecting }} ? merged : {{ spell::zero(length) }};
{%- if can_fail %}
        found_earlier <= {{ collecting }} && found;
{%- endif %}
    end
end
{% else if can_fail -%}
wire found = |trapped;
{% endif -%}
