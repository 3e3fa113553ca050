localparam BEATS = {{ beats.len() }};
localparam FRAMES = {{ results.len() }};
localparam PATIENCE = 4 * BEATS + 200;  // clocks to wait for a result

reg [{{ dut.bits("s_axis_tdata") - 1 }}:0] data [0:BEATS-1];
reg last [0:BEATS-1];
{%- if dut.has("s_axis_tkeep") %}
reg [{{ dut.bits("s_axis_tkeep") - 1 }}:0] keep [0:BEATS-1];
{%- endif %}
reg [{{ dut.bits("crc") - 1 }}:0] wanted [0:FRAMES-1];
{%- if dut.has("crc_match") %}
reg is_sealed [0:FRAMES-1];  // the frame ends in its own CRC
{%- endif %}

{{ dut.instance() }}

{% include "benches/noise.v" %}

// From the second pass on the source pauses, with junk on the bus.
integer beat;
integer frame;
integer waited;

assign s_axis_tvalid = !rst && (beat < BEATS || (beat < 2 * BEATS && noise[31:30] != 2'd0));
assign s_axis_tdata = s_axis_tvalid ? data[beat % BEATS] : ~data[beat % BEATS];
assign s_axis_tlast = s_axis_tvalid ? last[beat % BEATS] : noise[29];
{%- if dut.has("s_axis_tkeep") %}
assign s_axis_tkeep = keep[beat % BEATS];
{%- endif %}
assign done = frame == 2 * FRAMES && waited > 8;

task fail(input [8*32-1:0] fault);
    $fatal(1, "FAIL: frame %0d: %0s", frame % FRAMES, fault);
endtask

always @(posedge clk) begin
    if (rst) begin
        beat <= 0;
        frame <= 0;
        waited <= 0;
    end else begin
        if (s_axis_tvalid) beat <= beat + 1;
{%- if dut.has("s_axis_tready") %}
        if (s_axis_tready !== 1'b1) fail("not ready");
{%- endif %}
        if (crc_valid === 1'b0) begin
            if (waited > PATIENCE && !done) fail("no result");
            waited <= waited + 1;
        end else begin
            if (crc_valid !== 1'b1 || frame == 2 * FRAMES) fail("wrong crc_valid");
            if (crc !== wanted[frame % FRAMES]) begin
                $display("crc is %h, not %h", crc, wanted[frame % FRAMES]);
                fail("wrong crc");
            end
{%- if dut.has("crc_match") %}
            if (crc_match !== is_sealed[frame % FRAMES]) fail("wrong crc_match");
{%- endif %}
            frame <= frame + 1;
            waited <= 0;
        end
    end
end

initial begin
{%- for entry in beats %}
    {{ entry }}
{%- endfor %}
{% for entry in results %}
    {{ entry }}
{%- endfor %}
end
