// A solver needs {{ folding.ticks }} ticks and a block {{ plan.beats }}, so {{ folding.solvers }} solvers take the blocks in turn.
reg {{ spell::range(folding.solvers) }}turn;
wire {{ spell::range(folding.solvers) }}starts = {{ spell::replicate(*folding.solvers, "summed") }} & turn;
wire {{ spell::range(folding.solvers) }}dones;
{% for index in 0..folding.solvers %}
{{ self.solver(*index) }}
{% endfor %}
reg load;
reg {{ spell::range(solution.bits()) }}solution;

always @(posedge clk) begin
    if (rst) begin
        turn <= {{ folding.solvers }}'d1;
        load <= 1'b0;
    end else if (advance) begin
        if (summed) turn <= {{ spell::rotated("turn", *folding.solvers, 1) }};
        load <= |dones;
    end
end

always @(posedge clk) begin
    if (advance) solution <= {{ self.finished_solution() }};
end
