// ---- Output ----

{% if let Some((bits, value)) = waiting -%}
reg {{ spell::range(*bits) }}waiting;  // the checks that follow the last message beat

always @(posedge clk) begin
    if ({{ step }}) waiting <= {{ value }};
end

{% endif -%}
reg out_valid, out_last;
reg {{ spell::range(bits) }}out_data;

always @(posedge clk) begin
    if (rst) out_valid <= 1'b0;
    else {{ guard }}out_valid <= {{ valid }};
end

always @(posedge clk) begin
    {{ guard }}out_data <= {{ beat }};
    {{ guard }}out_last <= {{ last }};
end

{% if guard.is_empty() -%}
assign m_axis_tvalid = out_valid;
assign m_axis_tdata = out_data;
assign m_axis_tlast = out_last;
{% else -%}
// The beat that was on offer when the output stalled waits here.
reg stalled;  // !advance, for the handshake: the enable may be placed far from it
reg held_last;
reg {{ spell::range(bits) }}held_data;

always @(posedge clk) begin
    if (rst) stalled <= 1'b0;
    else stalled <= m_axis_tvalid && !m_axis_tready;
end

always @(posedge clk) begin
    {{ guard }}held_data <= out_data;
    {{ guard }}held_last <= out_last;
end

assign m_axis_tvalid = out_valid || stalled;
assign m_axis_tdata = stalled ? held_data : out_data;
assign m_axis_tlast = stalled ? held_last : out_last;
{% endif -%}
