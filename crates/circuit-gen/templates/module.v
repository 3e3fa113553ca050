{% for line in header -%}
{{ line }}
{% endfor %}
`default_nettype none

module {{ name }} (
{%- for port in ports %}
    {{ port }}
{%- endfor %}
);

{{ body }}

endmodule

`default_nettype wire
