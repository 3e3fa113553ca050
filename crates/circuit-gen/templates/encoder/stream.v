// ---- Handshake and beat count ----

{% if beats > 1 -%}
// The encoder moves on whenever a beat of the codeword leaves.
wire step = m_axis_tvalid && m_axis_tready;
{% endif %}
{{ counter }}

assign m_axis_tlast = block_end;

{% if check_beats > 0 -%}
reg checking;  // the message is out, and the check {{ unit }}s are following it
wire check_follows = checking ? !block_end : message_end;

always @(posedge clk) begin
    if (rst) checking <= 1'b0;
    else if (step) checking <= check_follows;
end
{% endif %}
// A message beat waits in this register until it has left.
{%- if check_beats > 0 %} The input rests while check {{ unit }}s are due.{% endif %}
reg {{ spell::range(message_bits) }}message;
wire leaving_or_empty = m_axis_tready || !m_axis_tvalid;
{% if check_beats > 0 -%}
assign s_axis_tready = !m_axis_tvalid || (m_axis_tready && !check_follows);
{% else -%}
assign s_axis_tready = leaving_or_empty;
{% endif -%}
{% if !unused.is_empty() -%}
wire unused_lanes = ^{{ unused }};  // the bus is wider than a message
{% endif %}
always @(posedge clk) begin
    if (rst) m_axis_tvalid <= 1'b0;
    else m_axis_tvalid <= s_axis_tvalid || !s_axis_tready;
end

always @(posedge clk) begin
    if (leaving_or_empty) message <= {{ arriving }};
end

// ---- Division by g(x) ----

{{ datapath }}
