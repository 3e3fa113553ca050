{% for wiring in bus.wirings -%}
{% if wiring.is_input() -%}
wire {{ spell::range(wiring.inner_bits()) }}{{ signal(wiring.inner) }} = {{ wiring.inward(wiring.outer) }};
{% if let Some(padding) = wiring.padding() -%}
wire unused_padding = |{{ padding }};
{% endif -%}
{% else -%}
wire {{ spell::range(wiring.inner_bits()) }}{{ signal(wiring.inner) }};
{% endif -%}
{% endfor -%}
{% if bus.is_axi -%}
{% for (name, bits) in gated() -%}
wire {{ spell::range(bits) }}{{ name }};
{% endfor -%}
{% endif %}
{{ instance() }}
{% for wiring in bus.wirings if !wiring.is_input() %}
assign {{ wiring.outer }} = {{ wiring.outward(signal(wiring.inner).as_str()) }};
{%- endfor %}
{%- if let Some((_, value)) = bus.added_keep() %}
assign m_axis_tkeep = {{ value }};
{%- endif %}
{%- if bus.is_axi %}
{%- if bits("m_errors") > 0 %}
assign m_axis_tuser = {m_axis_tlast && !failed ? errors : {{ spell::zero(bits("m_errors")) }}, m_axis_tlast && failed};
{%- else if bits("m_failed") > 0 %}
assign m_axis_tuser = failed;
{%- endif %}

// No beat moves during a reset, not even before its first clock edge.
assign s_axis_tready = aresetn{% if bits("s_axis_tready") > 0 %} && ready{% endif %};
{%- if bits("m_axis_tvalid") > 0 %}
assign m_axis_tvalid = aresetn && valid;
{%- endif %}
{%- endif %}
