{% for (name, bits) in wires() -%}
wire {{ spell::range(bits) }}{{ name }};
{% endfor -%}
{% if has_own_reset() && reset.is_asynchronous() -%}
{% let idle = u8::from(reset.is_active_low()) -%}
reg dut_reset;  // rst with a leading edge, {{ reset.meaning() }}

initial begin
    dut_reset = 1'b{{ idle }};
    #1 dut_reset = !dut_reset;
    #9 dut_reset = 1'b{{ idle }};
end
{% else if has_own_reset() -%}
wire dut_reset = !rst;
{% endif %}
{{ instance() }}
{%- if let Some(bus) = bus %}
{% for wiring in bus.wirings -%}
{% let wire = signal(wiring.outer) -%}
{% if wiring.is_input() %}
assign {{ wire }} = {{ wiring.outward(wiring.inner) }};
{%- else %}
assign {{ wiring.inner }} = {{ wiring.inward(wire.as_str()) }};
{%- endif %}
{%- endfor %}
{%- if bus.is_axi %}
{%- if bits("m_errors") > 0 %}
assign m_failed = m_axis_tuser[0];
assign m_errors = {{ spell::slice("m_axis_tuser", bits("m_errors") + 1, 1, bits("m_errors")) }};
{%- else if bits("m_failed") > 0 %}
assign m_failed = m_axis_tuser;
{%- endif %}

// What AXI4-Stream adds to the rules of a stream.
always @(posedge clk) begin
    if (rst && s_axis_tready !== 1'b0) $fatal(1, "FAIL: s_axis_tready is high in the reset");
{%- if bits("m_axis_tvalid") > 0 %}
    if (rst && m_axis_tvalid !== 1'b0) $fatal(1, "FAIL: m_axis_tvalid is high in the reset");
{%- endif %}
{%- if let Some((_, value)) = bus.added_keep() %}
    if (m_axis_tvalid && m_axis_tkeep !== ({{ value }})) $fatal(1, "FAIL: wrong m_axis_tkeep");
{%- endif %}
{%- if let Some(data) = bus.wiring("m_axis_tdata") %}
{%- if data.padding().is_some() %}
    if (m_axis_tvalid && bus_m_axis_tdata !== {{ data.outward(data.inner) }}) $fatal(1, "FAIL: the padding of m_axis_tdata is not zero");
{%- endif %}
{%- endif %}
end
{%- endif %}
{%- endif %}
