// {{ comment }}
{{ network }}
reg {{ range }}{{ name }};

always @(posedge clk) begin
    if (syndrome_ready) {{ name }} <= {{ sums }};
end
