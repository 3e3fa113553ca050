{% if let Some(counter) = counter -%}
{{ counter }}

{% endif -%}
// Each stage holds one block{% if closes_up %}, and takes the next as soon as that one can move on{% endif %}.
{%- for stage in stages %}
{%- if !loop.last %}
reg {{ stage.valid }};
{%- endif %}
{%- endfor %}
{%- for stage in stages.iter().rev() %}
{%- if let (Some(ready), Some(leaving)) = (stage.ready.as_ref(), stage.leaving.as_ref()) %}
wire {{ ready }} = ~{{ stage.valid }} | {{ leaving }};
{%- endif %}
{%- endfor %}
{%- if let Some(ready) = s_ready %}
assign s_axis_tready = {{ ready }};
{%- endif %}

always @(posedge clk) begin
    if (rst) begin
{%- for stage in stages %}
        {{ stage.valid }} <= 1'b0;
{%- endfor %}
    end else begin
{%- for stage in stages %}
        {% if let Some(ready) = stage.ready %}if ({{ ready }}) {% endif %}{{ stage.valid }} <= {{ stage.arriving }};
{%- endfor %}
    end
end
{% if taken.beats() > 1 %}
reg [{{ taken.beats() * taken.bits() - 1 }}:0] gathered;

always @(posedge clk) begin
    if ({{ accept }}) gathered <= {{ spell::shift_in("gathered", taken.beats() * taken.bits(), taken.bits(), "s_axis_tdata") }};
end
{% else if taken.spare_lanes() > 0 %}
wire unused_lanes = |{{ spell::slice("s_axis_tdata", taken.bits(), 0, taken.spare_lanes() * taken.symbol_bits) }};
{%- endif %}
wire {{ spell::range(taken.symbols * taken.symbol_bits) }}{{ name }} = {{ block }};
