{% if registered -%}
always @(posedge clk) crc <= {{ value }};

always @(posedge clk) begin
    if (rst) crc_valid <= 1'b0;
    else crc_valid <= {{ ended }};
end
{% else -%}
assign crc = {{ value }};
assign crc_valid = {{ ended }};
{%- endif %}
{%- if matches %}
assign crc_match = crc_valid & (crc == MATCH);
{%- endif %}
