// The remainder is held as its terms: sums within small groups of the last feedback's bits, which all its bits share. With a register behind them, synthesis builds each of those once.
reg {{ spell::range(*entries) }}tables;
{% if layout.rest() > 0 -%}
reg {{ gf.range(layout.rest()) }}rest;  // the low symbols of the last remainder
{% endif %}
// remainder = the last feedback(x) * x^{{ layout.degree }} mod g(x)
{%- if layout.rest() > 0 %}, plus rest(x) * x^{{ layout.lanes }}{% endif %}; symbol i is the coefficient of x^i
{{ sums }}

{% if layout.realigns() -%}
// The division runs {{ self::counted(layout.spare, gf.unit()) }} late. It starts on zeros, which change nothing, and so its last step ends on the last message symbol.
reg {{ gf.range(layout.spare) }}late;

{% endif -%}
// One step takes {{ layout.lanes }} symbols of the message in at the high end.
wire {{ gf.range(layout.lanes) }}feedback = {{ layout.binary_feedback() }};

// next_tables = the sums within each group of feedback bits
{{ tables }}

// While the check symbols go out, the remainder only shifts.
always @(posedge clk) begin
    if (rst) tables <= {{ spell::zero(*entries) }};
    else if (step && checking) tables <= {{ spell::zero(*entries) }};
    else if (step) tables <= next_tables;
end

{% if layout.rest() > 0 || layout.realigns() -%}
always @(posedge clk) begin
{%- for clearing in ["if (rst)", "end else if (step && block_end)"] %}
    {{ clearing }} begin
{%- if layout.rest() > 0 %}
        rest <= {{ gf.zeros(layout.rest()) }};
{%- endif %}
{%- if layout.realigns() %}
        late <= {{ gf.zeros(layout.spare) }};
{%- endif %}
{%- endfor %}
    end else if (step) begin
{%- if layout.rest() > 0 %}
        rest <= {{ layout.next_rest() }};
{%- endif %}
{%- if layout.realigns() %}
        late <= {{ layout.spare_lanes() }};
{%- endif %}
    end
end

{% endif -%}
// ---- Output ----

reg {{ gf.range(layout.lanes) }}out_data;
{% if layout.realigns() -%}
reg out_joint;  // the last message beat, in whose spare lanes the check symbols start
{% endif %}
always @(posedge clk) begin
    if (step) out_data <= checking ? {{ layout.check_beat() }} : message;
{%- if layout.realigns() %}
    if (step) out_joint <= message_end && !checking;
{%- endif %}
end

{% if layout.realigns() -%}
assign m_axis_tdata = out_joint ? {{ layout.late_joint_beat() }} : out_data;
{% else -%}
assign m_axis_tdata = out_data;
{% endif -%}
