reg {{ verilog::range(*bits) }}{{ name }};
{{ next }}

always @(posedge clk) begin
    if (rst || accept) {{ name }} <= rst || in_last ? {{ verilog::zero(*bits) }} : {{ name }}_next;
end
