{{ intake }}

wire block_in = in_valid && in_last;

// Reset acts on the ports at once, and on the inside in the tick that always follows it.
reg clearing;

always @(posedge clk) begin
    if (rst) clearing <= 1'b1;
    else clearing <= 1'b0;
end

// ---- The kernel finds the errors, and the run is the pass that corrects them ----

{% for port in kernel.ports -%}
{% if port.direction == Direction::Output -%}
wire {{ spell::range(port.bits) }}{{ port.name }};
{% endif -%}
{% endfor %}
{% if let Some(head_start) = head_start -%}
{{ head_start }}

{% endif -%}
{{ run }}

{{ instance }}

// ---- Block buffer ----

{{ buffer }}

// ---- Output ----

{{ outlet }}
