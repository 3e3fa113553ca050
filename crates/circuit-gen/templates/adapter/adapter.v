{% if skid -%}
// A skid buffer: a beat that the core is not ready for waits here, while s_axis_tready is low.
{%- for field in payload %}
reg {{ spell::range(field.bits) }}skid_{{ field.name }};
{%- endfor %}
{%- for field in payload %}
wire {{ spell::range(field.bits) }}in_{{ field.name }} = s_axis_tready ? {{ field.port }} : skid_{{ field.name }};
{%- endfor %}
wire in_valid = s_axis_tvalid | ~s_axis_tready;
wire in_ready;

always @(posedge clk) begin
{%- for field in payload %}
    if (s_axis_tready) skid_{{ field.name }} <= {{ field.port }};
{%- endfor %}
end

always @(posedge clk) begin
    if (rst) s_axis_tready <= 1'b1;
    else s_axis_tready <= in_ready | ~in_valid;
end
{%- endif %}
{% for step in inward %}
{{ step }}
{% endfor %}
{% if !outward.is_empty() -%}
wire {{ spell::range(output_bits) }}out_data;
{%- endif %}

{{ instance }}
{% for step in outward %}
{{ step }}
{% endfor %}
{% if !outward.is_empty() -%}
assign m_axis_tdata = {{ sent }};
{%- endif %}
