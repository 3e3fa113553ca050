wire [{{ lanes * bits - 1 }}:0] {{ name }};
genvar {{ name }}_lane;
generate
    for ({{ name }}_lane = 0; {{ name }}_lane < {{ lanes }}; {{ name }}_lane = {{ name }}_lane + 1) begin : {{ name }}_lanes
{%- if bits == 1 %}
        assign {{ name }}[{{ name }}_lane] = {{ source }}[{{ lanes - 1 }} - {{ name }}_lane];
{%- else %}
        assign {{ name }}[{{ bits }} * {{ name }}_lane +: {{ bits }}] = {{ source }}[{{ bits }} * ({{ lanes - 1 }} - {{ name }}_lane) +: {{ bits }}];
{%- endif %}
    end
endgenerate
