{% if let Some(counter) = counter -%}
{{ counter }}

{% endif -%}
// Each stage holds one block, and takes the next as soon as that one can move on.
{%- for stage in stages %}
{%- if !loop.last %}
reg {{ stage.valid }};
{%- endif %}
{%- endfor %}
{%- for stage in stages.iter().rev() %}
wire {{ stage.ready }} = ~{{ stage.valid }} | {{ stage.leaving }};
{%- endfor %}
assign s_axis_tready = {{ stages[0].ready }};

always @(posedge clk) begin
    if (rst) begin
{%- for stage in stages %}
        {{ stage.valid }} <= 1'b0;
{%- endfor %}
    end else begin
{%- for stage in stages %}
        if ({{ stage.ready }}) {{ stage.valid }} <= {{ stage.arriving }};
{%- endfor %}
    end
end
{% if taken.beats() > 1 %}
reg [{{ taken.beats() * taken.bits() - 1 }}:0] gathered;

always @(posedge clk) begin
    if (s_axis_tvalid & s_axis_tready) gathered <= {{ spell::shift_in("gathered", taken.beats() * taken.bits(), taken.bits(), "s_axis_tdata") }};
end
{% else if taken.spare_lanes() > 0 %}
wire unused_lanes = |{{ spell::slice("s_axis_tdata", taken.bits(), 0, taken.spare_lanes() * taken.symbol_bits) }};
{%- endif %}
wire {{ spell::range(taken.symbols * taken.symbol_bits) }}{{ name }} = {{ block }};
