// ---- Handshake and beat count ----

{% if registered -%}
// A message beat waits in this register until it has left.
reg {{ spell::range(message_bits) }}message;
{% if ends_early -%}
reg marked;  // it came with s_axis_tlast
{% endif -%}
{% else -%}
// A message beat {% if buffered %}is divided{% else %}leaves{% endif %} in the clock in which it arrives.
wire {{ spell::range(message_bits) }}message = {{ arriving }};
{% if ends_early -%}
wire marked = s_axis_tlast;
{% endif -%}
{% endif -%}
{% if !unused.is_empty() -%}
wire unused_inputs = ^{{ unused }};  // one beat holds the whole message
{% endif %}
{% if buffered -%}
// The encoder moves on whenever a beat of the codeword enters the output register.
wire step;
{% else if beats > 1 -%}
// The encoder moves on whenever a beat of the codeword leaves.
wire step = m_axis_tvalid{% if stalls %} && m_axis_tready{% endif %};
{% endif %}
{{ sequence }}

{% if buffered -%}
reg out_last;
assign m_axis_tlast = out_last;

always @(posedge clk) begin
    if (step) out_last <= block_end;
end
{% else -%}
assign m_axis_tlast = block_end;
{% endif %}
{% if rests -%}
// The input rests while check {{ unit }}s are due.
{% endif -%}
{% if registered -%}
{% if stalls -%}
{% if rests -%}
assign s_axis_tready = !m_axis_tvalid || (m_axis_tready && !check_follows);
wire leaving_or_empty = m_axis_tready || !m_axis_tvalid;
{% else -%}
wire leaving_or_empty = m_axis_tready || !m_axis_tvalid;
assign s_axis_tready = leaving_or_empty;
{% endif -%}
{% else if rests -%}
assign s_axis_tready = !m_axis_tvalid || !check_follows;
{% endif %}
always @(posedge clk) begin
    if (rst) m_axis_tvalid <= 1'b0;
    else m_axis_tvalid <= s_axis_tvalid{% if stalls || rests %} || !s_axis_tready{% endif %};
end

always @(posedge clk) begin
    {% if stalls %}if (leaving_or_empty) {% endif %}message <= {{ arriving }};
{%- if ends_early %}
    {% if stalls %}if (leaving_or_empty) {% endif %}marked <= s_axis_tlast;
{%- endif %}
end
{% else if buffered -%}
{% if stalls -%}
wire leaving_or_empty = m_axis_tready || !m_axis_tvalid;
{% endif -%}
wire due = s_axis_tvalid || checking;
assign step = {% if stalls %}leaving_or_empty && {% endif %}due;
assign s_axis_tready = {% if stalls %}leaving_or_empty && {% endif %}!checking;

always @(posedge clk) begin
    if (rst) m_axis_tvalid <= 1'b0;
    else {% if stalls %}if (leaving_or_empty) {% endif %}m_axis_tvalid <= due;
end
{% else if rests -%}
assign s_axis_tready = {% if stalls %}m_axis_tready && {% endif %}!checking;
assign m_axis_tvalid = s_axis_tvalid || checking;
{% else -%}
{% if stalls -%}
assign s_axis_tready = m_axis_tready;
{% endif -%}
assign m_axis_tvalid = s_axis_tvalid;
{% endif %}
// ---- Division by g(x) ----

{{ datapath }}
