// ---- Handshake and beat count ----

{% if rests -%}
// While the input rests, beats for the checks go down the pipeline.
{% endif -%}
wire valid;
wire step = {% if stalls %}advance && {% endif %}valid;
{% if ends_early -%}
wire marked = s_axis_tlast;
{% endif %}
{{ sequence }}

assign valid = s_axis_tvalid{% if rests %} || checking{% endif %};
{% if stalls -%}

// The enable drives so much that it comes from a flip-flop, one clock after the output stalls.
reg moving;
assign advance = moving;

always @(posedge clk) begin
    if (rst) moving <= 1'b1;
    else moving <= m_axis_tready || !m_axis_tvalid;
end

assign s_axis_tready = advance{% if rests %} && !checking{% endif %};
{% else if rests -%}
assign s_axis_tready = !checking;
{% endif -%}
