{% let t = fold.errors -%}
{% let m = fold.bits -%}
{% let cells = fold.cells() -%}
{% let ticks = fold.ticks_a_step() -%}
{% let factor_bits = fold.factor_bits() -%}
{% let element = spell::range(fold.bits) -%}
{% let zero = self.constant(0) -%}
// ---- Sequence: {{ t }} passes of {{ cells }} steps of {{ self::counted(ticks, "tick") }}, counted one-hot ----

// A block starts in the last tick of pass 0, which only fetches the first discrepancy.
reg busy;
reg idle;  // !busy, for the many registers that are set up between blocks
reg [{{ t }}:0] pass;
reg [{{ cells - 1 }}:0] step;
{% if ticks > 1 -%}
reg [{{ ticks - 1 }}:0] tick;
wire step_ends = tick[{{ ticks - 1 }}];
reg shifting;  // a tick that ends a step, worked out a clock ahead as it drives so much
{% endif -%}
wire last_step = step[{{ cells - 1 }}];
{% if ticks > 1 %}reg pass_ends;{% else %}wire pass_ends = last_step;{% endif %}
wire finishing = busy && pass[{{ t }}] && {% if ticks > 1 %}step[{{ t + 1 }}] && tick[{{ ticks - 2 }}]{% else %}step[{{ t }}]{% endif %};
wire busy_next = busy ? !finishing : start;

always @(posedge clk) begin
    if (advance) begin
        busy <= !clearing && busy_next;
        idle <= !busy_next;
        done <= !clearing && finishing;
{%- if ticks > 1 %}
        tick <= idle ? {{ self.one_hot(*ticks, ticks - 1) }} : {{ spell::rotated("tick", *ticks, 1) }};
        pass_ends <= !busy || last_step && tick[{{ ticks - 2 }}];
{%- endif %}
    end
{%- if ticks > 1 %}
    shifting <= advance_next && (advance ? !busy || tick[{{ ticks - 2 }}] : step_ends);
{%- endif %}
    if ({% if ticks > 1 %}shifting{% else %}advance{% endif %}) step <= idle ? {{ self.one_hot(*cells, cells - 1) }} : {{ spell::rotated("step", *cells, 1) }};
    if (advance && (!busy || pass_ends)) pass <= idle ? {{ t + 1 }}'d1 : pass << 1;
end

// ---- A pass: cell i of present becomes gamma * present[i+1] + delta * previous[i] ----

// Both polynomials circulate in shift registers, the bottom cell first. From the bottom up, present holds the discrepancies to come, the locator's odd terms and its even terms. previous is the same for the locator as it was before it last grew, and falls behind by x^2 in each pass.
reg [{{ (cells - 2) * m - 1 }}:0] older;
reg {{ element }}scaled, mended;  // the two products
{% if ticks > 1 -%}
reg {{ element }}newest;
{% else -%}
wire {{ element }}newest = scaled ^ mended;
{% endif -%}
wire [{{ (cells - 1) * m - 1 }}:0] present = {newest, older};
reg [{{ cells * m - 1 }}:0] previous;
wire {{ element }}present_head = present[{{ m - 1 }}:0];
wire {{ element }}previous_head = previous[{{ m - 1 }}:0];
{% if ticks > 1 %}
// These two turn by a digit in each tick, and the multipliers take the top one.
{%- endif %}
reg [{{ factor_bits - 1 }}:0] delta;  // the discrepancy
reg [{{ factor_bits - 1 }}:0] gamma;  // the discrepancy when the locator last grew
reg grows;  // in this pass

{{ self.multiplier("scaled", "gamma", "present_head") }}

{{ self.multiplier("mended", "delta", "previous_head") }}

// The locator starts as a 1 above the top cell, and moves down into the cells of spent discrepancies.
wire seeding = busy && pass[{{ self.seed_pass() }}];
{% if ticks > 1 -%}
wire emptying = grows && last_step || {{ self.spent() }};
reg emptied;  // the same by the end of the step
{% else -%}
wire emptied = grows && last_step || {{ self.spent() }};
{% endif -%}
wire {{ element }}kept = emptied ? {{ self.seed("seeding && last_step") }} : grows ? present_head : previous_head;

always @(posedge clk) begin
    if ({% if ticks > 1 %}shifting{% else %}advance{% endif %}) begin
        older <= idle ? {{ self.first_older() }} : present[{{ (cells - 1) * m - 1 }}:{{ m }}];
        previous <= idle ? {{ self.first_previous() }} : {kept, previous[{{ cells * m - 1 }}:{{ m }}]};
    end
{%- if ticks > 1 %}
    if (advance && (!busy || tick[0])) newest <= idle ? {{ zero }} : scaled ^ mended;
{%- endif %}
    if (advance) begin
{%- if ticks > 1 %}
        emptied <= busy && emptying;
{%- endif %}
        scaled <= !busy || last_step ? {{ self.seed("seeding") }} : scaled_next;
        mended <= idle ? {{ zero }} : mended_next;
    end
end

// ---- Between passes ----

// Passes done less the locator's length, in two's complement. The locator may grow only while
// this is not negative, and that negates it.
reg [{{ count_bits }}:0] slack;
{% if ticks > 1 -%}
wire [{{ factor_bits - 1 }}:0] delta_turned = {{ spell::rotated("delta", *factor_bits, *fold.digit) }};
{% endif %}
always @(posedge clk) begin
    if (advance) begin
        if (idle) begin
            delta <= {{ spell::zero(factor_bits) }};
            gamma <= {{ self.one_hot(*factor_bits, factor_bits - fold.digit) }};  // 1{% if ticks > 1 %}, a tick before it is in place{% endif %}
            grows <= 1'b0;
            slack <= {{ spell::zero(count_bits + 1) }};
        end else begin
{%- if ticks > 1 %}
            delta <= pass_ends ? {% if factor_bits > fold.bits %}{{ "{" }}{{ spell::zero(factor_bits - m) }}, present_head}{% else %}present_head{% endif %} : delta_turned;
            gamma <= pass_ends && grows ? delta_turned : {{ spell::rotated("gamma", *factor_bits, *fold.digit) }};
{%- else %}
            if (pass_ends) delta <= present_head;
            if (pass_ends && grows) gamma <= delta;
{%- endif %}
            if (pass_ends) grows <= (|present_head) && !slack[{{ count_bits }}];
            if (step[0]{% if ticks > 1 %} && step_ends{% endif %}) slack <= (grows ? ~slack : slack) + {{ count_bits + 1 }}'d1;
        end
    end
end

assign locator = {{ self.locator() }};
assign degree = {{ count_bits }}'d{{ t }} - slack[{{ count_bits - 1 }}:0];
assign too_many = slack[{{ count_bits }}];
