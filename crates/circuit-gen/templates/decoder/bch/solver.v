{% let t = fold.errors -%}
{% let word = fold.word() -%}
{% let ticks = fold.ticks_a_word() -%}
{% let element = spell::range(fold.bits) -%}
{% let digit = spell::range(fold.digit) -%}
{% let lambda_bits = (t + 2) * word -%}
{% let previous_bits = (t + 4) * word - fold.digit -%}
// ---- Sequence: {{ t }} passes of {{ t + 2 }} steps of {{ self::counted(ticks, "tick") }}, counted one-hot ----

reg busy;
reg idle;  // !busy, for the many registers that are set up between blocks
reg [{{ t - 1 }}:0] pass;
reg [{{ t + 1 }}:0] step;
{% if ticks > 1 -%}
reg [{{ ticks - 1 }}:0] tick;
{% endif -%}
reg swap;  // this pass lengthens the locator
reg finishing;  // the last tick of the last pass

// The last tick of {% if ticks > 1 %}a step, of {% endif %}a pass, and of a pass with a swap. Idle ticks count too, which sets up the first pass.
reg {% if ticks > 1 %}step_ends, {% endif %}pass_ends, swapping;

wire idle_next = busy ? finishing : !start;
wire pass_ends_next = {% if ticks > 1 %}tick[{{ ticks - 2 }}] && step[{{ t + 1 }}]{% else %}step[{{ t }}]{% endif %};

always @(posedge clk) begin
    if (advance) begin
        busy <= !clearing && !idle_next;
        idle <= idle_next;
{%- if ticks > 1 %}
        step_ends <= idle_next || busy && tick[{{ ticks - 2 }}];
{%- endif %}
        pass_ends <= idle_next || busy && pass_ends_next;
        swapping <= idle_next || busy && pass_ends_next && swap;
        finishing <= !clearing && busy && pass_ends_next && pass[{{ t - 1 }}];
        done <= !clearing && finishing;
    end
end

always @(posedge clk) begin
    if (idle) begin
{%- if ticks > 1 %}
        tick <= {{ ticks }}'d1;
{%- endif %}
        step <= {{ t + 2 }}'d1;
        pass <= {{ t }}'d1;
    end else if (advance) begin
{%- if ticks > 1 %}
        tick <= {{ spell::rotated("tick", *ticks, 1) }};
        if (tick[{{ ticks - 1 }}]) step <= {{ spell::rotated("step", t + 2, 1) }};
{%- else %}
        step <= {{ spell::rotated("step", t + 2, 1) }};
{%- endif %}
        if (pass_ends) pass <= pass << 1;
    end
end

// ---- Syndromes ----

reg {{ element }}{{ held|join(", ") }};
{{ squares|join("\n") }}

// Step j of pass i picks S(2i + 3 - j). S1 would only ever meet a zero coefficient.
reg [{{ 2 * t - 1 }}:2] pick;
reg {{ element }}syndrome;
wire {{ element }}picked = {{ selected }};

always @(posedge clk) begin
    if (idle) {{ spell::concat(held.iter()) }} <= syndromes;
    if (advance{% if ticks > 1 %} && step_ends{% endif %}) begin
        pick <= pass_ends ? {{ first_pick }} : pick >> 1;
        syndrome <= picked;
    end
end

// ---- Locator: lambda becomes gamma * lambda + delta * previous ----

// Both polynomials circulate in shift registers, the constant term and its top digit first.
// `previous` takes two steps longer to come round, which multiplies it by x^2.
reg [{{ lambda_bits - 1 }}:0] lambda;
reg [{{ previous_bits - 1 }}:0] previous;
wire {{ digit }}lambda_digit = {{ spell::slice("lambda", *lambda_bits, lambda_bits - fold.digit, *fold.digit) }};
wire {{ digit }}previous_digit = {{ spell::slice("previous", *previous_bits, previous_bits - fold.digit, *fold.digit) }};
reg {{ digit }}lambda_kept, previous_kept;  // the same a tick later, by when `swap` is known

reg {{ element }}delta;  // the discrepancy
reg {{ element }}gamma;  // the discrepancy at the last swap
{% if ticks > 1 -%}
reg {{ element }}update;
{% endif -%}
{{ update }}
{% if ticks > 1 -%}
wire [{{ word - 1 }}:0] head = {% if word > fold.bits %}{{ "{" }}{{ spell::zero(word - fold.bits) }}, update_next}{% else %}update_next{% endif %};
{% endif %}
always @(posedge clk) begin
    if (advance) begin
        if (idle) begin
            lambda <= {{ "{" }}{{ word }}'d1, {{ spell::zero(lambda_bits - word) }}};  // 1
            previous <= {{ "{" }}{{ 2 * word }}'d1, {{ spell::zero(previous_bits - 2 * word) }}};  // x
        end else begin
{%- if ticks > 1 %}
            lambda <= {{ "{" }}{{ spell::slice("lambda", *lambda_bits, 0, lambda_bits - fold.digit) }}, {{ spell::slice("head", *word, 0, *fold.digit) }}};
            if (step_ends) lambda[{{ word - 1 }}:0] <= head;
{%- else %}
            lambda <= {{ spell::shift_in("lambda", *lambda_bits, *word, "update_next") }};
{%- endif %}
            previous <= {{ spell::shift_in("previous", *previous_bits, *fold.digit, "swap ? lambda_kept : previous_kept") }};
        end
        // The top two coefficients would come round as the bottom two.
        if (!busy || step[{{ t }}] || step[{{ t + 1 }}]) {lambda_kept, previous_kept} <= {{ spell::zero(2 * fold.digit) }};
        else {lambda_kept, previous_kept} <= {lambda_digit, previous_digit};
{%- if ticks > 1 %}
        update <= step_ends ? {{ spell::zero(fold.bits) }} : update_next;
{%- endif %}
    end
end

// ---- The next discrepancy, from the coefficients as they come out of the update ----

wire {{ digit }}fresh_digit = {{ spell::slice("lambda", *lambda_bits, word - fold.digit, *fold.digit) }};
{% if ticks > 1 -%}
reg {{ element }}term;
{% endif -%}
{{ term }}
reg {{ element }}sum;

// Passes done less the locator's length, in two's complement. The locator may grow only while
// this is not negative, and that negates it.
reg [{{ count_bits }}:0] slack;

always @(posedge clk) begin
    if (advance) begin
{%- if ticks > 1 %}
        term <= step_ends ? {{ spell::zero(fold.bits) }} : term_next;
{%- endif %}
        // No coefficient has come out yet in step 0.
        sum <= step[0] ? {{ spell::zero(fold.bits) }} : sum ^ {% if ticks > 1 %}(term_next & {{ spell::replicate(*fold.bits, "step_ends") }}){% else %}term_next{% endif %};
        swap <= (|delta) && !slack[{{ count_bits }}];
    end
    if (advance && pass_ends) begin
        delta <= busy ? sum ^ term_next : syndromes[{{ fold.bits - 1 }}:0];
        slack <= idle ? {{ spell::zero(count_bits + 1) }} : (swap ? ~slack : slack) + {{ count_bits + 1 }}'d1;
    end
    if (advance && swapping) gamma <= idle ? {{ fold.bits }}'d1 : delta;
end

assign locator = {{ locator }};
assign degree = {{ count_bits }}'d{{ t }} - slack[{{ count_bits - 1 }}:0];
assign too_many = slack[{{ count_bits }}];
