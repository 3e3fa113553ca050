{% let folded = folding.fold > 1 -%}
{% let multiples = gf.range(gf.multiple_count()) -%}
// ---- Sequence: a pass for each syndrome, {{ phrase::counted(folding.fold, "clock") }} a pass ----

reg idle;
{% if folded -%}
reg between;  // the next clock may start a pass: idle, or pass_end
{% endif -%}
{% if folding.anticipates -%}
reg turning;  // advance && between, worked out a clock ahead
{% endif -%}
{% for counter in counters %}
{{ counter }}
{% endfor %}
{% if folding.anticipates -%}
reg finishing;  // the last clock of the last pass
{% else -%}
wire finishing = {% if folded %}pass_end{% else %}!idle{% endif %} && last_pass;
{% endif -%}
wire idle_next = idle ? !start : finishing;

always @(posedge clk) begin
    if (rst) begin
        idle <= 1'b1;
{%- if folded %}
        between <= 1'b1;
{%- endif %}
{%- if folding.anticipates %}
        finishing <= 1'b0;
{%- endif %}
        done <= 1'b0;
    end else if (advance) begin
        idle <= idle_next;
{%- if folded %}
        between <= idle_next || (!idle && pass_ending);
{%- endif %}
{%- if folding.anticipates %}
        finishing <= !idle && pass_ending && last_pass;
{%- endif %}
        done <= finishing;
    end
end

{% if folding.anticipates -%}
always @(posedge clk) begin
    turning <= advance_next && (advance ? idle_next || (!idle && pass_ending) : between);
end

{% endif -%}
// ---- Cells ----

// Syndrome j is the word at root j times w^j, where w = 1 / b^{{ plan.span() }} and b = {{ gf.constant(*plan.step) }} is the step from one root to the next. This counts the locators from a word's first beat, and leaves a common factor, which the search's table of inverses takes out.
{%- if folding.weighs %} The first pass has nothing else to multiply by, and puts on the powers of w that the sums lack.
wire {{ gf.range(passes) }}syndromes = sums;
{%- else if folding.weighed %}
wire {{ gf.range(passes) }}syndromes = sums;
{%- else %}
// syndromes[j] = sums[j] * w^{% if folding.pivot > 0 %}(j - {{ folding.pivot }}){% else %}j{% endif %}
{{ weights }}
{%- endif %}

// After r passes, delta is the locator times (S(x) + x^{{ passes + self.gap() }}) without its r lowest terms. Cell 0 is thus the next discrepancy, and the last pass leaves the locator above the evaluator. theta is the same product for the locator as it was before it last grew, and gamma the discrepancy that made it grow.
{% if folding.prepared -%}
reg {{ multiples }}factors;  // the multiples of the factor
reg {{ multiples }}gammas;  // and of gamma
wire {{ gf.range(1) }}factor = {{ gf.part("factors", gf.multiple_count(), 0..1) }};  // cell 0{% if plan.erasures %}, or an erasure's locator{% endif %}
{% else -%}
reg {{ gf.range(1) }}factor;  // cell 0{% if plan.erasures %}, or an erasure's locator{% endif %}
reg {{ gf.range(1) }}gamma;
wire {{ multiples }}factors = {{ gf.multiples("factor") }};
wire {{ multiples }}gammas = {{ gf.multiples("gamma") }};
{% endif -%}
reg {{ gf.range(stored - 1) }}upper;  // cells 1 to {{ stored - 1 }}
reg {{ gf.range(cells) }}theta;
reg [{{ count_bits }}:0] slack;  // the syndromes used less twice the errors that explain them, signed
{% if plan.erasures -%}
reg erasing;  // this pass multiplies the locator by (1 - factor x)
{% endif -%}
{% if folding.shelves -%}
reg popping;  // theta holds the erasures until they are all taken, and moves down by one a pass
{% endif -%}
{% if self.replaces() -%}
reg [1:0] replacing;  // theta takes the new cells of delta, once they are in `upper`
{% endif -%}
{% if folded -%}
reg grow;  // this pass lengthens the locator
{% else -%}
wire grow = {% if plan.erasures %}!erasing && {% endif %}factor != {{ gf.zeros(1) }} && !slack[{{ count_bits }}];
{% endif %}
// A pass replaces each delta[i] by gamma delta[i+1] - factor theta[i].
{%- if folded %} Both registers turn past the multipliers by {{ phrase::counted(lanes, "cell") }} a clock, and are in place again when the pass ends.{% endif %}
{%- if folding.staged %} The top {{ phrase::counted(lanes, "cell") }} of delta {% if lanes == 1 %}is{% else %}are{% endif %} held as the two products.
reg {{ gf.range(lanes) }}kept;
reg {{ gf.range(lanes) }}removed;
{%- endif %}
wire {{ gf.range(lanes) }}updated;
wire {{ gf.range(cells) }}delta = {{ "{" }}{% if folding.staged %}updated, {% endif %}upper, factor};
wire {{ gf.range(1) }}beyond = {% if plan.erasures %}{{ gf.zeros(1) }}{% else %}{{ self.unit_if("first_pass") }}{% endif %};  // cell {{ cells }}
wire {{ gf.range(lanes) }}above = {{ self.above() }};
{% if folding.shelves -%}
reg {{ gf.range(1) }}lowest;  // the cell at the bottom of the turning delta
wire {{ gf.range(lanes) }}scaled = erasing ? {{ self.own() }} : {{ self.theta(0..self.lanes) }};
{% endif -%}
{% for (kept, removed) in products -%}
{{ kept.wires }}{{ removed.wires }}
{%- endfor -%}
{% for update in self.updates() -%}
{{ update }}
{% endfor -%}
wire {{ gf.range(stored) }}delta_next = {{ self.delta_next() }};
wire {{ gf.range(lanes) }}saved = {% if plan.erasures && !folding.staged %}erasing ? updated : {% endif %}grow ? above : {{ self.theta(0..self.lanes) }};

