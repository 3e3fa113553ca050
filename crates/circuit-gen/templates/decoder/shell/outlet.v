{% let beat = spell::range(intake.bits()) -%}
{% let count = spell::range(*count_bits) -%}
{% if let Some(flips) = flips -%}
wire {{ beat }}flips = {{ flips }};
{% endif -%}
{% if !tally.stages.is_empty() -%}
// Correct the beat, and count its errors in groups of lanes.
{% for counts in tally.stages -%}
{% let stage = loop.index0 + 1 -%}
reg {{ beat }}{{ self.corrected(*stage) }};
{% for (name, _) in counts -%}
reg {{ count }}{{ name }};
{% endfor -%}
{% for verdict in verdicts -%}
reg {{ spell::range(verdict.source_bits) }}{{ self::staged(verdict.source, *stage) }};
{% endfor %}
always @(posedge clk) begin
    if (advance) begin
        {{ self.corrected(*stage) }} <= {{ self.corrected(stage - 1) }};
{%- for (name, sum) in counts %}
        {{ name }} <= {{ sum }};
{%- endfor %}
{%- for verdict in verdicts %}
        {{ self::staged(verdict.source, *stage) }} <= {{ self::staged(verdict.source, stage - 1) }};
{%- endfor %}
    end
end

{% endfor -%}
{% else -%}
wire {{ beat }}corrected = {{ difference }};
{% endif %}
{% if let Some(parity) = parity -%}
// Odd parity after the other corrections means that the parity bit is wrong too.
reg odd;
wire {{ beat }}covered = {{ parity.covered }};
wire odd_next = {% if intake.beats > 1 %}(odd && !{{ first }}) ^ {% endif %}{% if intake.lanes > 1 %}(^covered){% else %}covered{% endif %};
{% if self.completes_codeword() -%}
wire {{ beat }}completed = corrected ^ {% if intake.lanes > 1 %}{{ self.parity_fix(parity) }}{% else %}({{ self.parity_fix(parity) }}){% endif %};
{% endif %}
{% endif -%}
{% if let Some(recheck) = recheck -%}
// The search ignored this factor of g(x), so the corrected word is divided by it:
// {{ recheck.factor }}
reg {{ spell::range(recheck.bits) }}recheck;
{% if intake.beats > 1 -%}
wire {{ spell::range(recheck.bits) }}earlier = {{ first }} ? {{ spell::zero(recheck.bits) }} : recheck;
{% endif -%}
wire {{ beat }}rechecked = {{ recheck.inner }};
{{ recheck.step }}

{% endif -%}
{% if !sending.unused.is_empty() -%}
wire unused_checks = ^{{ sending.unused }};  // not part of the output
{% endif -%}
reg {{ spell::range(intake.job.decoded().bits()) }}out_data;
reg out_valid, out_last;
reg {{ count }}errors;
{% for verdict in verdicts -%}
reg {{ spell::range(verdict.bits) }}{{ verdict.name }};
{% endfor -%}
{% if room.is_some() -%}
reg too_short;  // the block has no room for a message
{% endif %}
always @(posedge clk) begin
    if (rst) out_valid <= 1'b0;
    else if (advance) out_valid <= !clearing && {{ sending.valid }};
end

always @(posedge clk) begin
    if (advance) begin
{%- if let Some(loading) = sending.loading %}
        // The last message beat waits here until the verdict is known.
        if ({{ loading }}) out_data <= {{ sending.data }};
{%- else %}
        out_data <= {{ sending.data }};
{%- endif %}
        out_last <= {{ last }};
        errors <= {{ new_count }};
{%- for verdict in verdicts %}
        {{ verdict.name }} <= {{ verdict.next }};
{%- endfor %}
{%- if let Some(room) = room %}
        if ({{ first }}) too_short <= !{{ room }};
{%- endif %}
{%- if parity.is_some() %}
        odd <= odd_next;
{%- endif %}
{%- if recheck.is_some() %}
        recheck <= recheck_next;
{%- endif %}
    end
end

{% if parity.is_none() -%}
wire {{ count }}out_errors = errors;
{% else if count_bits == 1 -%}
wire {{ count }}out_errors = errors || odd;
{% else -%}
wire {{ count }}out_errors = errors + {{ spell::concat([spell::zero(count_bits - 1), "odd".to_string()]) }};
{% endif -%}
{% if intake.words > 1 -%}
wire [{{ intake.words - 1 }}:0] out_failed_words = gave_up;
{% endif -%}
{% if failures.is_empty() -%}
wire out_failed = 1'b0;  // the code is perfect: every word is correctable
{% else if failures.len() == 1 -%}
wire out_failed = out_last && {{ failures[0] }};
{% else -%}
wire out_failed = out_last && ({{ failures|join(" || ") }});
{% endif %}
{% include "decoder/shell/port.v" %}
