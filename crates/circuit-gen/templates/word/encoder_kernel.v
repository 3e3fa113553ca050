{{ inward }}
{%- if !network.is_empty() -%}
// codeword = message * G
{{ network }}
{%- endif %}

{{ outward.text }}
assign codeword = {{ outward.value }};
