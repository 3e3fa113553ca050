// A single error leaves its column of H as the syndrome.
{%- if fields > 1 %} Comparing in {{ fields }} fields lets the positions share the comparators.{% endif %}
wire [{{ matches.len() - 1 }}:0] error;
{%- for (bit, test) in matches.iter().enumerate() %}
assign error[{{ bit }}] = {{ test }};
{%- endfor %}

{% if let Some(kinds) = kinds -%}
// The verdict depends only on the kind of each half of the syndrome. The constants are tables.
{%- for (table, _) in kinds.bits %}
localparam [{{ table.len() - 1 }}:0] KIND{{ loop.index0 }} = {{ self::constant(table) }};
{%- endfor %}
localparam [{{ kinds.found.len() - 1 }}:0] FOUND = {{ self::constant(kinds.found) }};
localparam [{{ kinds.failed.len() - 1 }}:0] FAILED = {{ self::constant(kinds.failed) }};
wire [{{ kinds.bits.len() - 1 }}:0] kind;
{%- for (_, half) in kinds.bits %}
assign kind[{{ loop.index0 }}] = KIND{{ loop.index0 }}[{{ half }}];
{%- endfor %}
{% else if !groups.is_empty() -%}
// The columns of H, in groups: bit v of a constant says that half a syndrome may be v.
{%- for group in groups %}
localparam [{{ group.high.len() - 1 }}:0] HIGH{{ loop.index0 }} = {{ self::constant(group.high) }};
localparam [{{ group.low.len() - 1 }}:0] LOW{{ loop.index0 }} = {{ self::constant(group.low) }};
{%- endfor %}
{% endif -%}
wire found = {{ found }};
