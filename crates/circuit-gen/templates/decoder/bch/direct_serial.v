{% include "decoder/bch/power_sums.v" %}
{% if errors > 1 -%}
// ---- Determinants ----

{% if errors == 2 -%}
// a = S1^3 + S3. A one at position X adds X S1^2 + X^2 S1 to it, which is linear in S1, so it
// follows the arriving bits without a multiplier.
{% else -%}
// a = S1^3 + S3, a_s1 = a S1, b = S1^2 S3 + S5 and e = a^2 + S1 b. A one at position X changes
// each by a linear function of the others, so they follow the arriving bits without a multiplier.
{% endif -%}
{% for determinant in determinants -%}
{{ determinant }}

{% endfor -%}
{% endif -%}
{% if !aligned.is_empty() -%}
// Scaled so that the first bit of the word is at X = 1.
{{ aligned|join("\n") }}
{% endif -%}
