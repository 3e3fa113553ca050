{{ admitted }}

// The message enters at the high end, so the register divides x^{{ degree }} m(x) by g(x). Then the gate cuts the feedback, and the remainder shifts out{% if gf.is_modular() %}, negated,{% endif %} as the check {{ gf.unit() }}s.
wire {{ gf.range(1) }}feedback = checks ? {{ gf.zeros(1) }} : {{ gf.add(top, arriving) }};
assign dout = checks ? {{ gf.neg(top) }} : {{ arriving }};

{{ shift }}
