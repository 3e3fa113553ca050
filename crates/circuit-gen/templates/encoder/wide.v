{% if layout.kept() > 0 -%}
reg {{ gf.range(layout.kept()) }}remainder;  // of {% if gf.is_modular() %}-{% endif %}x^{{ layout.degree }} m(x) over g(x); {{ gf.unit() }} i is the coefficient of x^i
{% endif -%}
{% if layout.keeps_parity() -%}
reg parity;  // of the message so far together with its remainder
{% endif %}
{% if layout.realigns() -%}
// The division runs {{ self::counted(layout.spare, gf.unit()) }} late. It starts on zeros, which change nothing, and so its last step ends on the last message {{ gf.unit() }}.
reg {{ gf.range(layout.spare) }}late;
{% endif %}
// One step takes {{ self::counted(layout.divided(), gf.unit()) }} of the message in at the high end.
{%- if layout.check_beats > 1 %} While the check {{ gf.unit() }}s go out, the register only shifts.{% endif %}
wire {{ gf.range(layout.divided()) }}feedback = {{ layout.feedback() }};

// divided = feedback(x) * x^{{ layout.degree }} mod g(x)
{%- if layout.kept() > layout.lanes %}, plus the rest of the remainder times x^{{ layout.lanes }}{% endif %}
{%- if layout.parity_lane.is_some() %}; bit {{ layout.degree }} is the parity{% endif %}
{{ division }}

{% if layout.kept() > 0 || layout.keeps_parity() -%}
always @(posedge clk) begin
{%- for clearing in ["if (rst)", "end else if (step && block_end)"] %}
    {{ clearing }} begin
{%- if layout.kept() > 0 %}
        remainder <= {{ gf.zeros(layout.kept()) }};
{%- endif %}
{%- if layout.keeps_parity() %}
        parity <= 1'b0;
{%- endif %}
{%- if layout.realigns() %}
        late <= {{ gf.zeros(layout.spare) }};
{%- endif %}
{%- endfor %}
    end else if (step) begin
{%- if layout.kept() > 0 %}
        remainder <= {{ layout.next_remainder() }};
{%- endif %}
{%- if layout.keeps_parity() %}
        parity <= {{ layout.next_parity() }};
{%- endif %}
{%- if layout.realigns() %}
        late <= {{ layout.spare_lanes() }};
{%- endif %}
    end
end
{% endif %}
{% if layout.spare > 0 -%}
// The check {{ gf.unit() }}s start in the spare lanes of the last message beat.
{% endif -%}
assign m_axis_tdata = {{ layout.code_beat() }};
