{{ locator }}

// The received {{ kept }} waits beside the search for its errors.
{%- for delay in delays %}
reg {{ range }}{{ delay.stage }}_word;
{%- endfor %}

always @(posedge clk) begin
{%- for delay in delays %}
    if ({{ delay.stage }}_ready) {{ delay.stage }}_word <= {{ delay.source }};
{%- endfor %}
end

wire {{ range }}mended = {{ mended }};

{% if !network.is_empty() -%}
// G is not systematic: message = mended * (the inverse of G on those positions)
{{ network }}
{%- endif %}

assign corrected = {{ corrected }};
assign failed = {{ failed }};
assign errors = {{ errors }};
