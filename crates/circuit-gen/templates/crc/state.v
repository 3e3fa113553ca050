reg {{ spell::range(bits) }}state;  // the CRC register

// moved = state * x^{{ width }} mod g(x)
{{ step }}

always @(posedge clk) begin
    if ({{ load }}) state <= (starting ? START : moved) ^ term;
end
