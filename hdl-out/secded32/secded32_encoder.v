// secded32_encoder: encoder for the (39,32) linear code, d = 4
//
//   order    position 38 first; the codeword is the message times G; the first bit of a beat is at
//            the top of tdata
//   timing   1 block a clock, latency 1, no idle beats between codewords
//   example  in 0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1 -> out 4 zeros,
//            then 35'h700000001
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --secded 32 --output message --name secded32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module secded32_encoder (
    input  wire        clk,            // rising edge
    input  wire        rst,            // synchronous, active high
    input  wire [31:0] s_axis_tdata,   // message, 1 beat a block
    input  wire        s_axis_tvalid,  // an input beat is on offer
    output wire        s_axis_tready,  // the input beat is taken at this edge
    output reg  [38:0] m_axis_tdata,   // codeword, 1 beat a block
    output reg         m_axis_tvalid,  // an output beat is on offer
    input  wire        m_axis_tready,  // the output beat is taken at this edge
    output wire        m_axis_tlast    // last beat of a block
);

    // Each stage holds one block.
    wire advance = ~m_axis_tvalid | m_axis_tready;
    assign s_axis_tready = advance;

    always @(posedge clk) begin
        if (rst) begin
            m_axis_tvalid <= 1'b0;
        end else begin
            if (advance) m_axis_tvalid <= s_axis_tvalid;
        end
    end

    wire [31:0] message = s_axis_tdata;

    // codeword = message * G
    wire sum_x0 = message[0] ^ message[6] ^ message[11] ^ message[21];
    wire sum_x1 = message[1] ^ message[3] ^ message[7] ^ message[13];
    wire sum_x2 = message[2] ^ message[5] ^ message[10] ^ message[20];
    wire sum_x3 = message[4] ^ message[19];
    wire sum_x4 = message[8] ^ message[14];
    wire sum_x5 = message[9] ^ message[12] ^ message[15] ^ message[29];
    wire sum_x6 = message[16] ^ message[17] ^ message[18] ^ message[31];
    wire sum_x7 = message[22] ^ message[23] ^ message[24] ^ message[30];
    wire sum_x8 = message[25] ^ message[26] ^ message[27] ^ message[28];
    wire [6:0] sum;
    assign sum[0] =
        sum_x2 ^ sum_x3 ^ sum_x5 ^ (message[0] ^ message[1] ^ message[22] ^ message[25]);
    assign sum[1] =
        sum_x0 ^ sum_x1 ^ sum_x3 ^ (message[9] ^ message[16] ^ message[23] ^ message[26]);
    assign sum[2] =
        sum_x0 ^ sum_x2 ^ sum_x4 ^ (message[3] ^ message[17] ^ message[24] ^ message[27]);
    assign sum[3] =
        sum_x1 ^ sum_x4 ^ sum_x7 ^ (message[2] ^ message[12] ^ message[18] ^ message[28]);
    assign sum[4] = sum_x6 ^ sum_x8 ^ (message[4] ^ message[5])
        ^ (message[6] ^ message[7] ^ message[8] ^ message[15]);
    assign sum[5] =
        message[30] ^ sum_x5 ^ sum_x6 ^ (message[10] ^ message[11] ^ message[13] ^ message[14]);
    assign sum[6] =
        message[31] ^ sum_x7 ^ sum_x8 ^ (message[19] ^ message[20] ^ message[21] ^ message[29]);

    assign m_axis_tlast = 1'b1;

    always @(posedge clk) begin
        if (advance) begin
            m_axis_tdata <= {sum, message};
        end
    end

endmodule

`default_nettype wire
