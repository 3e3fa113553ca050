// ---- Input ----

// One enable moves the whole decoder, which stands still only while its output is stalled.
// It is a register, as it drives so much. A clock edge with it high is called a tick below.
reg advance;
{% if intake.beats > 1 -%}
wire accept = advance && s_axis_tvalid;
{% endif -%}
assign s_axis_tready = advance;

{{ counter }}

{% if intake.padding() > 0 -%}
// The lanes after the {{ intake.length }} {{ intake.job.unit() }}s that g(x) covers count as zeros.
{% endif -%}
wire {{ verilog::range(intake.bits()) }}received = {{ received }};
{% if !unused.is_empty() -%}
wire unused_lanes = ^{{ unused }};  // the bus is wider than a block
{% endif -%}
