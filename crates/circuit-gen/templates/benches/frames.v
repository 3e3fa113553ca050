localparam IN_BEATS = {{ given.len() }};
localparam OUT_BEATS = {{ wanted.len() }};
localparam PATIENCE = {{ patience }};  // clocks to wait for an output beat
{% for (side, beats) in [("given", "IN_BEATS"), ("wanted", "OUT_BEATS")] %}
reg {{ spell::range(dut.bits("s_axis_tdata")) }}{{ side }} [0:{{ beats }}-1];
reg {{ side }}_last [0:{{ beats }}-1];
{%- if dut.has("s_axis_tkeep") %}
reg {{ spell::range(dut.bits("s_axis_tkeep")) }}{{ side }}_keep [0:{{ beats }}-1];
{%- endif %}
{%- endfor %}
{%- if dut.has("m_failed") %}
reg failed [0:OUT_BEATS-1];
{%- endif %}

{{ dut.instance() }}

{% include "benches/noise.v" %}

// From the second pass on the source pauses, with junk on the bus{% if dut.has("m_axis_tready") %}, and the sink stalls{% endif %}.
integer taken;
integer sent;
integer waited;
reg offer_waits;
wire accepts = {% if dut.has("s_axis_tready") %}s_axis_tready{% else %}1'b1{% endif %};
wire pauses = taken >= IN_BEATS && noise[31:30] == 2'd0 && !offer_waits;

assign s_axis_tvalid = !rst && taken < 2 * IN_BEATS && !pauses;
assign s_axis_tdata = s_axis_tvalid ? given[taken % IN_BEATS] : ~given[taken % IN_BEATS];
assign s_axis_tlast = s_axis_tvalid ? given_last[taken % IN_BEATS] : noise[27];
{%- if dut.has("s_axis_tkeep") %}
assign s_axis_tkeep = given_keep[taken % IN_BEATS];
{%- endif %}
{%- if dut.has("m_axis_tready") %}
assign m_axis_tready = sent < OUT_BEATS || noise[29:28] != 2'd0;
{%- endif %}
assign done = sent == 2 * OUT_BEATS && waited > 8;

task fail(input [8*32-1:0] fault);
    $fatal(1, "FAIL: output beat %0d: %0s", sent % OUT_BEATS, fault);
endtask

always @(posedge clk) begin
    offer_waits <= s_axis_tvalid && !accepts;
    if (rst) begin
        taken <= 0;
        sent <= 0;
        waited <= 0;
    end else begin
        if (s_axis_tvalid && accepts) taken <= taken + 1;
        if (m_axis_tvalid === 1'b0) begin
            if (waited > PATIENCE && !done) fail("no output");
            waited <= waited + 1;
        end else begin
            if (m_axis_tvalid !== 1'b1 || sent == 2 * OUT_BEATS) fail("wrong m_axis_tvalid");
            if (m_axis_tlast !== wanted_last[sent % OUT_BEATS]) fail("wrong m_axis_tlast");
{%- if dut.has("m_axis_tkeep") %}
            if (m_axis_tkeep !== wanted_keep[sent % OUT_BEATS]) fail("wrong m_axis_tkeep");
{%- endif %}
            if (m_axis_tdata !== wanted[sent % OUT_BEATS]) begin
                $display("m_axis_tdata is %h, not %h", m_axis_tdata, wanted[sent % OUT_BEATS]);
                fail("wrong m_axis_tdata");
            end
{%- if dut.has("m_failed") %}
            if (m_axis_tlast && m_failed !== failed[sent % OUT_BEATS]) fail("wrong m_failed");
{%- endif %}
            {% if dut.has("m_axis_tready") %}if (m_axis_tready) {% endif %}sent <= sent + 1;
            waited <= 0;
        end
    end
end

initial begin
{%- for entry in given %}
    {{ entry }}
{%- endfor %}
{% for entry in wanted %}
    {{ entry }}
{%- endfor %}
end
