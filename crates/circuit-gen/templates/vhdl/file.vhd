{% for line in header -%}
{{ line }}
{% endfor %}
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity {{ name }} is
{%- if !entity.is_empty() %}
{{ entity }}
{%- endif %}
end entity {{ name }};

architecture {{ architecture }} of {{ name }} is
{% for helper in helpers %}
{{ helper }}
{% endfor -%}
{% if !declarations.is_empty() %}
{{ declarations }}
{% endif %}
begin
{% if !body.is_empty() %}
{{ body }}
{% endif %}
end architecture {{ architecture }};
