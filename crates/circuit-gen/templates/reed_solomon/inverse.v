always @(posedge clk) begin
    if (advance) begin
        case (element)
{%- for (element, inverse) in entries %}
            {{ element }}: inverse <= {{ inverse }};
{%- endfor %}
            default: inverse <= {{ zero }};
        endcase
    end
end
