{{ named }}
{% for network in multiples %}
{{ network }}
{% endfor %}
// One error leaves its value times its column as the sums. The first of them that the column has gives that value, and so what the others must be. A codeword hits everywhere, with the value 0.
wire [{{ hits.len() - 1 }}:0] hit;
{%- for hit in hits %}
assign hit[{{ loop.index0 }}] = {{ hit }};
{%- endfor %}
wire found = |hit;

wire [{{ error_bits - 1 }}:0] error;
{%- for (part, value) in errors %}
assign {{ part }} = {{ value }};
{%- endfor %}
