// A generator of our own, so that every simulator pauses at the same clocks.
reg [31:0] noise;
always @(posedge clk) noise <= rst ? 32'd1 : noise * 32'd1664525 + 32'd1013904223;
