reg {{ spell::range(*bits) }}{{ name }};
{% if let Some((flag, turned)) = step -%}
{% if turned.is_empty() %}
always @(posedge clk) begin
    if (advance && !{{ flag }}) {{ name }} <= {{ source }};
end
{%- else -%}
{{ turned }}

always @(posedge clk) begin
    if (advance) {{ name }} <= {{ flag }} ? {{ name }}_turned : {{ source }};
end
{%- endif %}
{%- else %}
always @(posedge clk) begin
    if (advance) {{ name }} <= {{ source }};
end
{%- endif %}
