// Bytes past the end of a frame become zeros, so that every beat takes the same datapath.
wire {{ spell::range(bytes) }}present = s_axis_tlast ? s_axis_tkeep : {{ spell::replicate(*bytes, "1'b1") }};
{%- if first < bytes %}
wire [{{ 8 * bytes - 1 }}:0] padded;
{%- for lane in 0..bytes %}
{%- let byte = spell::slice("s_axis_tdata", 8 * bytes, 8 * lane, 8) %}
assign {{ spell::slice("padded", 8 * bytes, 8 * lane, 8) }} = {% if lane < first %}{{ byte }};  // a beat without it is not divided{% else %}{{ spell::slice("present", *bytes, *lane, 1) }} ? {{ byte }} : 8'd0;{% endif %}
{%- endfor %}
{%- endif %}
