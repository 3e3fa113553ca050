{% include "decoder/bch/power_sums.v" %}
{% let element = spell::range(roots.bits()) -%}
// ---- Determinants: a pipeline, in which _N marks stage N ----

{{ flags }}

assign launch = {{ launch }};

reg {{ element }}s1_1, s3_1{% if errors == 3 %}, s5_1{% endif %};
{{ first_products }}
reg {{ element }}s1_2, a_2{% if errors == 3 %}, b_2{% endif %};
{% if errors == 3 -%}
{{ second_products }}
reg {{ element }}s1_3, a_3, a_s1_3, b_3, e_3;
{% endif %}
always @(posedge clk) begin
    if (advance) begin
        s1_1 <= s1_next;
        s3_1 <= s3_next;
{%- if errors == 3 %}
        s5_1 <= s5_next;
{%- endif %}

        s1_2 <= s1_1;
        a_2 <= s1_cubed ^ s3_1;
{%- if errors == 3 %}
        b_2 <= s1_squared_s3 ^ s5_1;

        s1_3 <= s1_2;
        a_3 <= a_2;
        a_s1_3 <= s1_a;
        b_3 <= b_2;
        e_3 <= a_squared ^ s1_b;
{%- endif %}
    end
end
