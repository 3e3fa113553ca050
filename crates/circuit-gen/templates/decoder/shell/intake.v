{% let varies = intake.job.options.variable_length -%}
{% let erasures = intake.job.options.erasures -%}
// ---- Input ----

{% if intake.can_stall() -%}
// One enable moves the whole decoder, which stands still only while its output is stalled.
// A clock edge with `advance` high is called a tick below.
reg advance;
reg stalled;  // !advance, for the handshake: the enable may be placed far from it
wire advance_next = m_axis_tready || !m_axis_tvalid;
{% else -%}
// The decoder never stands still. A clock edge is called a tick below.
{% endif %}
reg {{ spell::range(intake.bits()) }}in_data;
{% if erasures -%}
reg {{ spell::range(intake.lanes) }}in_marks;
{% endif -%}
reg in_valid;
{% if intake.beats > 1 -%}
// This tick takes a beat.{% if intake.can_stall() %} It is advance && in_valid, worked out a clock ahead as it drives so much.{% endif %} The tick after a reset counts as a block's last beat, which empties all that a block fills.
reg accept;
{% endif %}
{{ counter }}

{% if varies -%}
// A block that ends early is filled up with zeros, which keeps a codeword a codeword.
reg in_ended;  // s_axis_tlast came with this beat or an earlier one
wire filling = in_valid && in_ended && !in_last;
{% endif -%}
{% if intake.can_stall() -%}
assign s_axis_tready = advance{% if varies %} && !filling{% endif %};
wire in_valid_next = stalled ? in_valid : s_axis_tvalid{% if varies %} || filling{% endif %};
{% else -%}
wire in_valid_next = s_axis_tvalid;
{% endif %}
always @(posedge clk) begin
    if (rst) begin
{%- if intake.can_stall() %}
        advance <= 1'b1;
        stalled <= 1'b0;
{%- endif %}
        in_valid <= 1'b0;
{%- if intake.beats > 1 %}
        accept <= 1'b1;
{%- endif %}
    end else begin
{%- if intake.can_stall() %}
        advance <= advance_next;
        stalled <= !advance_next;
{%- endif %}
        in_valid <= in_valid_next;
{%- if intake.beats > 1 %}
        accept <= advance_next && in_valid_next;
{%- endif %}
    end
end

always @(posedge clk) begin
    if (advance) begin
        in_data <= {% if varies %}filling ? {{ spell::zero(intake.bits()) }} : {% endif %}{{ data }};
{%- if erasures %}
        in_marks <= {% if varies %}filling ? {{ spell::zero(intake.lanes) }} : {% endif %}{{ marks }};
{%- endif %}
{%- if varies %}
        in_ended <= filling || s_axis_tlast;
{%- endif %}
    end
end

{% if intake.padding() > 0 -%}
// The lanes after the {{ intake.job.unit() }}s that g(x) covers count as zeros.
{% endif -%}
wire {{ spell::range(intake.bits()) }}received = {{ received }};
{% if erasures -%}
wire {{ spell::range(intake.lanes) }}in_erased = {{ erased }};
{% endif -%}
{% if !unused.is_empty() -%}
wire unused_lanes = ^{{ unused }};  // the bus is wider than a block
{% endif -%}
