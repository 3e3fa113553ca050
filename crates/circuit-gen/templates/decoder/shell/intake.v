// ---- Input ----

// One enable moves the whole decoder, which stands still only while its output is stalled.
// A clock edge with `advance` high is called a tick below.
reg advance;
reg stalled;  // !advance, for the handshake: the enable may be placed far from it
wire advance_next = m_axis_tready || !m_axis_tvalid;
assign s_axis_tready = advance;

reg {{ spell::range(intake.bits()) }}in_data;
{% if intake.job.options.erasures -%}
reg in_erased;
{% endif -%}
reg in_valid;
wire in_valid_next = stalled ? in_valid : s_axis_tvalid;
{% if intake.beats > 1 -%}
// This tick takes a beat. It is advance && in_valid, worked out a clock ahead as it drives so much.
// The tick after a reset counts as a block's last beat, which empties all that a block fills.
reg accept;
{% endif %}
always @(posedge clk) begin
    if (rst) begin
        advance <= 1'b1;
        stalled <= 1'b0;
        in_valid <= 1'b0;
{%- if intake.beats > 1 %}
        accept <= 1'b1;
{%- endif %}
    end else begin
        advance <= advance_next;
        stalled <= !advance_next;
        in_valid <= in_valid_next;
{%- if intake.beats > 1 %}
        accept <= advance_next && in_valid_next;
{%- endif %}
    end
end

always @(posedge clk) begin
    if (advance) in_data <= {{ data }};
{%- if intake.job.options.erasures %}
    if (advance) in_erased <= s_erased;
{%- endif %}
end

{{ counter }}

{% if intake.padding() > 0 -%}
// The lanes after the {{ intake.length }} {{ intake.job.unit() }}s that g(x) covers count as zeros.
{% endif -%}
wire {{ spell::range(intake.bits()) }}received = {{ received }};
{% if !unused.is_empty() -%}
wire unused_lanes = ^{{ unused }};  // the bus is wider than a block
{% endif -%}
