{% let symbol = gf.range(1) -%}
{% let p = gf.constant(*prime) -%}
// Arithmetic modulo {{ prime }}.
{% if calls.contains("gf_reduce") -%}
function {{ symbol }}gf_reduce(input {{ symbol }}a);
    gf_reduce = a >= {{ p }} ? a - {{ p }} : a;
endfunction
{% endif %}
{% if calls.contains("gf_add") || calls.contains("gf_mul") -%}
function {{ symbol }}gf_add(input {{ symbol }}a, input {{ symbol }}b);
    gf_add = a >= {{ p }} - b ? a + b - {{ p }} : a + b;
endfunction
{% endif %}
{% if calls.contains("gf_sub") -%}
function {{ symbol }}gf_sub(input {{ symbol }}a, input {{ symbol }}b);
    gf_sub = a < b ? a - b + {{ p }} : a - b;
endfunction
{% endif %}
{% if calls.contains("gf_mul") -%}
function {{ symbol }}gf_mul(input {{ symbol }}a, input {{ symbol }}b);
    begin
        gf_mul = b[{{ gf.bits() - 1 }}] ? a : {{ gf.zeros(1) }};
{%- for bit in (0..gf.bits() - 1).rev() %}
        gf_mul = gf_add(gf_add(gf_mul, gf_mul), b[{{ bit }}] ? a : {{ gf.zeros(1) }});
{%- endfor %}
    end
endfunction
{% endif %}
{% for (factor, entries) in tables %}
function {{ symbol }}gf_times_{{ factor }}(input {{ symbol }}a);
    case (a)
{%- for (operand, multiple) in entries %}
        {{ operand }}: gf_times_{{ factor }} = {{ multiple }};
{%- endfor %}
        default: gf_times_{{ factor }} = {{ gf.zeros(1) }};
    endcase
endfunction
{% endfor %}
