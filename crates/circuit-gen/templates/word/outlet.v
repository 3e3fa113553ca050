{% if let Some(counter) = counter -%}
{{ counter }}

reg [{{ bits - 1 }}:0] sending;  // the beat on offer is on top
assign m_axis_tdata = {{ spell::slice("sending", *bits, bits - beat_bits, *beat_bits) }};
assign m_axis_tlast = out_last;
{%- else -%}
assign m_axis_tlast = 1'b1;
{%- endif %}

always @(posedge clk) begin
{%- if let Some(load) = load %}
    if ({{ load }}) begin
{%- endif %}
{%- if counter.is_some() %}
        sending <= {{ block }};
{%- else %}
        m_axis_tdata <= {{ block }};
{%- endif %}
{%- for (port, value) in status %}
        {{ port }} <= {{ value }};
{%- endfor %}
{%- if counter.is_some() %}
    end else {% if sink_stalls %}if (m_axis_tready) {% endif %}begin
        sending <= sending << {{ beat_bits }};
{%- endif %}
{%- if load.is_some() %}
    end
{%- endif %}
end
