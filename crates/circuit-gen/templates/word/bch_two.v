{{ cube }}

{{ multiples }}

wire some = |s1;
wire two = |c0;
wire [1:0] degree = {two, some & ~two};

// The errors are at the roots of the locator. root[i]: s1 X^2 + s1^2 X = c0
wire [{{ roots.len() - 1 }}:0] root;
{%- for root in roots %}
assign root[{{ loop.index0 }}] = some && {{ root }} == c0;
{%- endfor %}

// If the word has any of the roots, their parity tells whether it has all.
wire complete = two ^ (^root);
wire located = complete & (|root);
