{% let levels = problem.errors + 1 -%}
{% let window = spell::range(problem.window) -%}
// The number of ones among three bits.
function [1:0] ones;
    input [2:0] bits;
    ones = {bits[0] & bits[1] | bits[2] & (bits[0] | bits[1]), ^bits};
endfunction

// Weights are thermometer codes, which need no carries: bit i says that there are more than i.
function [{{ levels - 1 }}:0] level;
    input [1:0] count;
    level = {{ "{" }}{% if levels > 3 %}{{ spell::zero(levels - 3) }}, {% endif %}&count, count[1], |count};
endfunction
{% if problem.window > 3 %}
function [{{ levels - 1 }}:0] add;
    input [{{ levels - 1 }}:0] a, b;
    add = a | b{% for shift in 1..levels %} | (a[{{ shift - 1 }}] ? b << {{ shift }} : {{ spell::zero(levels) }}){% endfor %};
endfunction
{% endif %}
{% for _ in triples -%}
reg [1:0] ones_{{ loop.index0 }};
{% endfor -%}
reg {{ window }}counted;  // the syndrome, one tick later
reg {{ window }}tested;  // and two ticks later
reg [{{ tests.len() - 1 }}:0] hit;

always @(posedge clk) begin
    if (advance) begin
{%- for triple in triples %}
        ones_{{ loop.index0 }} <= ones({{ triple }});
{%- endfor %}
        counted <= syndrome;
        tested <= counted;
{%- for test in tests %}
        // Guess: {{ test.guess }}
        hit[{{ loop.index0 }}] <= {% if !problem.cyclic %}{{ spell::slice("allowed", tests.len(), *loop.index0, 1) }} && {% endif %}({{ test.weight }} & {{ test.limit }}) == {{ spell::zero(levels) }};
{%- endfor %}
    end
end

// A syndrome has one correctable pattern at most, so no two tests hit at once.
{% if reports %}assign{% else %}wire{% endif %} trapped = |hit;
{% if guesses.is_empty() -%}
wire {{ window }}window = trapped ? tested : {{ spell::zero(problem.window) }};
{% else -%}
wire {{ window }}guess = {{ guesses|join(" | ") }};
wire {{ window }}window = {{ spell::replicate(*problem.window, "trapped") }} & (tested ^ guess);
{% endif -%}
assign pattern = {window, {{ beyond_window }}};
