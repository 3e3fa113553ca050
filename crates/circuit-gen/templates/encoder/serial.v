{% if words > 1 -%}
// {{ words }} interleaved codewords are one multiple of {{ divisor }}: between its taps the register only shifts.
{% endif -%}
// The message m(x) enters at the high end, which multiplies it by x^{{ degree }}.
// After its last {{ gf.unit() }} the register holds x^{{ degree }} m(x) mod {{ divisor }}, and the gate stops the feedback.
// The remainder then shifts out and leaves zeros behind for the next message.
reg {{ gf.range(degree) }}remainder;  // {{ gf.unit() }} i is the coefficient of x^i
wire {{ gf.range(1) }}feedback = checking ? {{ gf.zeros(1) }} : {{ feedback }};

{{ shift }}

{% if let Some(flag) = parity_flag -%}
// The parity of {% if words > 1 %}each word's{% else %}the{% endif %} bits sent so far goes out last, which also clears it.
reg {{ spell::range(words) }}parity;
assign {{ sent }} = {{ flag }} ? {{ self.parity() }} : checking ? {{ check }} : message;

always @(posedge clk) begin
    if (rst) parity <= {{ spell::zero(words) }};
    else if (step) parity <= {{ self.next_parity() }};
end
{% else -%}
// The switch: the message passes through, and the {% if gf.is_modular() %}negated {% endif %}remainder follows it.
assign {{ sent }} = checking ? {{ check }} : message;
{% endif %}
