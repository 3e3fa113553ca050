{% let top = bits - 1 -%}
// The product in GF(2^{{ bits }}). a1, a2, ... are a0 times x, x^2, ..., and the bits of b pick among them.
function [{{ top }}:0] gf_mul(input [{{ top }}:0] a0, input [{{ top }}:0] b);
    reg [{{ top }}:0] {% for bit in 1..bits %}a{{ bit }}{% if !loop.last %}, {% endif %}{% endfor %};
    begin
        {% include "field/doubling.v" %}
        gf_mul = {{ sum }};
    end
endfunction
