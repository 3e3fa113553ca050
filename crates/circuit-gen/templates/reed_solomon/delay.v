{% let range = spell::range(bits) -%}
{% if depth == 0 -%}
wire {{ range }}{{ name }} = {{ source }};
{%- else if depth == 1 -%}
reg {{ range }}{{ name }};

always @(posedge clk) begin
    if ({{ step }}) {{ name }} <= {{ source }};
end
{%- else -%}
{% let line = self.line() -%}
reg {{ spell::range(depth * bits) }}{{ line }};
wire {{ range }}{{ name }} = {{ spell::slice(line.as_str(), depth * bits, (depth - 1) * bits, *bits) }};

always @(posedge clk) begin
    if ({{ step }}) {{ line }} <= {{ spell::shift_in(line.as_str(), depth * bits, *bits, source) }};
end
{%- endif %}
