// A decoder for the (7,3) code of g(x) = x^4 + x^3 + x^2 + 1. It takes a word in, searches all
// eight codewords for one within an error of it, and sends that, or zeros if there is none.
module search_decoder (
    input clk, input rst,
    input s_axis_tdata, input s_axis_tvalid, output s_axis_tready,
    output m_axis_tdata, output m_axis_tvalid, input m_axis_tready, output m_axis_tlast,
    output reg m_failed, output reg m_errors
);
    reg [6:0] word, best, candidate, difference;
    reg [2:0] left;
    reg sending;
    integer i;

    always @* begin
        {best, m_failed, m_errors} = {7'd0, 1'b1, 1'b0};
        for (i = 0; i < 8; i = i + 1) begin
            candidate = (i[0] ? 7'h1D : 7'd0) ^ (i[1] ? 7'h3A : 7'd0) ^ (i[2] ? 7'h74 : 7'd0);
            difference = candidate ^ word;
            if ((difference & (difference - 7'd1)) == 0)
                {best, m_failed, m_errors} = {candidate, 1'b0, difference != 0};
        end
    end

    assign s_axis_tready = !sending;
    assign m_axis_tvalid = sending;
    assign m_axis_tdata = best[left];
    assign m_axis_tlast = left == 0;

    always @(posedge clk) begin
        if (s_axis_tvalid && !sending) word <= {word[5:0], s_axis_tdata};
        if (rst) begin
            left <= 6;
            sending <= 0;
        end else if (sending ? m_axis_tready : s_axis_tvalid) begin
            left <= left == 0 ? 6 : left - 1;
            if (left == 0) sending <= !sending;
        end
    end
endmodule
