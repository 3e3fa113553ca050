{% for (name, sum) in sums -%}
(* keep = "true" *) wire {{ range }}{{ name }};
assign {{ name }} = {{ sum }};
{% endfor %}
