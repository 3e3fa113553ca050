{% let range = spell::range(bits) -%}
{% if let Some(swap) = swap -%}
{{ swap }}

{% endif -%}
// The first bits of the beat meet the register's highest powers.
wire {{ range }}head = state ^ {{ first_bits }};

// remainder = head * x^{{ width }}{% if width > bits %} + the other bits of the beat * x^{{ bits }}{% endif %}, modulo g(x)
{{ division }}

{% if let Some(reflection) = reflection -%}
{{ reflection }}

{% endif -%}
assign state_init = {{ init }};
assign state_next = remainder;
assign crc = {% if reflection.is_some() %}reflected{% else %}remainder{% endif %}{% if let Some(xorout) = xorout %} ^ {{ xorout }}{% endif %};
{%- if let Some(matched) = matched %}
assign crc_match = remainder == {{ matched }};
{%- endif %}
