// The last LUT of each sum comes behind the register, which shortens the longest path.
reg [{{ bits - 1 }}:0] held;

always @(posedge clk) begin
    {% if let Some(load) = load %}if ({{ load }}) {% endif %}held <= {{ held }};
end

// check bit = the sum of its parts
{{ network }}

assign m_axis_tdata = {{ codeword }};
assign m_axis_tlast = 1'b1;
