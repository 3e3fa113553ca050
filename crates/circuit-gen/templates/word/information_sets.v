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
{% let index = loop.index0 -%}
{% if !loop.first -%}
{{ set.sums.text }}
{%- endif %}

// Each test guesses the errors within the set. What is then left of the sums are the errors outside it, and the guess is right if there are at most {{ most }} in all.
wire [{{ set.tests.len() - 1 }}:0] right{{ index }};
{%- for test in set.tests %}
assign right{{ index }}[{{ loop.index0 }}] = {{ test }};
{%- endfor %}

wire found{{ index }} = |right{{ index }};
wire [{{ checks - 1 }}:0] outside{{ index }} = found{{ index }} ? sums{{ index }} : {{ spell::zero(checks) }};

// pattern{{ index }} = the sums, in their positions, + the codeword of the right guess
{{ set.pattern }}

{% endfor -%}
// Only one pattern of at most {{ most }} errors explains a word, so the sets that find one agree.
wire [{{ n - 1 }}:0] pattern = {{ self.any("pattern") }};
wire found = {{ self.any("found") }};
wire {{ spell::range(error_bits) }}error = {{ error }};
