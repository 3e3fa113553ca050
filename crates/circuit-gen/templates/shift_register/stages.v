// {{ stages.register }} <= {{ stages.formula }}
{% if !network.is_empty() -%}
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
