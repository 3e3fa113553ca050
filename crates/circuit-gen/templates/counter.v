{% macro next() -%}
{{ counter.name }} <= {% if let Some(wrap) = wrap %}{{ wrap }} ? {{ lfsr.bits }}'d0 : {% endif %}{{ lfsr.next(counter.name) }};
{%- endmacro -%}
{% if has_register -%}
reg [{{ lfsr.bits - 1 }}:0] {{ counter.name }};  // counts {{ counter.length }} beats in LFSR order, which needs no carry chain
{% endif -%}
{% for flag in flags -%}
reg {{ flag.name }};  // high on beat {{ flag.beat + 1 }} of {{ counter.length }}
{% endfor %}
always @(posedge clk) begin
{%- if has_register && counter.from_last %}
    if ({{ counter.step }}) {{ next() }}
{%- endif %}
    if (rst) begin
{%- if has_register && !counter.from_last %}
        {{ counter.name }} <= {{ lfsr.bits }}'d0;
{%- endif %}
{%- for flag in flags %}
        {{ flag.name }} <= 1'b{% if flag.beat == counter.start() %}1{% else %}0{% endif %};
{%- endfor %}
    end else if ({{ counter.step }}) begin
{%- if has_register && !counter.from_last %}
        {{ next() }}
{%- endif %}
{%- for flag in flags %}
        {{ flag.name }} <= {{ flag.next }};
{%- endfor %}
    end
end
