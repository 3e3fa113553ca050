{% macro any_of(entries, indent) -%}
{% for entry in entries.iter() %}
{{ indent }}{% if loop.first %}   {% else %}|| {% endif %}syndrome == {{ entry.syndrome }}  // {{ entry.errors }}
{%- endfor %}
{%- endmacro %}
