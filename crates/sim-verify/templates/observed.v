// A module behind a source that keeps the rules, showing only the outputs that mean something.
module observed (
    input clk,
    input faulty,
    input any_rst
{%- for port in inputs %},
    input [{{ port.bits - 1 }}:0] any_{{ port.name }}
{%- endfor %}
{%- for port in outputs %},
    output [{{ port.bits - 1 }}:0] seen_{{ port.name }}
{%- endfor %}
);
    reg started = 0;
    always @(posedge clk) started <= 1;
    wire rst = any_rst || !started;
{% for port in inputs %}
    wire [{{ port.bits - 1 }}:0] {{ port.name }};
{%- endfor %}
{%- for port in outputs %}
    wire [{{ port.bits - 1 }}:0] {{ port.name }};
{%- endfor %}
{%- for port in outputs %}
    assign seen_{{ port.name }} = !rst && {{ self.meant(port) }} ? {{ port.name }} : 0;
{%- endfor %}
{% if let Some(beats) = beats %}
{%- if !holds_source %}
    wire s_axis_tready = 1;
{%- endif %}
    reg waiting = 0;  // a beat is on offer and has not been taken
    reg [$clog2({{ beats }} + 1) - 1:0] beat = 0;
    always @(posedge clk) begin
        waiting <= !rst && s_axis_tvalid && !s_axis_tready;
        if (rst) beat <= 0;
        else if (s_axis_tvalid && s_axis_tready) beat <= beat == {{ beats }} - 1 ? 0 : beat + 1;
    end
{%- endif %}
{%- for port in inputs %}
{%- let name = port.name.as_str() %}
{%- if beats.is_some() && name.starts_with("s_") %}
    reg [{{ port.bits - 1 }}:0] held_{{ name }} = 0;
    always @(posedge clk) if (s_axis_tvalid) held_{{ name }} <= {{ name }};
    assign {{ name }} = waiting{% if name == "s_xor_mask" %} || beat != 0 && s_axis_tvalid{% endif %} ? held_{{ name }} : any_{{ name }};
{%- else if name == "s_axis_tkeep" %}
    // On a last beat, only the ones from lane 0 up.
    assign {{ name }} = any_{{ name }} & ~(s_axis_tvalid && s_axis_tlast ? any_{{ name }} + 1 : 0);
{%- else %}
    assign {{ name }} = any_{{ name }};
{%- endif %}
{%- endfor %}

    {{ top }} core (
        .clk(clk), .rst(rst), .mutant(faulty)
{%- for port in inputs %}, .{{ port.name }}({{ port.name }}){% endfor %}
{%- for port in outputs %}, .{{ port.name }}({{ port.name }}){% endfor %}
    );
endmodule
