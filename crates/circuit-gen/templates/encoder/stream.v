// A beat can move when the output register is empty or is being read.
wire advance = !m_axis_tvalid || m_axis_tready;
{% if check_beats > 0 -%}
{% if check_beats > 1 %}reg{% else %}wire{% endif %} checking;  // the message is in, and the check {{ unit }}s are going out
wire beat_valid = s_axis_tvalid || checking;
wire step = advance && beat_valid;
assign s_axis_tready = advance && !checking;
{% else -%}
{% if beats > 1 -%}
wire step = advance && s_axis_tvalid;
{% endif -%}
assign s_axis_tready = advance;
{% endif %}
{{ counter }}

{% if check_beats > 1 -%}
always @(posedge clk) begin
    if (rst) checking <= 1'b0;
    else if (step) checking <= checking ? !block_end : message_end;
end
{% else if check_beats == 1 -%}
assign checking = block_end;
{% endif %}
{{ datapath }}

always @(posedge clk) begin
    if (rst) m_axis_tvalid <= 1'b0;
    else if (advance) m_axis_tvalid <= {% if check_beats > 0 %}beat_valid{% else %}s_axis_tvalid{% endif %};

    if (advance) begin
        m_axis_tdata <= code_beat;
        m_axis_tlast <= block_end;
    end
end
