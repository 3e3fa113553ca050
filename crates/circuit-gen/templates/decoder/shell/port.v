{% if intake.can_stall() -%}
// The decoder stops one clock after its output stalls. The beat that was on offer waits here.
{% for (name, port) in intake.results() -%}
reg {{ spell::range(port.bits) }}held_{{ name }};
{% endfor %}
always @(posedge clk) begin
    if (advance) begin
{%- for (name, _) in intake.results() %}
        held_{{ name }} <= out_{{ name }};
{%- endfor %}
    end
end

assign m_axis_tvalid = out_valid || stalled;
{% for (name, port) in intake.results() -%}
assign {{ port.name }} = stalled ? held_{{ name }} : out_{{ name }};
{% endfor -%}
{% else -%}
assign m_axis_tvalid = out_valid;
{% for (name, port) in intake.results() -%}
assign {{ port.name }} = out_{{ name }};
{% endfor -%}
{% endif -%}
