reg empty;  // the frame has no bytes at all
{%- if steps.is_empty() %}

always @(posedge clk) empty <= starting & ~beat_has_bytes;

wire {{ range }}trimmed = empty ? INIT : remainder;
{%- else %}
reg {{ spell::range(steps.len()) }}head_spare;

always @(posedge clk) begin
    empty <= starting & ~beat_has_bytes;
    head_spare <= beat_spare;
end
{%- for step in steps %}

// Each zeroed byte multiplied the remainder by x^8. This stage takes back {{ self::counted(step.bytes, "byte") }}.
reg {{ range }}padded{{ step.bytes }};
reg {{ spell::range(step.spare_bits) }}spare{{ step.bytes }};

always @(posedge clk) begin
    padded{{ step.bytes }} <= {{ step.source }};
    spare{{ step.bytes }} <= {{ step.spare_source }};
end

// less{{ step.bytes }} = padded{{ step.bytes }} * x^-{{ 8 * step.bytes }} mod g(x)
{{ step.network }}
{%- endfor %}

wire {{ range }}trimmed = {{ trimmed }};
{%- endif %}
