// The message so far modulo g(x), in a basis that leaves this loop one or two LUTs deep.
reg {{ spell::range(bits) }}state;
reg fresh;  // the next beat starts a message
wire {{ spell::range(bits) }}carried = fresh ? {{ spell::zero(bits) }} : state;

// turned = carried * x^{{ lanes }} mod g(x)
{{ network }}

always @(posedge clk) begin
    if (rst) fresh <= 1'b1;
    else if ({{ step }}) fresh <= {{ ending }};
end

always @(posedge clk) begin
    if ({{ step }}) state <= turned ^ term;
end
