{% if !network.is_empty() -%}
// Each stage takes the one below it, plus its tap times {{ stages.source }}.
{{ network }}

{% endif -%}
always @(posedge clk) begin
    if (rst) begin
        {{ stages.register }} <= {{ cleared }};
    end else if ({{ stages.enable }}) begin
{%- for update in updates %}
        {{ update }}
{%- endfor %}
    end
end
