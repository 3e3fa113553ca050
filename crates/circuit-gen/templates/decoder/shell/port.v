{% let data = spell::range(intake.job.decoded().bits()) -%}
{% let count = spell::range(intake.job.count_bits()) -%}
// The decoder stops one clock after its output stalls. The beat that was on offer waits here.
reg {{ data }}held_data;
reg held_last, held_failed;
reg {{ count }}held_errors;

always @(posedge clk) begin
    if (advance) begin
        held_data <= out_data;
        held_last <= out_last;
        held_failed <= out_failed;
        held_errors <= out_errors;
    end
end

assign m_axis_tvalid = out_valid || stalled;
assign m_axis_tdata = stalled ? held_data : out_data;
assign m_axis_tlast = stalled ? held_last : out_last;
assign m_failed = stalled ? held_failed : out_failed;
assign m_errors = stalled ? held_errors : out_errors;
