{{ admitted }}

// Each input adds its multiple of g(x) to the product. The top coefficient is then complete and
// leaves, and {% if degree == 1 %}the one below it waits{% else %}the {{ degree }} below it wait{% endif %} here for the inputs still to come.
reg {{ gf.range(degree) }}partial;

{% if !product.network.is_empty() -%}
// product = the top stage + din * {{ leading }}
{{ product.network }}
{% endif -%}
assign dout = {{ product.rows[0] }};

{{ shift }}
