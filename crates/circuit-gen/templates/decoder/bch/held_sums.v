{% let element = spell::range(roots.bits()) -%}
// ---- Power sums ----

// Sj is the sum of X^j over the ones of the word. X is r^{{ first }} for its first bit and falls by a factor r with each later one, where r is a root of {{ roots.polynomial }}. Bit i of an element of GF(2^{{ roots.bits() }}) is its coefficient of r^i.
reg start;  // the sums are complete
{% if has_beats -%}
reg afresh;  // the next beat starts a block
{% endif -%}
{% if is_staged -%}
reg block_in_d1{% if has_beats %}, accept_d1, in_last_d1{% endif %};
{% endif %}
always @(posedge clk) begin
    if (advance) begin
{%- if is_staged %}
        block_in_d1 <= block_in;
{%- if has_beats %}
        accept_d1 <= accept;
        in_last_d1 <= in_last;
{%- endif %}
        start <= block_in_d1 && !clearing;
{%- else %}
        start <= block_in;
{%- endif %}
    end
{%- if has_beats %}
    if ({{ self.taking() }}) afresh <= in_last{% if is_staged %}_d1{% endif %};
{%- endif %}
end

// What the beat adds to S1, S3, ..., from the bottom up: to Sj, received(r^j) * r^({{ last }}j).
{{ beat_sums }}
{% if is_staged -%}
reg [{{ odd.len() * roots.bits() - 1 }}:0] beat_sums_d1;

always @(posedge clk) begin
    if (advance) beat_sums_d1 <= beat_sums;
end
{% endif %}
{% for (power, moved) in odd -%}
reg {{ element }}s{{ power }};
{% if has_beats -%}
{{ moved }}
{% endif %}
always @(posedge clk) begin
    if ({{ self.taking() }}) s{{ power }} <= {% if has_beats %}(afresh ? {{ spell::zero(roots.bits()) }} : s{{ power }}_moved) ^ {% endif %}beat_sums{% if is_staged %}_d1{% endif %}[{{ loop.index * roots.bits() - 1 }}:{{ loop.index0 * roots.bits() }}];
end

{% endfor -%}
{{ even|join("\n") }}
