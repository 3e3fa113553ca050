assign launch = done;

// ---- Chien search ----

// Term i of the locator turns by r^(i-{{ errors / 2 }}) for each position, so that the sum of the terms is zero exactly at an error.
{% for rotor in rotors -%}
{{ rotor }}

{% endfor -%}
{{ value }}

// A word with too many errors is left alone, so it falls short of any count that is due.
reg {% for tick in 0..=value.ticks %}hopeless_d{{ tick }}{% if !loop.last %}, {% endif %}{% endfor %};
reg [{{ count_bits - 1 }}:0] {% for tick in 0..=value.ticks %}due_d{{ tick }}{% if !loop.last %}, {% endif %}{% endfor %};

always @(posedge clk) begin
    if (advance) begin
        if (done) begin
            hopeless_d0 <= too_many;
            due_d0 <= too_many ? {{ count_bits }}'d{{ errors }} : degree;
        end
{%- for tick in 0..value.ticks %}
        hopeless_d{{ tick + 1 }} <= hopeless_d{{ tick }};
        due_d{{ tick + 1 }} <= due_d{{ tick }};
{%- endfor %}
        expected <= due_d{{ value.ticks }};
{%- for lane in 0..lanes %}
        {{ spell::slice("fix", *lanes, *lane, 1) }} <= !hopeless_d{{ value.ticks }} && {{ value.is_zero(*lane) }};
{%- endfor %}
    end
end
