reg starting;  // the next beat starts a frame

always @(posedge clk) begin
    if (rst) starting <= 1'b1;
    else if ({{ step }}) starting <= {{ last }};
end
