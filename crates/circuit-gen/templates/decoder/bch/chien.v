assign launch = done;

// ---- Chien search ----

// Term i of the locator turns by r^i for each position, so that the sum of the
// terms is zero exactly at an error.
{% for rotor in rotors -%}
{{ rotor }}

{% endfor -%}
{{ values }}
reg [{{ lanes * bits - 1 }}:0] value;  // the locator at each lane of the beat
reg [2:0] hopeless;  // too many errors, for each stage of the search
reg [{{ count_bits - 1 }}:0] roots_due, roots_due_d1;
assign failed = hopeless[2];

always @(posedge clk) begin
    if (advance) begin
        {% if let Some(stepping) = stepping %}if (!{{ stepping }}) {% endif %}{hopeless[0], roots_due} <= {too_many, degree};
        hopeless[2:1] <= hopeless[1:0];
        roots_due_d1 <= roots_due;
        expected <= roots_due_d1;
        value <= value_next;
{%- for lane in 0..lanes %}
        {{ spell::slice("fix", *lanes, *lane, 1) }} <= !hopeless[1] && {{ spell::slice("value", lanes * bits, lane * bits, *bits) }} == {{ spell::zero(bits) }};
{%- endfor %}
    end
end
