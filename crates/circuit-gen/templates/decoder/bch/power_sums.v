// ---- Power sums ----

// Sj is the received word at x = r^j, where r is a root of {{ roots.polynomial }}.
// Bit i of an element of GF(2^{{ roots.bits() }}) is its coefficient of r^i.
{% for sum in sums -%}
{{ sum }}

{% endfor -%}
