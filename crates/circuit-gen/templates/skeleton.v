// Your design goes here, in place of these constants.
{%- for port in outputs %}
assign {{ port.name }} = {{ spell::zero(port.bits) }};
{%- endfor %}
