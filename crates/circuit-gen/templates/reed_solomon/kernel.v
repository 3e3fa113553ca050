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

// The run starts no sooner than it is needed, since each of its flags would have to wait too.
reg {{ spell::range(idling) }}started;
assign launch = {{ spell::slice("started", *idling, idling - 1, 1) }};

always @(posedge clk) begin
    if (rst) started <= {{ spell::zero(idling) }};
    else if (advance) started <= {{ spell::shift_in("started", *idling, 1, first_load) }};
end
{% for unit in search_units %}
{{ unit }}
{% endfor %}
