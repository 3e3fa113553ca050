localparam BLOCKS = {{ entries.len() }};
localparam IN_BEATS = {{ input.beats() }};
localparam IN_BITS = {{ input.bits() }};
localparam OUT_BEATS = {{ output.beats() }};
localparam OUT_BITS = {{ output.bits() }};
localparam PATIENCE = {{ patience }};  // clocks to wait for an output beat

// A block's beats stand side by side, the first in the top bits.
reg [IN_BEATS*IN_BITS-1:0] given [0:BLOCKS-1];
reg [OUT_BEATS*OUT_BITS-1:0] wanted [0:BLOCKS-1];
{%- if dut.has("s_xor_mask") %}
reg [{{ dut.bits("s_xor_mask") - 1 }}:0] mask [0:BLOCKS-1];
{%- endif %}
{%- if dut.has("s_erased") %}
reg [IN_BEATS*{{ input.lanes }}-1:0] erased [0:BLOCKS-1];
{%- endif %}
{%- if ends_early %}
reg [IN_BEATS-1:0] in_end [0:BLOCKS-1];  // a one at the block's last beat
reg [OUT_BEATS-1:0] out_end [0:BLOCKS-1];
{%- endif %}
{%- if dut.has("m_failed") %}
reg {% if depth > 1 %}[{{ depth - 1 }}:0] {% endif %}failed [0:BLOCKS-1];  // the data of a failed block is not compared
reg [{{ dut.bits("m_errors") - 1 }}:0] errors [0:BLOCKS-1];
{%- endif %}

{{ dut.instance() }}
{% if !dut.has("s_axis_tready") %}
wire s_axis_tready = 1'b1;  // the core takes every beat
{%- endif %}
{%- if !dut.has("m_axis_tready") %}
wire m_axis_tready;  // the core cannot be stalled
{%- endif %}

{% include "benches/noise.v" %}

// The source. From the second pass on it pauses, with junk on the bus.
integer in_block;
integer in_beat;
reg offer_waits;
wire [IN_BITS-1:0] beat = given[in_block % BLOCKS][(IN_BEATS-in_beat)*IN_BITS-1 -: IN_BITS];
wire in_last = {% if ends_early %}in_end[in_block % BLOCKS][IN_BEATS-1-in_beat]{% else %}in_beat == IN_BEATS - 1{% endif %};
wire source_pauses = in_block >= BLOCKS && noise[31:30] == 2'd0 && !offer_waits;

assign s_axis_tvalid = !rst && in_block < 2 * BLOCKS && !source_pauses;
assign s_axis_tdata = s_axis_tvalid ? beat : noise[27] ? {IN_BITS{1'b1}} : {IN_BITS{1'b0}};
{%- if dut.has("s_xor_mask") %}
assign s_xor_mask = mask[in_block % BLOCKS];
{%- endif %}
{%- if dut.has("s_erased") %}
{%- if input.lanes == 1 %}
assign s_erased = s_axis_tvalid ? erased[in_block % BLOCKS][IN_BEATS-1-in_beat] : noise[26];
{%- else %}
assign s_erased = erased[in_block % BLOCKS][(IN_BEATS-in_beat)*{{ input.lanes }}-1 -: {{ input.lanes }}];
{%- endif %}
{%- endif %}
{%- if ends_early %}
// A block of the full length needs no tlast, and in the second pass it gets none.
assign s_axis_tlast = in_last && (in_block < BLOCKS || in_beat != IN_BEATS - 1);
{%- endif %}

always @(posedge clk) begin
    offer_waits <= s_axis_tvalid && !s_axis_tready;
    if (rst) begin
        in_block <= 0;
        in_beat <= 0;
    end else if (s_axis_tvalid && s_axis_tready) begin
        if (in_last) begin
            in_block <= in_block + 1;
            in_beat <= 0;
        end else begin
            in_beat <= in_beat + 1;
        end
    end
end

// The sink. From the second pass on it stalls, and the beat on offer must hold.
integer out_block;
integer out_beat;
integer waited;
reg was_stalled;
wire [OUT_BITS-1:0] next =
    wanted[out_block % BLOCKS][(OUT_BEATS-out_beat)*OUT_BITS-1 -: OUT_BITS];
wire is_last = {% if ends_early %}out_end[out_block % BLOCKS][OUT_BEATS-1-out_beat]{% else %}out_beat == OUT_BEATS - 1{% endif %};
{%- if dut.has("m_failed") %}
wire must_fail = {% if depth > 1 %}|{% endif %}failed[out_block % BLOCKS];
{%- endif %}

assign m_axis_tready = {% if dut.has("m_axis_tready") %}out_block < BLOCKS || noise[29:28] != 2'd0{% else %}1'b1{% endif %};
assign done = out_block == 2 * BLOCKS && waited > 8;

task fail(input [8*32-1:0] fault);
    $fatal(1, "FAIL: block %0d, beat %0d: %0s", out_block % BLOCKS, out_beat, fault);
endtask

always @(posedge clk) begin
    was_stalled <= !rst && m_axis_tvalid && !m_axis_tready;
    if (rst) begin
        out_block <= 0;
        out_beat <= 0;
        waited <= 0;
    end else if (m_axis_tvalid === 1'b0) begin
        if (was_stalled) fail("m_axis_tvalid fell in a stall");
        if (waited > PATIENCE && !done) fail("no output");
        waited <= waited + 1;
    end else begin
        if (m_axis_tvalid !== 1'b1 || out_block == 2 * BLOCKS) fail("wrong m_axis_tvalid");
        if (m_axis_tlast !== is_last) fail("wrong m_axis_tlast");
        if ({% if dut.has("m_failed") %}!must_fail && {% endif %}m_axis_tdata !== next) begin
            $display("m_axis_tdata is %h, not %h", m_axis_tdata, next);
            fail("wrong m_axis_tdata");
        end
{%- if dut.has("m_failed") %}
        if (is_last && m_failed !== must_fail) fail("wrong m_failed");
{%- if depth > 1 %}
        if (is_last && m_failed_words !== failed[out_block % BLOCKS]) fail("wrong m_failed_words");
{%- endif %}
        if (is_last && !must_fail && m_errors !== errors[out_block % BLOCKS])
            fail("wrong m_errors");
{%- endif %}
        if (m_axis_tready) begin
            if (is_last) begin
                out_block <= out_block + 1;
                out_beat <= 0;
            end else begin
                out_beat <= out_beat + 1;
            end
            waited <= 0;
        end
    end
end

initial begin
{%- for entry in entries %}
    {{ entry }}
{%- endfor %}
end
