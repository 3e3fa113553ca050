{% import "decoder/meggitt/entries.v" as table -%}
// ---- Detector ----

// Each tick multiplies the syndrome by x, which brings the next bit of the word
// to the front, x^{{ front }}. The detector knows every correctable pattern with an error there.
// It is registered, so its correction is fed back into the syndrome one tick later.
reg [{{ checks - 1 }}:0] syndrome;
{% if groups.len() > 1 -%}
reg [{{ groups.len() - 1 }}:0] match;
assign fix = |match;
{% endif -%}
wire correcting = fix && !{{ first }};
{{ turned }}

always @(posedge clk) begin
    if (advance) begin
        syndrome <= {{ stepping }} ? syndrome_turned : remainder_next;
{%- for group in groups %}
{%- if group.entries.len() == 1 %}
        {{ self.target(*loop.index0) }} <= {{ group.condition }}syndrome == {{ group.entries[0].syndrome }};  // {{ group.entries[0].errors }}
{%- else %}
        {{ self.target(*loop.index0) }} <= {{ group.condition }}({{ table::any_of(group.entries, "         ") }}
        );
{%- endif %}
{%- endfor %}
    end
end
{% if let Some(leftover) = leftover %}
// The corrections leave nothing of a correctable word's syndrome.
always @(posedge clk) begin
    if (advance) failed <= |{{ leftover }};
end
{% endif -%}
