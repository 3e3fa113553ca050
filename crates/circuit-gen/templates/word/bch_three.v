{% let range = gf.range(1) -%}
{{ cube }}
{% for square in squares %}
{{ square }}
{% endfor %}
// The errors are at the roots of c3 X^3 + c2 X^2 + c1 X + c0. With one error or none all of that is zero, and X + s1 takes its place.
wire few = ~(|c3);
wire {{ range }}minor = s5 ^ {{ gf.mul("s3", "s1_squared") }};
wire {{ range }}c2 = {{ gf.mul("s1", "c3") }};
wire {{ range }}c1 = minor | { {{- spell::zero(gf.bits() - 1) }}, few};
wire {{ range }}c0 = (few ? s1 : c3_squared) ^ {{ gf.mul("s1", "minor") }};
wire three_or_one = |c0;
wire [1:0] degree = {~few, three_or_one};
wire misfit = |minor;
{% for network in multiples %}
{{ network }}
{% endfor %}
// root[i]: c3 X^3 + c2 X^2 + c1 X = c0
wire [{{ roots.len() - 1 }}:0] root;
{%- for root in roots %}
assign root[{{ loop.index0 }}] = ({{ root }}) == c0;
{%- endfor %}

// The word is folded in half until one bit says whether it has several roots.
{%- for fold in folds %}
{%- if !loop.last %}
wire {{ spell::range(fold.bits) }}some{{ fold.bits }} = {{ fold.some }};
{%- endif %}
wire {{ spell::range(fold.bits) }}several{{ fold.bits }} = {{ fold.several }};
{%- endfor %}

// The word has as many roots as the locator's degree.
wire odd = ^root;
wire located = few ? odd & ~misfit : several1 & (odd == three_or_one);
