{% let syndrome = intake.gf.range(intake.checks()) -%}
{{ input }}

// ---- Syndrome: the word modulo g(x), complete when its last beat is in the output register ----

reg {{ syndrome }}remainder;
{% if intake.beats > 1 -%}
wire {{ syndrome }}earlier = in_first ? {{ intake.gf.zeros(intake.checks()) }} : remainder;
{% endif -%}
{{ step }}
{% if let Some(covered) = covered -%}
wire {{ spell::range(intake.bits()) }}covered = {{ covered }};
reg odd;  // the overall parity
{% endif %}
always @(posedge clk) begin
    if ({% if intake.beats > 1 %}accept{% else %}advance{% endif %}) begin
        remainder <= remainder_next;
{%- if covered.is_some() %}
        odd <= {% if intake.beats > 1 %}(odd && !in_first) ^ {% endif %}(^covered);
{%- endif %}
    end
end

// ---- Output ----

reg {{ spell::range(intake.job.decoded().bits()) }}out_data;
reg out_valid, out_last;

{% if ends_early -%}
// While the check {{ intake.job.unit() }}s arrive, the last message beat waits in the output register.
reg checking;

always @(posedge clk) begin
    if (accept) checking <= !in_last && (checking || message_ends);
end

{% endif -%}
always @(posedge clk) begin
    if (rst) out_valid <= 1'b0;
    else if (advance) out_valid <= in_valid{% if ends_early %} && (in_last || !(checking || message_ends)){% endif %};
end

always @(posedge clk) begin
    if (advance) begin
        {% if ends_early %}if (!checking) {% endif %}out_data <= {{ data }};
        out_last <= in_last;
    end
end

wire out_failed = out_last && {% if covered.is_some() %}(odd || (|remainder)){% else %}(|remainder){% endif %};
wire out_errors = 1'b0;


{% include "decoder/shell/port.v" %}
