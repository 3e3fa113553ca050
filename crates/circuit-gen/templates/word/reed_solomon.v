{% let range = gf.range(1) -%}
{{ named }}
{% for square in squares %}
{{ square }}
{% endfor %}
// Two errors are at the roots of d2 X^2 + d1 X + c0. With fewer, all three are zero.
wire {{ range }}d2 = s1_squared ^ {{ gf.mul("s0", "s2") }};
wire {{ range }}d1 = {{ gf.mul("s0", "s3") }} ^ {{ gf.mul("s2", "s1") }};
wire {{ range }}c0 = s2_squared ^ {{ gf.mul("s1", "s3") }};
wire two = |d2;

// One error is at the root of s0 X^2 + s1 X.
wire {{ range }}c2 = two ? d2 : s0;
wire {{ range }}c1 = two ? d1 : s1;
wire fits = two | (|s0) & ~(|d1);
{%- if checks > 4 %}

// The other sums must follow the same recurrence.
{%- for index in 4..checks %}
wire {{ range }}misfit{{ index }} = {{ gf.mul("c2", format!("s{}", index).as_str()) }} ^ {{ gf.mul("c1", format!("s{}", index - 1).as_str()) }} ^ {{ gf.mul("c0", format!("s{}", index - 2).as_str()) }};
{%- endfor %}
wire follows = {% for index in 4..checks %}{% if !loop.first %} & {% endif %}~(|misfit{{ index }}){% endfor %};
{%- endif %}
{% for network in locator_multiples %}
{{ network }}
{% endfor %}
// root[i]: c2 X + c0 / X = c1
wire [{{ roots.len() - 1 }}:0] root;
{%- for root in roots %}
assign root[{{ loop.index0 }}] = {{ root }};
{%- endfor %}

// If the word has any of the roots, their parity tells whether it has all.
wire complete = fits{% if checks > 4 %} & follows{% endif %} & (two ^ (^root));
wire located = complete & (|root);
wire [{{ errors.len() - 1 }}:0] hit = {{ spell::replicate(errors.len(), "complete") }} & {{ kept_roots }};

{{ inverse }}

// The error at X is (p + q X) / X^{{ first_root }}, where p = s0 + s1 d2 / d1 and q = s0 d2 / d1.
wire {{ range }}s1_d2 = {{ gf.mul("d2", "s1") }};
wire {{ range }}s0_d2 = {{ gf.mul("d2", "s0") }};
wire {{ range }}p = s0 ^ {{ gf.mul("s1_d2", "inverse") }};
wire {{ range }}q = {{ gf.mul("s0_d2", "inverse") }};
{% for network in value_multiples %}
{{ network }}
{% endfor %}
wire [{{ error_bits - 1 }}:0] error;
{%- for (part, value) in errors %}
assign {{ part }} = {{ value }};
{%- endfor %}
