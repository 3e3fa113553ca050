// Bytes past the end of a frame become zeros, so that every beat takes the same datapath.
reg [{{ 8 * bytes - 1 }}:0] beat;
reg beat_valid;
reg beat_last;
reg beat_has_bytes;
{%- if !spare.is_empty() %}
reg {{ spell::range(spare.len()) }}beat_spare;  // how many bytes were zeroed
integer lane;
{%- endif %}

always @(posedge clk) begin
{%- if spare.is_empty() %}
    beat <= s_axis_tdata;
{%- else %}
    for (lane = 0; lane < {{ bytes }}; lane = lane + 1) begin
        if (s_axis_tlast & ~s_axis_tkeep[lane]) beat[8 * lane +: 8] <= 8'd0;
        else beat[8 * lane +: 8] <= s_axis_tdata[8 * lane +: 8];
    end
{%- endif %}
{%- for (bit, sum) in spare %}
    {{ bit }} <= {{ sum }};
{%- endfor %}
    beat_last <= s_axis_tlast;
    beat_has_bytes <= ~s_axis_tlast | {{ spell::slice("s_axis_tkeep", *bytes, 0, 1) }};
end

always @(posedge clk) begin
    if (rst) beat_valid <= 1'b0;
    else beat_valid <= s_axis_tvalid;
end
