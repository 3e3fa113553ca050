{% for (name, bits, sum_bits) in counters -%}
function [{{ sum_bits - 1 }}:0] {{ name }}(input [{{ bits - 1 }}:0] ones);
    integer i;
    begin
        {{ name }} = {{ sum_bits }}'d0;
        for (i = 0; i < {{ bits }}; i = i + 1) {{ name }} = {{ name }} + { {{- spell::zero(sum_bits - 1) }}, ones[i]};
    end
endfunction

{% endfor -%}
{% for set in sets -%}
{{ set.syndrome }}

// Each test guesses the errors within the set. What is then left of the syndrome are the errors outside it, and the guess is right if there are at most {{ most }} in all.
reg [{{ set.tests.len() - 1 }}:0] right{{ loop.index0 }};
reg [{{ checks - 1 }}:0] tested{{ loop.index0 }};

always @(posedge clk) begin
    if (test_ready) begin
{%- let index = loop.index0 %}
{%- for test in set.tests %}
        right{{ index }}[{{ loop.index0 }}] <= {{ test }};
{%- endfor %}
        tested{{ index }} <= syndrome{{ index }};
    end
end

wire found{{ index }} = |right{{ index }};
wire [{{ checks - 1 }}:0] outside{{ index }} = found{{ index }} ? tested{{ index }} : {{ spell::zero(checks) }};

// pattern{{ index }} = the syndrome, in its positions, + the codeword of the right guess
{{ set.pattern }}

{% endfor -%}
// Only one pattern of at most {{ most }} errors explains a word, so the sets that find one agree.
reg [{{ n - 1 }}:0] pattern;
reg found;

always @(posedge clk) begin
    if (merge_ready) begin
        pattern <= {{ self.any("pattern") }};
        found <= {{ self.any("found") }};
    end
end

wire {{ spell::range(error_bits) }}error = {{ error }};
