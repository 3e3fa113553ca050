// A row is one symbol of each of the {{ job.depth() }} words, and takes {{ self::counted(*turns, "beat") }}.

{% if stalls -%}
// The decoder stands still only while its output is stalled, from one clock after that.
reg advance;
wire stalled = !advance;
wire advance_next = m_axis_tready || !m_axis_tvalid;
assign s_axis_tready = advance;

always @(posedge clk) begin
    if (rst) advance <= 1'b1;
    else advance <= advance_next;
end
{% endif %}
{% if turns > 1 -%}
// ---- Turns ----

// From the first beat on, the words of each lane take turns whether or not there is input.
{% if stalls -%}
reg started;
{% endif -%}
reg turning;
reg {{ spell::range(self.slot_bits()) }}word_slot;  // whose turn it is
reg slot_last;
wire advance_row = turning && slot_last;

always @(posedge clk) begin
    if (rst) begin
{%- if stalls %}
        started <= 1'b0;
{%- endif %}
        turning <= 1'b0;
        word_slot <= {{ self.slot(0) }};
        slot_last <= 1'b0;
    end else begin
{%- if stalls %}
        started <= started || s_axis_tvalid;
        turning <= (started || s_axis_tvalid) && advance_next;
{%- else %}
        turning <= turning || s_axis_tvalid;
{%- endif %}
        if (turning) begin
            word_slot <= slot_last ? {{ self.slot(0) }} : word_slot + {{ self.slot(1) }};
            slot_last <= word_slot == {{ self.slot(turns - 2) }};
        end
    end
end

// ---- Input ----

// The input may pause within a row, and the turns cannot. So a row is gathered, and then waits for
// the first word's turn, which comes before the next row can be whole.
wire accept = {% if stalls %}advance && {% endif %}s_axis_tvalid;
{{ self.input_counter() }}

wire row_in = accept && in_row_last;
reg row_waits;
reg issuing;

always @(posedge clk) begin
    if (rst) begin
        row_waits <= 1'b0;
        issuing <= 1'b0;
    end else begin
        row_waits <= row_in || (row_waits && !advance_row);
        if (advance_row) issuing <= row_waits;
    end
end

{% for input in inputs -%}
reg {{ spell::range((turns - 1) * input.bits) }}gathered_{{ input.name }};
reg {{ spell::range(turns * input.bits) }}whole_{{ input.name }};
reg {{ spell::range(turns * input.bits) }}issued_{{ input.name }};
{% endfor %}
always @(posedge clk) begin
{%- for input in inputs %}
    if (accept) gathered_{{ input.name }} <= {{ self.shifted("gathered", input, turns - 1, input.port) }};
    if (row_in) whole_{{ input.name }} <= {gathered_{{ input.name }}, {{ input.port }}};
    if (turning) issued_{{ input.name }} <= slot_last ? whole_{{ input.name }} : {{ self.shifted("issued", input, *turns, spell::zero(input.bits).as_str()) }};
{%- endfor %}
end
{% endif %}
// ---- Decoding ----

wire {{ spell::range(job.decoded().bits()) }}corrected;
wire row_valid, row_last;
// In the last row, the verdict on each lane's word.
wire {{ spell::range(lanes) }}lanes_failed;
wire {{ spell::range(lanes * word_bits) }}lanes_errors;

{{ instance }}

// ---- Output ----

{{ self.beat_failed() }}

reg {{ spell::range(job.decoded().bits()) }}out_data;
reg out_valid, out_last;
reg {{ spell::range(job.depth()) }}out_failed_words;
reg {{ spell::range(job.count_bits()) }}out_errors;
wire out_failed = out_last && |out_failed_words;

always @(posedge clk) begin
    if (rst) out_valid <= 1'b0;
    else {% if !self.tick().is_empty() %}if ({{ self.tick() }}) {% endif %}out_valid <= row_valid;
end

always @(posedge clk) begin
{%- if !self.tick().is_empty() %}
    if ({{ self.tick() }}) begin
{%- endif %}
        out_data <= corrected;
        out_last <= row_last{% if turns > 1 %} && slot_last{% endif %};
        out_failed_words <= {{ self.next_failed_words() }};
        out_errors <= {{ self.next_errors() }};
{%- if !self.tick().is_empty() %}
    end
{%- endif %}
end

{% include "decoder/shell/port.v" %}
