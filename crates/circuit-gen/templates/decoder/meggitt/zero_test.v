// ---- Verdict ----

assign fix = {{ spell::zero(bits) }};
reg spoilt;

always @(posedge clk) begin
    if (advance) begin
        if (block_in) spoilt <= |remainder_next;
        failed <= spoilt;
    end
end
