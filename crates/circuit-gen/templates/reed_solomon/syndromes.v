{% if stages > 1 -%}
// The symbols wait while the erasures among them are sorted out.
{{ self::delayed("waited", "received", plan.lanes * gf.bits(), stages - 1, "advance") }}

{% endif -%}
{% if period > 1 -%}
{% if folding.weighs -%}
// The key equation weighs {{ period }} sums a clock by one power of its w, so they differ here already.
{% else -%}
// The key equation needs sum j times the jth power of its w.
{% endif -%}
// weighted[l] = received * w^(l+1)
{{ self.weighted() }}

{% endif -%}
{% for part in parts -%}
// {{ part.name }}[j] is {{ part.meaning }}.
{{ part.network }}
{{ self::delayed(part.name.as_str(), part.value.as_str(), count * gf.bits(), self.part_stages(), "advance") }}

{% endfor -%}
{% if plan.beats > 1 -%}
{% if stages > 0 -%}
// The flags keep pace with the beat.
{{ self::delayed("flags", "{last, take}", 2, *stages, "advance") }}

wire adding = advance && flags[0];
wire ending = flags[1];

{% endif -%}
{% if plan.depth > 1 -%}
// {{ plan.depth }} words take turns, so a word's sums come round again after as many beats.
{{ self::delayed("earlier", "sums", count * gf.bits(), plan.depth - 1, adding) }}

reg {{ spell::range(plan.depth) }}starting;  // a one for each word that has yet to start
wire fresh = {{ self.fresh() }};

always @(posedge clk) begin
    if ({{ adding }}) starting <= {{ spell::replicate(*plan.depth, ending) }} | (starting >> 1);
end
{% else -%}
// The beat after a word's last starts afresh.
{{ self::delayed("fresh", ending, 1, 1, adding) }}
{% endif %}
// Horner's rule: turned[j] = sums[j] * root_j{% if plan.lanes > 1 %}^{{ plan.lanes }}{% endif %}
{{ turn }}
wire {{ gf.range(count) }}kept = fresh ? {{ gf.zeros(count) }} : turned;

{% endif -%}
always @(posedge clk) begin
    if ({{ adding }}) begin
{%- for (sum, value) in self.updates() %}
        {{ sum }} <= {{ value }};
{%- endfor %}
    end
end

{{ erasures }}