always @(posedge clk) begin
{%- if clears_first %}
    if (advance && idle) begin
{%- else %}
    if (advance) begin
        if (idle) begin
{%- endif %}
            upper <= {{ self.seed(1..self.stored) }};
{%- if folding.shelves %}
            // The erasures leave zero behind, and any start will do for the passes after theirs.
            theta <= {{ "{" }}{{ gf.zeros(cells - passes) }}, erasures};
            popping <= 1'b0;
            lowest <= {{ gf.part("syndromes", *passes, 0..1) }};
{%- else if plan.erasures %}
            theta <= {{ self.seed(0..self.cells) }};
{%- else %}
            // Any start will do, and zero needs no multiplexer and keeps cell {{ cells }} empty.
            theta <= {{ gf.zeros(cells) }};
{%- endif %}
{%- if folding.staged %}
{%- if lanes > 1 %}
            {{ gf.part("kept", *lanes, 0..lanes - 1) }} <= {{ gf.zeros(lanes - 1) }};
{%- endif %}
            removed <= {{ gf.zeros(lanes) }};
{%- endif %}
{%- if self.replaces() %}
            replacing <= 2'd0;
{%- endif %}
        end else {% if clears_first %}if (advance) {% endif %}begin
            upper <= {{ gf.part("delta_next", *stored, 1..stored) }};
            theta <= {{ self.theta_next() }};
{%- if folding.staged %}
{%- for (kept, removed) in products %}
{%- if !loop.last %}
            {{ self.lane("kept", *loop.index0) }} <= {{ kept.value }};
{%- endif %}
            {{ self.lane("removed", *loop.index0) }} <= {{ removed.value }};
{%- endfor %}
{%- endif %}
{%- if folding.shelves %}
            popping <= erasing && !pass_end;
            lowest <= {{ gf.part("delta_next", *stored, 0..1) }};
{%- endif %}
{%- if self.replaces() %}
            replacing <= {replacing[0], {% if plan.erasures %}erasing{% else %}first_pass && grow{% endif %}};
{%- endif %}
{%- if !clears_first %}
        end
{%- endif %}
    end
{%- if folding.staged %}
    // A pass ends with cell {{ cells - 1 }}, which has only {% if plan.erasures %}zero{% else %}1, in the first pass,{% endif %} above it.
    if (advance) {{ self.lane("kept", lanes - 1) }} <= between ? ({% if plan.erasures %}{{ self.unit_if("idle") }}{% else %}{{ self.unit_if("first_pass && !idle") }}{% endif %}) : {{ products[lanes - 1].0.value }};
{%- endif %}
end

// ---- From one pass to the next ----

