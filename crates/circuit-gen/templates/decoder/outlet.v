{% let beat = verilog::range(intake.bits()) -%}
{% let count = verilog::range(*count_bits) -%}
{% if let Some(flips) = flips -%}
wire {{ beat }}flips = {{ flips }};
{% endif -%}
{% if self.staged() -%}
// Correct the beat, and count its errors in groups of up to {{ verilog::counted(LANES_A_COUNT, "lane") }}.
reg {{ beat }}corrected;
{% for _ in partial_counts -%}
reg {{ count }}count_{{ loop.index0 }};
{% endfor -%}
{% for (name, bits, _) in verdicts -%}
reg {{ verilog::range(**bits) }}{{ name }}_early;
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
reg {{ verilog::range(recheck.bits) }}recheck;
{% if intake.beats > 1 -%}
wire {{ verilog::range(recheck.bits) }}earlier = {{ first }} ? {{ verilog::zero(recheck.bits) }} : recheck;
{% endif -%}
wire {{ beat }}rechecked = {{ recheck.inner }};
{{ recheck.step }}

{% endif -%}
{% if !sending.unused.is_empty() -%}
wire unused_checks = ^{{ sending.unused }};  // not part of the output
{% endif -%}
reg {{ count }}errors;
{% for (name, bits, _) in verdicts -%}
reg {{ verilog::range(**bits) }}{{ name }};
{% endfor %}
always @(posedge clk) begin
    if (rst) m_axis_tvalid <= 1'b0;
    else if (advance) m_axis_tvalid <= {{ sending.valid }};
end

always @(posedge clk) begin
    if (advance) begin
{%- if let Some(loading) = sending.loading %}
        // The last message beat waits here until the verdict is known.
        if ({{ loading }}) m_axis_tdata <= {{ sending.data }};
{%- else %}
        m_axis_tdata <= {{ sending.data }};
{%- endif %}
        m_axis_tlast <= {{ last }};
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
assign m_errors = errors;
{% else if count_bits == 1 -%}
assign m_errors = errors || odd;
{% else -%}
assign m_errors = errors + {{ verilog::concat([verilog::zero(count_bits - 1), "odd".to_string()]) }};
{% endif -%}
{% if failures.is_empty() -%}
assign m_failed = 1'b0;  // the code is perfect: every word is correctable
{% else if failures.len() == 1 -%}
assign m_failed = m_axis_tlast && {{ failures[0] }};
{% else -%}
assign m_failed = m_axis_tlast && ({{ failures|join(" || ") }});
{% endif -%}
