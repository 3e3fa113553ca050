{% for span in spans -%}
reg {{ span.name }};  // {{ span.meaning }}
{% endfor -%}
{% if has_last -%}
wire {{ name }}_last = {{ name }}_active && !{{ name }}_stepping;
{% endif -%}
{% if !delays.is_empty() -%}
// The same flags for later stages: _dN is N ticks behind.
{% for (copies, _) in delays -%}
reg {{ copies|join(", ") }};
{% endfor -%}
{% endif %}
{% if let Some((lfsr, running)) = counter -%}
reg [{{ lfsr.bits - 1 }}:0] {{ name }}_beat;  // counts the beats in LFSR order

always @(posedge clk) begin
    if (advance) {{ name }}_beat <= {{ running }} ? {{ lfsr.next(self.register().as_str()) }} : {% if is_shortenable %}start_beat;{% else %}{{ lfsr.bits }}'d0;  // 0 is beat 1{% endif %}
end
{% endif %}
always @(posedge clk) begin
    if (advance) begin
{%- for span in spans %}
        {{ span.name }} <= {{ span.next }};{% if let Some(beat) = span.reached %}  // beat {{ beat }}{% endif %}
{%- endfor %}
{%- for (copies, sources) in delays %}
        {{ spell::concat(copies.iter()) }} <= {{ spell::concat(sources.iter()) }};
{%- endfor %}
        if (clearing) begin
{%- for span in spans %}
            {{ span.name }} <= 1'b0;
{%- endfor %}
{%- for (copies, _) in delays %}
            {{ spell::concat(copies.iter()) }} <= {{ spell::zero(copies.len()) }};
{%- endfor %}
        end
    end
end
