{% let beat = spell::range(intake.bits()) -%}
{% let count = spell::range(*count_bits) -%}
{% if let Some(flips) = flips -%}
wire {{ beat }}flips = {{ flips }};
{% endif -%}
{% if self.staged() -%}
// Correct the beat, and count its errors in groups of up to {{ self::counted(LANES_A_COUNT, "lane") }}.
reg {{ beat }}corrected;
{% for _ in partial_counts -%}
reg {{ count }}count_{{ loop.index0 }};
{% endfor -%}
{% for (name, bits, _) in verdicts -%}
reg {{ spell::range(**bits) }}{{ name }}_early;
{% endfor %}
always @(posedge clk) begin
    if (advance) begin
        corrected <= {{ difference }};
{%- for sum in partial_counts %}
        count_{{ loop.index0 }} <= {{ sum }};
{%- endfor %}
{%- for (name, _, source) in verdicts %}
        {{ name }}_early <= {{ source }};
{%- endfor %}
    end
end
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
{% for (name, bits, _) in verdicts -%}
reg {{ spell::range(**bits) }}{{ name }};
{% endfor %}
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
{%- for (name, _, source) in verdicts %}
        {{ name }} <= {% if self.staged() %}{{ name }}_early{% else %}{{ source }}{% endif %};
{%- endfor %}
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
{% if failures.is_empty() -%}
wire out_failed = 1'b0;  // the code is perfect: every word is correctable
{% else if failures.len() == 1 -%}
wire out_failed = out_last && {{ failures[0] }};
{% else -%}
wire out_failed = out_last && ({{ failures|join(" || ") }});
{% endif %}
{% include "decoder/shell/port.v" %}
