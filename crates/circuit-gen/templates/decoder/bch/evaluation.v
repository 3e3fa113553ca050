{% let range = spell::range(lanes * bits) -%}
{{ networks|join("\n") }}
{% if ticks > 0 -%}
{% if ticks > 1 -%}
reg {{ range }}{% for _ in networks %}part{{ loop.index0 }}{% if !loop.last %}, {% endif %}{% endfor %};
{% endif -%}
reg {{ range }}value;  // the locator at each lane of the beat

always @(posedge clk) begin
{%- if ticks > 1 %}
    if (advance) begin
{%- for _ in networks %}
        part{{ loop.index0 }} <= part{{ loop.index0 }}_next;
{%- endfor %}
        value <= {% for _ in networks %}part{{ loop.index0 }}{% if !loop.last %} ^ {% endif %}{% endfor %};
    end
{%- else %}
    if (advance) value <= value_next;
{%- endif %}
end
{% endif -%}
