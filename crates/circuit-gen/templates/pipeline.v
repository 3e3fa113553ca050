{% for constant in constants -%}
{{ constant }}
{% endfor %}
{% if let Some(enable) = enable -%}
wire {{ enable }};  // the whole pipeline moves on by one clock
{% endif %}
// A name that ends in _N belongs to the beat that came in N clocks ago.
{%- for delay in control.iter().chain(data.iter()) %}
reg {{ spell::range(delay.bits) }}{{ delay.name }};
{%- endfor %}
{% for section in sections %}
{{ section }}
{% endfor %}
// ---- Delay lines ----

always @(posedge clk) begin
    if (rst) begin
{%- for delay in control %}
        {{ delay.name }} <= 1'b0;
{%- endfor %}
    end else {% if let Some(enable) = enable %}if ({{ enable }}) {% endif %}begin
{%- for delay in control %}
        {{ delay.name }} <= {{ delay.source }};
{%- endfor %}
    end
end
{%- if !data.is_empty() %}

always @(posedge clk) begin
{%- if let Some(enable) = enable %}
    if ({{ enable }}) begin
{%- for delay in data %}
        {{ delay.name }} <= {{ delay.source }};
{%- endfor %}
    end
{%- else %}
{%- for delay in data %}
    {{ delay.name }} <= {{ delay.source }};
{%- endfor %}
{%- endif %}
end
{%- endif %}
