{% if check_beats > 0 -%}
reg checking;  // the message is out, and the check {{ unit }}s are following it
{% endif -%}
{% if let Some(counter) = counter -%}
{{ counter }}
{% else -%}
reg [{{ lfsr.bits - 1 }}:0] beat;  // counts in LFSR order: the message, then the checks from zero again
reg message_full;  // high on beat {{ message_beats }} of a message, which ends it in any case
reg block_end;  // high on check beat {{ check_beats }} of {{ check_beats }}
wire message_end = marked || message_full;
wire part_end = checking ? block_end : message_end;

always @(posedge clk) begin
    if (rst) begin
        beat <= {{ lfsr.bits }}'d0;
        message_full <= 1'b0;
        block_end <= 1'b0;
    end else if (step) begin
        beat <= part_end ? {{ lfsr.bits }}'d0 : {{ lfsr.next("beat") }};
        message_full <= !checking && !part_end && {{ self.nearly_through(message_beats) }};  // beat {{ message_beats - 1 }}
{%- if check_beats > 1 %}
        block_end <= checking && {{ self.nearly_through(check_beats) }};  // check beat {{ check_beats - 1 }}
{%- else %}
        block_end <= !checking && message_end;
{%- endif %}
    end
end
{% endif %}
{% if check_beats > 0 -%}
wire check_follows = checking ? !block_end : message_end;

always @(posedge clk) begin
    if (rst) checking <= 1'b0;
    else if (step) checking <= check_follows;
end
{% endif %}
{% if parity_lasts -%}
reg parity_due;  // the remainders are out, and the parity bits are following them

always @(posedge clk) begin
    if (rst) parity_due <= 1'b0;
    else if (step) parity_due <= parity_due ? !block_end : remainder_end;
end
{% endif %}
