{% let t = fold.errors -%}
{% let word = fold.word() -%}
{% let ticks = fold.ticks_a_word() -%}
{% let element = verilog::range(fold.bits) -%}
{% let digit = verilog::range(fold.digit) -%}
{% let lambda_bits = (t + 2) * word -%}
{% let previous_bits = (t + 4) * word - fold.digit -%}
// ---- Sequence: {{ t }} passes of {{ t + 2 }} steps of {{ verilog::counted(ticks, "tick") }}, counted one-hot ----

reg busy;
reg idle;  // !busy, for the many registers that are set up between blocks
reg [{{ t - 1 }}:0] pass;
reg [{{ t + 1 }}:0] step;
reg pass_ends;  // also high while idle, which sets up the first pass
{% if ticks > 1 -%}
reg [{{ ticks - 1 }}:0] tick;
reg step_ends;  // likewise
{% else -%}
wire step_ends = 1'b1;
{% endif -%}
wire finishing = busy && pass_ends && pass[{{ t - 1 }}];
wire idle_next = busy ? finishing : !start;

always @(posedge clk) begin
    if (rst) begin
        busy <= 1'b0;
        idle <= 1'b1;
        done <= 1'b0;
        pass_ends <= 1'b1;
{%- if ticks > 1 %}
        step_ends <= 1'b1;
{%- endif %}
    end else if (advance) begin
        busy <= !idle_next;
        idle <= idle_next;
        done <= finishing;
{%- if ticks > 1 %}
        pass_ends <= idle_next || busy && tick[{{ ticks - 2 }}] && step[{{ t + 1 }}];
        step_ends <= idle_next || busy && tick[{{ ticks - 2 }}];
{%- else %}
        pass_ends <= idle_next || busy && step[{{ t }}];
{%- endif %}
    end
end

always @(posedge clk) begin
{%- if ticks > 1 %}
    if (advance) tick <= idle ? {{ ticks }}'d1 : {{ verilog::rotated("tick", *ticks, 1) }};
{%- endif %}
    if (idle) step <= {{ t + 2 }}'d1;
    else if (advance{% if ticks > 1 %} && tick[{{ ticks - 1 }}]{% endif %}) step <= {{ verilog::rotated("step", t + 2, 1) }};
    if (advance && pass_ends) pass <= idle ? {{ t }}'d1 : pass << 1;
end

// ---- Syndromes ----

reg {{ element }}{{ held|join(", ") }};
{{ squares|join("\n") }}

// Step j of pass i picks S(2i + 3 - j). S1 would only ever meet a zero coefficient.
reg [{{ 2 * t - 1 }}:2] pick;
reg {{ element }}syndrome;
wire {{ element }}picked = {{ selected }};

always @(posedge clk) begin
    if (idle) {{ verilog::concat(held.iter()) }} <= syndromes;
    if (advance && step_ends) begin
        pick <= pass_ends ? {{ first_pick }} : pick >> 1;
        syndrome <= pass_ends ? {{ verilog::zero(fold.bits) }} : picked;
    end
end

// ---- Locator: lambda becomes gamma * lambda + delta * previous ----

// Both polynomials circulate in shift registers, the constant term and its top digit first.
// `previous` takes two steps longer to come round, which multiplies it by x^2.
reg [{{ lambda_bits - 1 }}:0] lambda;
reg [{{ previous_bits - 1 }}:0] previous;
wire {{ digit }}lambda_digit = {{ verilog::slice("lambda", *lambda_bits, lambda_bits - fold.digit, *fold.digit) }};
wire {{ digit }}previous_digit = {{ verilog::slice("previous", *previous_bits, previous_bits - fold.digit, *fold.digit) }};
reg {{ digit }}lambda_kept, previous_kept;  // the same a tick later, by when `swap` is known

reg {{ element }}delta;  // the discrepancy
reg {{ element }}gamma;  // the discrepancy at the last swap
reg swap;  // this pass lengthens the locator
{% if ticks > 1 -%}
reg {{ element }}update;
{% endif -%}
{{ update }}
{% if ticks > 1 -%}
wire [{{ word - 1 }}:0] head = {% if word > fold.bits %}{{ "{" }}{{ verilog::zero(word - fold.bits) }}, update_next}{% else %}update_next{% endif %};
{% endif %}
always @(posedge clk) begin
    if (advance) begin
        if (idle) begin
            lambda <= {{ "{" }}{{ word }}'d1, {{ verilog::zero(lambda_bits - word) }}};  // 1
            previous <= {{ "{" }}{{ 2 * word }}'d1, {{ verilog::zero(previous_bits - 2 * word) }}};  // x
        end else begin
{%- if ticks > 1 %}
            lambda <= {{ "{" }}{{ verilog::slice("lambda", *lambda_bits, 0, lambda_bits - fold.digit) }}, {{ verilog::slice("head", *word, 0, *fold.digit) }}};
            if (step_ends) lambda[{{ word - 1 }}:0] <= head;
{%- else %}
            lambda <= {{ verilog::shift_in("lambda", *lambda_bits, *word, "update_next") }};
{%- endif %}
            previous <= {{ verilog::shift_in("previous", *previous_bits, *fold.digit, "swap ? lambda_kept : previous_kept") }};
        end
        // The top two coefficients would come round as the bottom two.
        if (!busy || step[{{ t }}] || step[{{ t + 1 }}]) {lambda_kept, previous_kept} <= {{ verilog::zero(2 * fold.digit) }};
        else {lambda_kept, previous_kept} <= {lambda_digit, previous_digit};
{%- if ticks > 1 %}
        update <= step_ends ? {{ verilog::zero(fold.bits) }} : update_next;
{%- endif %}
    end
end

// ---- The next discrepancy, from the coefficients as they come out of the update ----

wire {{ digit }}fresh_digit = {{ verilog::slice("lambda", *lambda_bits, word - fold.digit, *fold.digit) }};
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
        term <= step_ends ? {{ verilog::zero(fold.bits) }} : term_next;
{%- endif %}
        sum <= pass_ends ? {{ verilog::zero(fold.bits) }} : sum ^ (term_next & {{ verilog::replicate(*fold.bits, "step_ends") }});
        swap <= (|delta) && !slack[{{ count_bits }}];
    end
    if (advance && pass_ends) begin
        delta <= busy ? sum ^ term_next : syndromes[{{ fold.bits - 1 }}:0];
        slack <= idle ? {{ verilog::zero(count_bits + 1) }} : (swap ? ~slack : slack) + {{ count_bits + 1 }}'d1;
        if (!busy || swap) gamma <= busy ? delta : {{ fold.bits }}'d1;
    end
end

assign locator = {{ locator }};
assign degree = {{ count_bits }}'d{{ t }} - slack[{{ count_bits - 1 }}:0];
assign too_many = slack[{{ count_bits }}];
