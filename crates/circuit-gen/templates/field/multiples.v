{% let top = bits - 1 -%}
// A product in GF(2^{{ bits }}) takes two steps. The first gives a0 times 1, x, x^2, ..., from the bottom up, many of whose bits are the same signal. In the second, the bits of the other factor pick among these multiples.
function [{{ bits * bits - 1 }}:0] gf_multiples(input [{{ top }}:0] a0);
    reg [{{ top }}:0] {% for bit in 1..bits %}a{{ bit }}{% if !loop.last %}, {% endif %}{% endfor %};
    begin
        {% include "field/doubling.v" %}
        gf_multiples = {{ "{" }}{% for bit in (0..bits).rev() %}a{{ bit }}{% if !loop.last %}, {% endif %}{% endfor %}};
    end
endfunction
{% if let Some(sum) = sum %}
function [{{ top }}:0] gf_pick(input [{{ bits * bits - 1 }}:0] a, input [{{ top }}:0] b);
    gf_pick = {{ sum }};
endfunction
{% endif %}
