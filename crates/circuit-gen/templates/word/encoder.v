{{ intake }}

{% if !network.is_empty() -%}
// The codeword is the message times G.
{{ network }}
{%- endif %}

{{ outlet }}
