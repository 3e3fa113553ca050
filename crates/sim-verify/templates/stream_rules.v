// Watches {{ module.name }} under any inputs. Each bit of `broken` is a rule of the stream ports,
// and the same bit of `exercised` says that the rule applies in this cycle.
module stream_rules (
{%- for port in module.ports %}
    {% if port.direction == Direction::Input %}input{% else %}output{% endif %} wire [{{ port.bits - 1 }}:0] {{ port.name }},
{%- endfor %}
{%- if !is_stallable %}
    input wire m_axis_tready,  // without effect
{%- endif %}
    output wire [5:0] broken,
    output wire [5:0] exercised
);

{% if !holds_source -%}
wire s_axis_tready = 1'b1;
{% endif -%}
wire sink_takes = {% if is_stallable %}m_axis_tready{% else %}1'b1{% endif %};

{{ module.name }} core (
{%- for port in module.ports %}
    .{{ port.name }}({{ port.name }}){% if !loop.last %},{% endif %}
{%- endfor %}
);

reg [{{ self.top_bit(promises.in_beats - 1) }}:0] in_beat;
reg [{{ self.top_bit(promises.out_beats - 1) }}:0] out_beat;
reg [{{ self.top_bit(self.capacity() + 1) }}:0] held;  // blocks that are wholly in and not wholly out
reg [{{ self.top_bit(promises.passage() + 1) }}:0] waited;
reg was_stalled;
reg all_willing;  // neither neighbour has stalled since reset
reg flowing;      // the codeword side has moved a beat

wire goes_in = s_axis_tvalid && s_axis_tready;
wire goes_out = m_axis_tvalid && sink_takes;
wire in_last = in_beat == {{ promises.in_beats - 1 }};
wire out_last = out_beat == {{ promises.out_beats - 1 }};
wire block_in = goes_in && in_last;
wire block_out = goes_out && out_last;
wire owes = held != 0 ? !m_axis_tvalid : s_axis_tvalid && sink_takes && !s_axis_tready;
wire unstalled = all_willing && s_axis_tvalid && sink_takes;
{% if is_decoder -%}
wire codeword_moves = goes_in;
wire [{{ shown_bits - 1 }}:0] shown = {m_axis_tdata, m_axis_tlast && m_failed, m_axis_tlast && !m_failed ? m_errors : {{ count_bits }}'d0};
{% else -%}
wire codeword_moves = goes_out;
wire [{{ shown_bits - 1 }}:0] shown = m_axis_tdata;
{% endif -%}
reg [{{ shown_bits - 1 }}:0] was_shown;

always @(posedge clk) begin
    was_shown <= shown;
    if (rst) begin
        {in_beat, out_beat, held, waited, was_stalled, flowing} <= 0;
        all_willing <= 1'b1;
    end else begin
        if (goes_in) in_beat <= in_last ? 0 : in_beat + 1;
        if (goes_out) out_beat <= out_last ? 0 : out_beat + 1;
        if (block_in != block_out) held <= block_in ? held + 1 : held - 1;
        waited <= owes ? waited + 1 : 0;
        was_stalled <= m_axis_tvalid && !sink_takes;
        all_willing <= unstalled;
        flowing <= flowing || codeword_moves;
    end
end

assign exercised = {unstalled && flowing, block_in, held != 0, m_axis_tvalid, block_out, {% if is_stallable %}was_stalled{% else %}1'b1{% endif %}};
assign broken[0] = was_stalled && (!m_axis_tvalid || shown != was_shown);
assign broken[1] = m_axis_tvalid && m_axis_tlast != out_last;
assign broken[2] = m_axis_tvalid && held == 0 && (in_beat == 0 || out_last);
assign broken[3] = waited > {{ promises.passage() }};
assign broken[4] = held > {{ self.capacity() }};
assign broken[5] = unstalled && flowing && !codeword_moves;

endmodule
