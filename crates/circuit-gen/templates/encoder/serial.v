// The message m(x) enters at the high end, which multiplies it by x^{{ degree }}.
// After its last {{ gf.unit() }} the register holds x^{{ degree }} m(x) mod g(x), and the gate stops the feedback.
// The remainder then shifts out and leaves zeros behind for the next message.
reg {{ gf.range(degree) }}remainder;  // {{ gf.unit() }} i is the coefficient of x^i
wire {{ gf.range(1) }}feedback = checking ? {{ gf.zeros(1) }} : {{ feedback }};

{{ shift }}

{% if extended -%}
// The parity of the bits sent so far goes out last, which also clears it.
reg parity;
assign m_axis_tdata = block_end ? parity : checking ? {{ check }} : message;

always @(posedge clk) begin
    if (rst) parity <= 1'b0;
    else if (step) parity <= parity ^ m_axis_tdata;
end
{% else -%}
// The switch: the message passes through, and the {% if gf.is_modular() %}negated {% endif %}remainder follows it.
assign m_axis_tdata = checking ? {{ check }} : message;
{% endif %}
