reg {{ verilog::range(*bits) }}{{ name }};
{{ next }}

always @(posedge clk) begin
    if (accept) {{ name }} <= in_last ? {{ verilog::zero(*bits) }} : {{ name }}_next;
end
