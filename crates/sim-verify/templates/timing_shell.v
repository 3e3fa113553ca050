// Two pins serve a core of any width: its inputs are shifted in and its outputs are folded out.
module figures_shell (input clk, input si, output so);
    reg  [{{ inputs }}:0] inputs;
    wire [{{ outputs - 1 }}:0] outputs;
    reg  [{{ outputs - 1 }}:0] held;
    reg  [{{ outputs }}:0] drain;

    always @(posedge clk) begin
        inputs <= {inputs, si};
        held   <= outputs;
        drain  <= (drain << 1) ^ held;
    end
    assign so = drain[{{ outputs }}];

    {{ top }} core (
{%- if let Some(clock) = clock %}
        .{{ clock.name }}(clk),
{%- endif %}
{%- for (port, first) in links %}
        .{{ port.name }}({% if port.is_input %}inputs{% else %}outputs{% endif %}[{{ first }} +: {{ port.bits }}]){% if !loop.last %},{% endif %}
{%- endfor %}
    );
endmodule
