{% let strips = stripped.beats + stripped.lanes > 0 -%}
// ---- The verdict, which counts on a frame's last beat ----
{% if most_seen > 0 %}
reg {{ spell::range(spell::bits_for(*most_seen)) }}seen;  // beats of this frame before the one at hand, up to {{ most_seen }}

always @(posedge clk) begin
    if (rst) begin
        seen <= {{ count(0) }};
    end else if ({{ step }}) begin
        if ({{ last }}) seen <= {{ count(0) }};
        else if (seen != {{ count(*most_seen) }}) seen <= seen + {{ count(1) }};
    end
end

wire too_short = {{ within(too_short) }};  // no room for {% if strips %}a message{% else %}a CRC{% endif %}
{%- endif %}
{%- if trailer.spare_bits() > 0 %}
{%- if present.is_some() %}
reg spare_was_set;
wire spare_set = !{{ has(0) }} ? spare_was_set : {{ spare_bits_set() }};  // zeros must follow the CRC

always @(posedge clk) begin
    if ({{ step }}) spare_was_set <= spare_set;
end
{% else %}
wire spare_set = {{ spare_bits_set() }};  // zeros must follow the CRC
{%- endif %}
{%- endif %}
wire failed = {% if most_seen > 0 %}too_short || {% endif %}{% if trailer.spare_bits() > 0 %}spare_set || {% endif %}difference != {{ spell::zero(bits) }};

// ---- Output ----
{% if held > 0 %}
// The output ends {% if strips %}before the CRC{% else %}with the beat before, if the last one is empty{% endif %}. So {{ phrase::counted(held, "beat") }} of a frame {% if held == 1 %}waits{% else %}wait{% endif %} here until more of it has come.
reg {{ spell::range(held * width) }}held;
wire held_all = seen {% if held == most_seen %}=={% else %}>={% endif %} {{ count(*held) }};

always @(posedge clk) begin
    if ({{ step }}) held <= {{ spell::shift_in("held", held * width, *width, data) }};
end
{% endif %}
{%- if stalls %}
assign advance = m_axis_tready | ~m_axis_tvalid;
assign s_axis_tready = advance;
{% endif %}
{%- if let Some(present) = present %}
// A last beat pushes the oldest one out. Either that ends the output, or the one after it does a clock later. A frame that leaves no byte goes out as one zero byte.
wire ends_now = {{ last }} && held_all && !{{ has(*stripped.lanes) }};
wire nothing_left = {% if strips %}too_short{% else %}{{ within(stripped) }}{% endif %};
reg ending;  // the oldest beat is the last of its frame
reg ending_failed;
reg {{ spell::range(lanes) }}ending_bytes;
wire {{ spell::range(lanes) }}bytes = ending ? ending_bytes : {{ before_the_end() }};
wire [{{ width - 1 }}:0] oldest = {{ oldest() }};
wire [{{ width - 1 }}:0] kept;
{%- for lane in 0..lanes %}
assign {{ spell::slice("kept", *width, 8 * lane, 8) }} = {{ spell::slice("bytes", *lanes, *lane, 1) }} ? {{ spell::slice("oldest", *width, 8 * lane, 8) }} : 8'd0;
{%- endfor %}

always @(posedge clk) begin
    if (rst) begin
        ending <= 1'b0;
        m_axis_tvalid <= 1'b0;
    end else {{ guard }}begin
        ending <= {{ valid }} && {{ last }} && !ends_now;
        m_axis_tvalid <= ending || ({{ valid }} && held_all);
    end
end

always @(posedge clk) {{ guard }}begin
    ending_failed <= failed;
    ending_bytes <= nothing_left ? {{ spell::zero(lanes) }} : {{ present }}{% if stripped.lanes > 0 %} >> {{ stripped.lanes }}{% endif %};
    m_axis_tdata <= kept;
    m_axis_tkeep <= bytes | {{ spell::decimal(*lanes, 1) }};
    m_axis_tlast <= ending || ends_now;
    m_failed <= ending ? ending_failed : ends_now && failed;
end
{%- else %}
always @(posedge clk) begin
    if (rst) m_axis_tvalid <= 1'b0;
    else {{ guard }}m_axis_tvalid <= {{ valid }}{% if strips %} && (held_all || {{ last }}){% endif %};
end

always @(posedge clk) {{ guard }}begin
{%- if strips %}
    m_axis_tdata <= held_all ? {{ oldest() }} : {{ spell::zero(width) }};  // zeros stand for a frame that leaves nothing
{%- else %}
    m_axis_tdata <= {{ data }};
{%- endif %}
    m_axis_tlast <= {{ last }};
    m_failed <= {{ last }} && failed;
end
{%- endif %}
