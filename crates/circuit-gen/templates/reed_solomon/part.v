// ---- {{ title }} ----

{% for (bits, name) in wires -%}
wire {{ spell::range(**bits) }}{{ name }};
{% endfor %}
{{ instance }}