wire {{ gf.range(1) }}discrepancy = idle ? {{ gf.part("syndromes", *passes, 0..1) }} : {{ gf.part("delta_next", *stored, 0..1) }};
{% if folded -%}
// Testing both sides lets the multiplexer above share its logic cells with `factor`.
wire is_nonzero = idle ? {{ gf.part("syndromes", *passes, 0..1) }} != {{ gf.zeros(1) }} : {{ gf.part("delta_next", *stored, 0..1) }} != {{ gf.zeros(1) }};
wire may_grow = idle || (!grow && (!slack[{{ count_bits }}] || (&slack)));  // the slack will not be negative
{% endif -%}
{% if plan.erasures %}
// The first passes take one erasure each.
{% if folding.shelves -%}
wire {{ gf.range(1) }}queued = idle ? {{ gf.part("erasures", *passes, 0..1) }} : {{ self.theta(self.lanes..self.lanes + 1) }};
reg overflowed;
wire marked = queued != {{ gf.zeros(1) }} && (idle || erasing);
wire {{ gf.range(1) }}factor_next = marked ? queued : discrepancy;
{% else -%}
reg {{ gf.range(passes) }}stack;
reg [{{ passes }}:0] stacked;
wire {{ gf.range(passes) }}queued = idle ? erasures : stack;
wire [{{ passes }}:0] marked = idle ? marks : stacked;
wire {{ gf.range(1) }}factor_next = marked[0] ? {{ gf.part("queued", *passes, 0..1) }} : discrepancy;
{% endif -%}
{% endif %}
always @(posedge clk) begin
    if ({% if folding.anticipates %}turning{% else %}advance{% if folded %} && between{% endif %}{% endif %}) begin
{%- if plan.erasures %}
        {{ self.set("factor", "factor_next") }}
        erasing <= {{ self.marked() }};
{%- if folding.shelves %}
        if (idle) overflowed <= too_many;
{%- else %}
        stack <= queued >> {{ gf.bits() }};
        stacked <= marked >> 1;
{%- endif %}
{%- else %}
        {{ self.set("factor", "discrepancy") }}
{%- endif %}
{%- if folded %}
        grow <= {% if plan.erasures %}!{{ self.marked() }} && {% endif %}is_nonzero && may_grow;
{%- endif %}
    end
end

always @(posedge clk) begin
{%- if folding.anticipates %}
    if (turning) begin
{%- endif %}
    if ({% if !folding.anticipates %}advance && {% endif %}idle) begin
        slack <= {{ count_bits + 1 }}'d0;
{%- if plan.erasures %}
        roots <= {{ self.count(0) }};
{%- endif %}
    end else {% if !folding.anticipates %}if (advance{% if folded %} && pass_end{% endif %}) {% endif %}begin
{%- if plan.erasures %}
        if (erasing) begin
            roots <= roots + {{ self.count(1) }};
        end else if (grow) begin
            roots <= roots + {{ self.low_slack() }} + {{ self.count(1) }};
{%- else %}
        if (grow) begin
{%- endif %}
            slack <= ~slack;
        end else begin
            slack <= slack + {{ count_bits + 1 }}'d1;
        end
    end
{%- if folding.anticipates %}
    end
{%- endif %}
end
{% if folding.weighs %}
// gamma_next = gamma * w{% if lanes > 1 %}^{{ lanes }}{% endif %}. Until the locator first grows, any gamma but zero will do.
{{ weights }}
{% endif -%}
{% if folding.anticipates %}
reg growing;  // turning && (idle || grow), worked out a clock ahead

always @(posedge clk) begin
    growing <= advance_next && (advance ? idle_next || (!idle && pass_ending && grow) : idle || (pass_end && grow));
    if (growing) gammas <= idle ? {{ gf.multiples(self.first_gamma().as_str()) }} : factors;
end
{% else -%}
{% if folded %}
reg grown;  // pass_end && grow, worked out a clock ahead
{% endif %}
always @(posedge clk) begin
{%- if folded %}
    if (advance) grown <= !idle && pass_ending && grow;
{%- endif %}
    if (advance && idle) {{ self.set("gamma", self.first_gamma().as_str()) }}
    else if (advance && {% if folded %}grown{% else %}grow{% endif %}) {% if folding.prepared %}gammas <= factors{% else %}gamma <= factor{% endif %};
{%- if folding.weighs %}
    else if (advance && first_pass) gamma <= gamma_next;
{%- endif %}
end
{% endif %}
assign evaluator = {{ self.delta(0..plan.degree()) }};
assign locator = {{ self.delta(self.gap()..self.gap() + plan.degree() + 1) }};
{% if !plan.erasures -%}
assign roots = {{ self.errors() }};
{% endif -%}
assign solved = {{ self.conditions()|join(" && ") }};
