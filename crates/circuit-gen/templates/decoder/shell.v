{{ intake }}

wire block_in = in_valid && in_last;

{{ kernel.front }}

// ---- The run: one pass that corrects the block and sends it on ----

{{ run }}

{{ kernel.back }}

// ---- Block buffer ----

{{ buffer }}

// ---- Output ----

{{ outlet }}
