// ---- Output ----

{% if let Some((bits, value)) = waiting -%}
reg {{ spell::range(*bits) }}waiting;  // the checks that follow the last message beat

always @(posedge clk) begin
    if ({{ step }}) waiting <= {{ value }};
end

{% endif -%}
always @(posedge clk) begin
    if (rst) m_axis_tvalid <= 1'b0;
    else {{ guard }}m_axis_tvalid <= {{ valid }};
end

always @(posedge clk) begin
    {{ guard }}m_axis_tdata <= {{ beat }};
    {{ guard }}m_axis_tlast <= {{ last }};
end
