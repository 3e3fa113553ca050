{% let lanes = trailer.beat_lanes + trailer.lanes -%}
{% let bits = width + trailer.bits() -%}
{% let more = spell::slice("filled", *lanes, *trailer.beat_lanes, 1) -%}
wire {{ spell::range(trailer.bits()) }}trailer = {{ wiring }};  // in the order sent, from the bottom up
{%- if let Some((gap_bits, gap)) = gap %}
wire {{ spell::range(*gap_bits) }}gap = {{ gap }};  // the bytes that this beat lacks
wire [{{ bits - 1 }}:0] placed = {trailer, {{ spell::zero(width) }}} >> {gap, 3'd0};
{%- endif %}

// A beat with room for the CRC behind it. The beat on offer is at the bottom, and the pipeline waits while more follows.
reg [{{ bits - 1 }}:0] sending;
reg [{{ lanes - 1 }}:0] filled;  // a one for each {% if gap.is_some() %}byte{% else %}beat{% endif %} of `sending` that has to go out
reg closing;  // the frame ends with them

assign m_axis_tdata = {{ spell::slice("sending", *bits, 0, *width) }};
{%- if gap.is_some() %}
assign m_axis_tkeep = {{ spell::slice("filled", *lanes, 0, *trailer.beat_lanes) }};
{%- endif %}
assign m_axis_tvalid = filled[0];
assign m_axis_tlast = closing & ~{{ more }};
assign advance = {% if stalls %}~filled[0] | (m_axis_tready & ~{{ more }}){% else %}~{{ more }}{% endif %};
assign s_axis_tready = advance;

always @(posedge clk) begin
    if (rst) begin
        filled <= {{ spell::zero(lanes) }};
    end else if (advance) begin
        if (!{{ valid }}) filled <= {{ spell::zero(lanes) }};
        else if ({{ last }}) filled <= {{ spell::replicate(*lanes, "1'b1") }}{% if gap.is_some() %} >> gap{% endif %};
        else filled <= {{ spell::concat([spell::zero(trailer.lanes), spell::replicate(*trailer.beat_lanes, "1'b1")]) }};
    end else {% if stalls %}if (m_axis_tready) {% endif %}begin
        filled <= filled >> {{ trailer.beat_lanes }};
    end
end

always @(posedge clk) begin
    if (advance) begin
{%- if gap.is_some() %}
        sending <= placed | {{ spell::concat([spell::zero(trailer.bits()), data.clone()]) }};
{%- else %}
        sending <= {trailer, {{ data }}};
{%- endif %}
        closing <= {{ last }};
    end else {% if stalls %}if (m_axis_tready) {% endif %}begin
        sending <= sending >> {{ width }};
    end
end
