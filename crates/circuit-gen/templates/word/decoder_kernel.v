{{ inward }}
{{- sums }}

{{ locator }}

wire {{ range }}mended = {{ mended }};

{% if !network.is_empty() -%}
// G is not systematic: message = mended * (the inverse of G on those positions)
{{ network }}
{%- endif %}

{{ outward.text }}
{% if let Some(syndrome) = syndrome -%}
{% if !syndrome.network.is_empty() -%}
// checks = H * the word, from the same sums. Nothing but the port reads it.
{{ syndrome.network }}
{%- endif %}

assign syndrome = {{ spell::concat(syndrome.parts.iter()) }};
{% endif -%}
assign corrected = {{ outward.value }};
assign failed = {{ failed }};
assign errors = {{ errors }};
