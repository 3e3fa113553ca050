{% for line in header -%}
{{ line }}
{% endfor %}
{% if let Some(timescale) = timescale -%}
`timescale {{ timescale }}
{% else -%}
/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
{% endif -%}
`default_nettype none

module {{ name }} (
{%- for port in ports %}
    {{ port }}
{%- endfor %}
);

{{ body }}

endmodule

`default_nettype wire
