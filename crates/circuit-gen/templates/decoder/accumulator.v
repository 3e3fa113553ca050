reg {{ spell::range(*bits) }}{{ name }};
{{ next }}

always @(posedge clk) begin
    if (accept) {{ name }} <= in_last ? {{ spell::zero(*bits) }} : {{ name }}_next;
end
