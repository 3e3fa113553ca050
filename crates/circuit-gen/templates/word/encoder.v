{{ intake }}

{% if !network.is_empty() -%}
// codeword = message * G
{{ network }}
{%- endif %}

{{ outlet }}
