localparam ROWS = {{ entries.len() }};
localparam STAGES = {{ stages }};

// The value of each port for each row.
{%- if is_crc %}
reg first_at [0:ROWS-1];  // the beat starts a frame
{%- endif %}
{%- for port in inputs.iter().chain(outputs.iter()) %}
reg {{ spell::range(port.bits) }}{{ port.name }}_at [0:ROWS-1];
{%- endfor %}

initial begin
{%- for entry in entries %}
    {{ entry }}
{%- endfor %}
end

{{ dut.instance() }}
{% if stages > 0 %}
{% include "benches/noise.v" %}
{% endif %}
integer taken;  // rows so far{% if stages > 0 %}; they go in twice, the second time with pauses{% endif %}

{% if stages > 0 -%}
assign done = taken == 2 * ROWS + STAGES;
assign en = taken < ROWS || noise[31];
{%- else -%}
assign done = taken == ROWS;
{%- endif %}
{%- for port in inputs %}
{%- if stages > 0 %}
assign {{ port.name }} = en ? {{ port.name }}_at[taken % ROWS] : ~{{ port.name }}_at[taken % ROWS];
{%- else %}
assign {{ port.name }} = {{ port.name }}_at[taken % ROWS];
{%- endif %}
{%- endfor %}
{%- if is_crc %}

reg {{ spell::range(dut.bits("state")) }}kept_state;
always @(posedge clk) kept_state <= state_next;
assign state = first_at[taken % ROWS] ? state_init : kept_state;
{%- endif %}
{% let due = "[(taken - STAGES) % ROWS]" %}
always @(posedge clk) begin
    if (rst) begin
        taken <= 0;
    end else if (!done) begin
        {% if stages > 0 %}if (en) {% endif %}taken <= taken + 1;
        if (taken >= STAGES) begin
{%- for port in outputs %}
            if ({% if port.name == "corrected" || port.name == "errors" %}!failed_at{{ due }} && {% endif %}{{ port.name }} !== {{ port.name }}_at{{ due }})
                $fatal(1, "FAIL: row %0d: {{ port.name }} is %h, not %h", (taken - STAGES) % ROWS, {{ port.name }}, {{ port.name }}_at{{ due }});
{%- endfor %}
        end
    end
end
