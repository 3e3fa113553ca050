// {% if folding.solvers == 1 %}One solver takes the{% else %}{{ folding.solvers }} solvers work in step, and each takes up to{% endif %} {{ phrase::counted(folding.words(plan), "word") }} of a block, one in {{ folding.ticks }} ticks. Each word is fetched while the one before it is being solved.
reg waiting;  // words of the last block have yet to be fetched
reg fetch;
reg [1:0] opening;  // the first word is fetched, and then started
reg {{ spell::range(plan.depth) }}loads;  // a one for each solution that a search unit has yet to take
reg closed;  // the last word has just been solved
wire {{ spell::range(folding.solvers) }}dones;
wire done = {% if folding.solvers > 1 %}&{% endif %}dones;
wire load = {{ spell::slice("loads", *plan.depth, 0, 1) }};

{{ self.counter("fetched", "fetch") }}

{{ self.counter("finished", "done") }}

wire start = opening[1] || (done && !last_done);

always @(posedge clk) begin
    if (rst) begin
        waiting <= 1'b0;
        fetch <= 1'b0;
        opening <= 2'd0;
        loads <= {{ spell::zero(plan.depth) }};
        closed <= 1'b0;
    end else if (advance) begin
        waiting <= summed || (waiting && !(fetch && last_fetch));
        fetch <= summed || (waiting && start);
        opening <= {opening[0], summed};
        loads <= {% if plan.depth > 1 %}{{ spell::replicate(*plan.depth, "done && last_done") }} | (loads >> 1){% else %}done && last_done{% endif %};
        closed <= done && last_done;
    end
end
{% if folding.units > 1 %}
// Which of a solver's {{ folding.units }} units is fetched from next, and which gets the next solution.
reg {{ spell::range(self.turn_bits()) }}fetch_turn;
reg {{ spell::range(self.turn_bits()) }}done_turn;

always @(posedge clk) begin
    if (rst) begin
        fetch_turn <= {{ self.turn(0) }};
        done_turn <= {{ self.turn(0) }};
    end else if (advance) begin
{%- for pulse in ["fetch", "done"] %}
        if ({{ pulse }}) {{ pulse }}_turn <= {{ pulse }}_turn == {{ self.turn(folding.units - 1) }} ? {{ self.turn(0) }} : {{ pulse }}_turn + {{ self.turn(1) }};
{%- endfor %}
    end
end
{% endif %}
// An empty queue takes the sums of every beat, so it holds a block's when that ends.
{{ self::delayed("took", "accept", 1, 1, "advance") }}

wire filling = took && !waiting;
{% for unit in 0..plan.units %}
{{ self.syndrome_queue(*unit) }}
{% endfor -%}
{% for index in 0..folding.solvers %}
{{ self.pick(*index) }}

{{ self.solver(*index) }}
{% endfor %}
// The solutions queue up until the block's last one is there.
{%- for unit in 0..plan.units %}
{{ self.solution_queue(*unit) }}
{% endfor %}
