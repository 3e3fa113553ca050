// Horner's rule: each sum is multiplied by its root and takes the next symbol. That symbol is weighted by root^-(n-1), which gives the first symbol of a word the locator 1 at any length.
reg {{ gf.range(count) }}sums;

// sums_next[j] = sums[j] * root_j + received * root_j^-(n-1)
{{ horner }}
assign syndromes = sums_next;

always @(posedge clk) begin
    if (take) sums <= last ? {{ gf.zeros(count) }} : sums_next;
end
{% if let Some(locator_step) = locator_step %}
// The locator of the symbol on offer.
reg {{ gf.range(1) }}locator;

// locator_next = locator / b, where b is the step between the roots
{{ locator_step }}

// An erasure pushes its locator onto a stack. The top mark tells of one erasure too many.
reg {{ gf.range(count) }}stack;
reg [{{ count }}:0] stacked;
assign erasures = erased ? {{ spell::shift_in("stack", count * gf.bits(), gf.bits(), "locator") }} : stack;
assign marks = erased ? {{ spell::shift_in("stacked", count + 1, 1, "1'b1") }} : stacked;

always @(posedge clk) begin
    if (take) begin
        locator <= last ? {{ gf.constant(1) }} : locator_next;
        stacked <= last ? {{ count + 1 }}'d0 : marks;
        stack <= last ? {{ gf.zeros(count) }} : erasures;
    end
end
{% endif %}
