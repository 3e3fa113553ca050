// ---- {{ title }} ----

{% for (bits, name) in wires -%}
wire {{ verilog::range(**bits) }}{{ name }};
{% endfor %}
{{ instance }}
