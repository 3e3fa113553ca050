{% macro next() -%}
{{ counter.name }} <= {% if let Some(wrap) = wrap %}{{ wrap }} ? {{ lfsr.bits }}'d0 : {% endif %}{{ lfsr.next(counter.name) }};{% if wrap.is_some() %}  // 0 is beat 1{% endif %}
{%- endmacro -%}
{% if has_register -%}
reg [{{ lfsr.bits - 1 }}:0] {{ counter.name }};  // counts {{ counter.length }} beats in LFSR order, which needs no carry chain
{% endif -%}
{% for flag in flags -%}
reg {{ flag.name }};  // high on beat {{ flag.beat + 1 }} of {{ counter.length }}
{% endfor %}
{% if has_register && counter.from_last -%}
always @(posedge clk) begin
    if ({{ counter.step }}) {{ next() }}
end

{% endif -%}
always @(posedge clk) begin
{%- if let Some(restart) = counter.restart %}
    if ({{ counter.step }}) begin
    if ({{ restart }}) begin
{%- else %}
    if (rst) begin
{%- endif %}
{%- if has_register && !counter.from_last %}
        {{ counter.name }} <= {{ lfsr.bits }}'d0;  // beat 1
{%- endif %}
{%- for flag in flags %}
        {{ flag.name }} <= 1'b{% if flag.beat == counter.start() %}1{% else %}0{% endif %};
{%- endfor %}
    end else {% if counter.restart.is_none() %}if ({{ counter.step }}) {% endif %}begin
{%- if has_register && !counter.from_last %}
        {{ next() }}
{%- endif %}
{%- for flag in flags %}
        {{ flag.name }} <= {{ flag.next }};{% if let Some(beat) = flag.reached %}  // follows beat {{ beat }}{% endif %}
{%- endfor %}
    end
{%- if counter.restart.is_some() %}
    end
{%- endif %}
end
