// A Hamming(7,4) encoder of latency 0: the message passes straight through. It is plain Verilog,
// in which `bit` is a name, and has an asynchronous reset.
module hamming_encoder (clk, rst, s_axis_tdata, s_axis_tvalid, s_axis_tready,
                        m_axis_tdata, m_axis_tvalid, m_axis_tready, m_axis_tlast);
    input clk, rst, s_axis_tdata, s_axis_tvalid, m_axis_tready;
    output s_axis_tready, m_axis_tdata, m_axis_tvalid, m_axis_tlast;

    reg [2:0] bit;
    reg [3:0] m;
    wire [2:0] parity = {m[3] ^ m[2] ^ m[1], m[2] ^ m[1] ^ m[0], m[3] ^ m[2] ^ m[0]};

    assign s_axis_tready = bit < 4 && m_axis_tready;
    assign m_axis_tvalid = bit >= 4 || s_axis_tvalid;
    assign m_axis_tdata = bit < 4 ? s_axis_tdata : parity[6 - bit];
    assign m_axis_tlast = bit == 6;

    always @(posedge clk or posedge rst)
        if (rst) bit <= 0;
        else if (m_axis_tvalid && m_axis_tready) bit <= m_axis_tlast ? 0 : bit + 1;

    always @(posedge clk)
        if (s_axis_tvalid && s_axis_tready) m <= {m[2:0], s_axis_tdata};
endmodule
