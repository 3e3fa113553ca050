{% for bit in 0..top -%}
a{{ bit + 1 }} = (a{{ bit }} << 1) ^ ({{ "{" }}{{ bits }}{a{{ bit }}[{{ top }}]}} & {{ overflow }});{% if !loop.last %}
{% endif %}
{%- endfor %}
