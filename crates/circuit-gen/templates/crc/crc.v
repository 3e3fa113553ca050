{% let range = spell::range(bits) -%}
localparam {{ range }}INIT = {{ init }};
{%- if let Some(xorout) = xorout %}
localparam {{ range }}XOROUT = {{ xorout }};
{%- endif %}
{%- if let Some(matched) = matched %}
localparam {{ range }}MATCH = {{ matched }};  // the CRC of any frame that ends in its own CRC
{%- endif %}

{% if let Some(keep) = keep -%}
{{ keep.intake }}
{%- endif %}

{% if !swap.is_empty() -%}
// The first byte holds the highest powers, so it goes on top.
{{ swap }}
{%- endif %}

{% if !fold.is_empty() -%}
// folded = (the last {{ self::counted(width - bits, "bit") }} of a beat) * x^{{ bits }} mod g(x). No feedback passes through here.
{{ fold }}
reg {{ range }}tail;
{%- endif %}

// `head` is the CRC register with the first bits of a beat added; {{ orientation }}. It is divided on the way out, which leaves the loop one LUT shorter.
{%- if biased %}
// It is kept XORed with XOROUT, so that the output needs no inverters.
reg {{ range }}biased_head;
wire {{ range }}head = biased_head ^ XOROUT;
{%- else %}
reg {{ range }}head;
{%- endif %}
reg starting;  // the next beat starts a frame

// remainder = head * x^{{ width }}{% if !fold.is_empty() %} + tail{% endif %} mod g(x)
{{ division }}

always @(posedge clk) begin
    if ({{ load }}) begin
{%- if biased %}
        biased_head <= (starting ? INIT ^ XOROUT : remainder ^ XOROUT) ^ {{ first_bits }};
{%- else %}
        head <= (starting ? INIT : remainder) ^ {{ first_bits }};
{%- endif %}
{%- if !fold.is_empty() %}
        tail <= folded;
{%- endif %}
    end
end

always @(posedge clk) begin
    if (rst) starting <= 1'b1;
    else if ({{ valid }}) starting <= {{ last }};
end

{% if let Some(keep) = keep -%}
{{ keep.trimming }}
{%- endif %}

{{ reflection }}

reg {{ spell::range(delay) }}ended;  // follows the last beat of a frame to the output

always @(posedge clk) crc <= {{ result }};

always @(posedge clk) begin
    if (rst) begin
        ended <= {{ spell::zero(delay) }};
        crc_valid <= 1'b0;
    end else begin
        ended <= {{ next_ended }};
        crc_valid <= {{ spell::slice("ended", *delay, delay - 1, 1) }};
    end
end
{% if matched.is_some() %}
assign crc_match = crc_valid & (crc == MATCH);
{%- endif %}
