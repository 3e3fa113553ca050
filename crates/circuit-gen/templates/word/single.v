{{ syndrome }}

// A single error leaves its column of H as the syndrome.
{%- if fields > 1 %} Comparing in {{ fields }} fields lets the positions share the comparators.{% endif %}
wire [{{ matches.len() - 1 }}:0] error;
{%- for (bit, test) in matches.iter().enumerate() %}
assign error[{{ bit }}] = {{ test }};
{%- endfor %}

{% if !groups.is_empty() -%}
// The columns of H, in groups: bit v of a constant says that half a syndrome may be v.
{%- for group in groups %}
localparam [{{ group.high.len() - 1 }}:0] HIGH{{ loop.index0 }} = {{ self::constant(group.high) }};
localparam [{{ group.low.len() - 1 }}:0] LOW{{ loop.index0 }} = {{ self::constant(group.low) }};
{%- endfor %}
{% endif -%}
wire found = {{ found }};
