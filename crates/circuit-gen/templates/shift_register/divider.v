{{ admitted }}

// Long division. The {{ gf.unit() }} that is about to leave the register{% if gf.bits() > 1 %}, over the leading coefficient of g(x),{% endif %} is the next {{ gf.unit() }} of the quotient.
{% if !quotient.network.is_empty() -%}
// quotient = the top stage / {{ leading }}
{{ quotient.network }}
{% endif -%}
assign dout = {{ quotient.rows[0] }};

// A shift brings down din and subtracts dout times g(x){% if gf.is_modular() %}: the taps are those of -g(x){% endif %}.
{{ shift }}
