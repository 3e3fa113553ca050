{% let locator_bits = (errors + 1) * bits -%}
{% let copies = instances.len() -%}
// ---- Key equation ----

wire [{{ (2 * errors - 1) * bits - 1 }}:0] syndromes = {{ syndromes }};

{% if copies == 1 -%}
wire done, too_many;
wire [{{ locator_bits - 1 }}:0] locator;
wire [{{ count_bits - 1 }}:0] degree;

{{ instances[0] }}
{% else %}
// Blocks come faster than one solver works, so {{ copies }} take them in turn.
reg [{{ copies - 1 }}:0] turn;

{% for instance in instances -%}
wire done_{{ loop.index0 }}, too_many_{{ loop.index0 }};
wire [{{ locator_bits - 1 }}:0] locator_{{ loop.index0 }};
wire [{{ count_bits - 1 }}:0] degree_{{ loop.index0 }};
{{ instance }}

{% endfor -%}
reg done, too_many;
reg [{{ locator_bits - 1 }}:0] locator;
reg [{{ count_bits - 1 }}:0] degree;

always @(posedge clk) begin
    if (clearing) begin
        turn <= {{ copies }}'d1;
        done <= 1'b0;
    end else if (advance) begin
        if (start) turn <= {{ spell::rotated("turn", *copies, 1) }};
        done <= {% for copy in 0..copies %}{% if copy > 0 %} || {% endif %}done_{{ copy }}{% endfor %};
    end
end

always @(posedge clk) begin
    if (advance) begin
        {too_many, degree, locator} <=
{%- for copy in 0..copies %}
            {% if copy > 0 %}| {% else %}  {% endif %}(done_{{ copy }} ? {too_many_{{ copy }}, degree_{{ copy }}, locator_{{ copy }}} : {{ spell::zero(locator_bits + count_bits + 1) }}){% if loop.last %};{% endif %}
{%- endfor %}
    end
end
{% endif -%}
