{% import "decoder/meggitt/entries.v" as table -%}
// ---- Detector, for {{ lanes.len() }} bits a tick ----

// Each lane's detector knows every correctable pattern
// with an error in that lane. The corrections are fed back into the syndrome.
reg [{{ checks - 1 }}:0] syndrome;
wire [{{ lanes.len() - 1 }}:0] match;
{% for entries in lanes -%}
{% if entries.is_empty() -%}
assign match[{{ loop.index0 }}] = 1'b0;  // the parity bit
{% else if entries.len() == 1 -%}
assign match[{{ loop.index0 }}] = syndrome == {{ entries[0].syndrome }};  // {{ entries[0].errors }}
{% else -%}
assign match[{{ loop.index0 }}] = ({{ table::any_of(entries, " ") }}
);
{% endif -%}
{% endfor %}
wire [{{ lanes.len() - 1 }}:0] corrections = {{ corrections }};
{% if stepping.is_some() || can_fail -%}
{{ turned }}
{% endif %}
{% if can_fail -%}
reg [{{ checks - 1 }}:0] leftover;  // zero after the last beat of a correctable word
assign failed = |leftover;
{% endif %}
always @(posedge clk) begin
    if (advance) begin
        syndrome <= {% if let Some(stepping) = stepping %}{{ stepping }} ? syndrome_turned : {% endif %}remainder_next;
        fix <= corrections;
{%- if can_fail %}
        leftover <= syndrome_turned;
{%- endif %}
    end
end
