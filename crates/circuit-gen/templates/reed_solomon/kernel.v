// ---- Syndromes ----

// `summed` follows `block_in` through the syndrome unit.
reg {{ spell::range(summing) }}ended;
wire summed = {{ spell::slice("ended", *summing, summing - 1, 1) }};

always @(posedge clk) begin
    if (rst) ended <= {{ spell::zero(summing) }};
    else if (advance) ended <= {{ spell::shift_in("ended", *summing, 1, "block_in") }};
end
{% for unit in syndrome_units %}
{{ unit }}
{% endfor %}
// ---- Key equation ----

{{ solvers }}

// ---- Error search ----
{% for unit in search_units %}
{{ unit }}
{% endfor %}
