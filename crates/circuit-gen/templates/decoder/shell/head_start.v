{% let bits = self.count_bits() -%}
{% let record = bits + skips.len() -%}
// The run of a short block leaves out as many beats at its start as the block had zeros added, so that it reaches beat {{ beats }} when the block ends.
{% if counter.is_some() -%}
reg [{{ bits - 1 }}:0] fillers;  // counts them in the run's LFSR order
{% endif -%}
{% for beat in skips -%}
reg past_{{ beat + 1 }};  // there are at least {{ beat + 1 }}
{% endfor %}
always @(posedge clk) begin
    if (accept) begin
        if (in_last) begin
{%- if counter.is_some() %}
            fillers <= {{ bits }}'d0;  // none
{%- endif %}
{%- for beat in skips %}
            past_{{ beat + 1 }} <= 1'b0;
{%- endfor %}
        end else if (in_ended) begin
{%- if let Some(lfsr) = counter %}
            fillers <= {{ lfsr.next("fillers") }};
{%- endif %}
{%- for beat in skips %}
            past_{{ beat + 1 }} <= {{ self.passed(**beat) }}
{%- endfor %}
        end
    end
end

{% if waiting == 0 -%}
wire [{{ record - 1 }}:0] head_start = {{ self.record() }};
{% else if waiting == 1 -%}
reg [{{ record - 1 }}:0] head_start;  // kept until the run starts

always @(posedge clk) begin
    if (advance && block_in) head_start <= {{ self.record() }};
end
{% else -%}
{% let pointer = Lfsr::with_states(*waiting) -%}
// Up to {{ waiting }} blocks wait for their runs, in a queue with pointers in LFSR order.
reg [{{ record - 1 }}:0] head_starts [0:{{ (1usize << pointer.bits) - 1 }}];
reg [{{ pointer.bits - 1 }}:0] newest_block, oldest_block;
wire [{{ record - 1 }}:0] head_start = head_starts[oldest_block];

always @(posedge clk) begin
    if (advance && block_in) head_starts[newest_block] <= {{ self.record() }};
end

always @(posedge clk) begin
    if (clearing) begin
        newest_block <= {{ pointer.bits }}'d0;
        oldest_block <= {{ pointer.bits }}'d0;
    end else if (advance) begin
        if (block_in) newest_block <= {{ pointer.next("newest_block") }};
        if (launch) oldest_block <= {{ pointer.next("oldest_block") }};
    end
end
{% endif -%}
{% if counter.is_some() -%}
wire [{{ bits - 1 }}:0] start_beat = head_start[{{ bits - 1 }}:0];
{% endif -%}
{% for beat in skips -%}
wire starts_past_{{ beat + 1 }} = head_start[{{ bits + loop.index0 }}];
{% endfor -%}
