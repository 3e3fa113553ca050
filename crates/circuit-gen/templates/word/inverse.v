// inverse = 1 / d1
reg {{ gf.range(1) }}inverse;

always @* begin
    case (d1)
{%- for (element, inverse) in entries %}
        {{ element }}: inverse = {{ inverse }};
{%- endfor %}
        default: inverse = {{ gf.zeros(1) }};
    endcase
end
