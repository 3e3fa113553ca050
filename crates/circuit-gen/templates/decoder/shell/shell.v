{{ intake }}

wire block_in = in_valid && in_last;

// Reset acts on the ports at once, and on the inside in the tick that always follows it.
reg clearing;

always @(posedge clk) begin
    clearing <= rst;
end

{{ kernel.front }}

// ---- The run: one pass that corrects the block and sends it on ----

{{ run }}

{{ kernel.back }}

// ---- Block buffer ----

{{ buffer }}

// ---- Output ----

{{ outlet }}
