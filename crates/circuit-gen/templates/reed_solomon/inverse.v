always @(posedge clk) begin
    if (advance) begin
        {% if in_ram %}(* rom_style = "block" *) {% endif %}case (element)
{%- for (element, inverse) in entries %}
            {{ element }}: inverse <= {{ inverse }};
{%- endfor %}
            default: inverse <= {{ zero }};
        endcase
    end
end
