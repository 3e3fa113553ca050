{% let range = spell::range(bits) -%}
{% if !fold.is_empty() -%}
// folded = (the last {{ phrase::counted(width - bits, "bit") }} of a beat) * x^{{ bits }} mod g(x). No feedback passes through here.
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
