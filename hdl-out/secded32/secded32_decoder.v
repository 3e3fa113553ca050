// secded32_decoder: decoder for the (39,32) linear code, d = 4
//
//   order    position 38 first; the codeword is the message times G; the first bit of a beat is at
//            the top of tdata
//   timing   1 block a clock, latency 2, no idle beats between received words
//   corrects up to 1 bit error
//   design   syndrome: the code is given by a matrix, not by g(x)
//   failure  a word with m_failed set goes out as it was received
//   example  in 4 zeros, then 35'h700000000 -> out
//            0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1, m_errors = 1
//   method   compares the syndrome with each column of H
//
// Regenerate: circuit-gen generate --secded 32 --output message --name secded32

`default_nettype none

module secded32_decoder (
    input  wire        clk,            // rising edge
    input  wire        rst,            // synchronous, active high
    input  wire [38:0] s_axis_tdata,   // received word, 1 beat a block
    input  wire        s_axis_tvalid,  // an input beat is on offer
    output wire        s_axis_tready,  // the input beat is taken at this edge
    output reg  [31:0] m_axis_tdata,   // corrected message, 1 beat a block
    output reg         m_axis_tvalid,  // an output beat is on offer
    input  wire        m_axis_tready,  // the output beat is taken at this edge
    output wire        m_axis_tlast,   // last beat of a block
    output reg         m_failed,       // with tlast: the word is uncorrectable
    output reg         m_errors        // with tlast, unless failed: bits corrected
);

    // Each stage holds one block, and takes the next as soon as that one can move on.
    reg syndrome_valid;
    wire send_ready = ~m_axis_tvalid | m_axis_tready;
    wire syndrome_ready = ~syndrome_valid | send_ready;
    assign s_axis_tready = syndrome_ready;

    always @(posedge clk) begin
        if (rst) begin
            syndrome_valid <= 1'b0;
            m_axis_tvalid <= 1'b0;
        end else begin
            if (syndrome_ready) syndrome_valid <= s_axis_tvalid;
            if (send_ready) m_axis_tvalid <= syndrome_valid;
        end
    end

    wire [38:0] received = s_axis_tdata;

    // The syndrome is H times the received word.
    wire syndrome_sum_x0 = received[0] ^ received[1] ^ received[4] ^ received[9];
    wire syndrome_sum_x1 = received[2] ^ received[5] ^ received[10] ^ received[20];
    wire syndrome_sum_x2 = received[3] ^ received[6] ^ received[11] ^ received[21];
    wire syndrome_sum_x3 = received[7] ^ received[8] ^ received[18] ^ received[28];
    wire syndrome_sum_x4 = received[12] ^ received[13] ^ received[14] ^ received[30];
    wire syndrome_sum_x5 = received[15] ^ received[16] ^ received[17] ^ received[31];
    wire syndrome_sum_x6 = received[19] ^ received[25] ^ received[29];
    wire syndrome_sum_x7 = received[22] ^ received[23] ^ received[24];
    wire [6:0] syndrome_sum;
    assign syndrome_sum[0] = syndrome_sum_x0 ^ syndrome_sum_x1 ^ syndrome_sum_x6
        ^ (received[12] ^ received[15] ^ received[22] ^ received[32]);
    assign syndrome_sum[1] = syndrome_sum_x0 ^ syndrome_sum_x2
        ^ (received[7] ^ received[13] ^ received[16]) ^ (received[19] ^ received[23] ^ received[26]
        ^ received[33]);
    assign syndrome_sum[2] = syndrome_sum_x1 ^ syndrome_sum_x2
        ^ (received[0] ^ received[8] ^ received[14]) ^ (received[17] ^ received[24] ^ received[27]
        ^ received[34]);
    assign syndrome_sum[3] = syndrome_sum_x3 ^ syndrome_sum_x4 ^ syndrome_sum_x7
        ^ (received[1] ^ received[2] ^ received[3] ^ received[35]);
    assign syndrome_sum[4] = syndrome_sum_x3 ^ syndrome_sum_x5
        ^ (received[4] ^ received[5] ^ received[6]) ^ (received[25] ^ received[26] ^ received[27]
        ^ received[36]);
    assign syndrome_sum[5] = syndrome_sum_x4 ^ syndrome_sum_x5 ^ (received[9] ^ received[10])
        ^ (received[11] ^ received[18] ^ received[29] ^ received[37]);
    assign syndrome_sum[6] = syndrome_sum_x6 ^ syndrome_sum_x7
        ^ (received[20] ^ received[21] ^ received[26] ^ received[27])
        ^ (received[28] ^ received[30] ^ received[31] ^ received[38]);
    reg [6:0] syndrome;

    always @(posedge clk) begin
        if (syndrome_ready) syndrome <= syndrome_sum;
    end

    // A single error leaves its column of H as the syndrome. Comparing in 3 fields lets the
    // positions share the comparators.
    wire [31:0] error;
    assign error[0] = syndrome[6:4] == 3'b000 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b11;
    assign error[1] = syndrome[6:4] == 3'b000 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b11;
    assign error[2] = syndrome[6:4] == 3'b000 && syndrome[3:2] == 2'b11 && syndrome[1:0] == 2'b01;
    assign error[3] = syndrome[6:4] == 3'b000 && syndrome[3:2] == 2'b11 && syndrome[1:0] == 2'b10;
    assign error[4] = syndrome[6:4] == 3'b001 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b11;
    assign error[5] = syndrome[6:4] == 3'b001 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b01;
    assign error[6] = syndrome[6:4] == 3'b001 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b10;
    assign error[7] = syndrome[6:4] == 3'b001 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b10;
    assign error[8] = syndrome[6:4] == 3'b001 && syndrome[3:2] == 2'b11 && syndrome[1:0] == 2'b00;
    assign error[9] = syndrome[6:4] == 3'b010 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b11;
    assign error[10] = syndrome[6:4] == 3'b010 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b01;
    assign error[11] = syndrome[6:4] == 3'b010 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b10;
    assign error[12] = syndrome[6:4] == 3'b010 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b01;
    assign error[13] = syndrome[6:4] == 3'b010 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b10;
    assign error[14] = syndrome[6:4] == 3'b010 && syndrome[3:2] == 2'b11 && syndrome[1:0] == 2'b00;
    assign error[15] = syndrome[6:4] == 3'b011 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b01;
    assign error[16] = syndrome[6:4] == 3'b011 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b10;
    assign error[17] = syndrome[6:4] == 3'b011 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b00;
    assign error[18] = syndrome[6:4] == 3'b011 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b00;
    assign error[19] = syndrome[6:4] == 3'b100 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b11;
    assign error[20] = syndrome[6:4] == 3'b100 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b01;
    assign error[21] = syndrome[6:4] == 3'b100 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b10;
    assign error[22] = syndrome[6:4] == 3'b100 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b01;
    assign error[23] = syndrome[6:4] == 3'b100 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b10;
    assign error[24] = syndrome[6:4] == 3'b100 && syndrome[3:2] == 2'b11 && syndrome[1:0] == 2'b00;
    assign error[25] = syndrome[6:4] == 3'b101 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b01;
    assign error[26] = syndrome[6:4] == 3'b101 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b10;
    assign error[27] = syndrome[6:4] == 3'b101 && syndrome[3:2] == 2'b01 && syndrome[1:0] == 2'b00;
    assign error[28] = syndrome[6:4] == 3'b101 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b00;
    assign error[29] = syndrome[6:4] == 3'b110 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b01;
    assign error[30] = syndrome[6:4] == 3'b110 && syndrome[3:2] == 2'b10 && syndrome[1:0] == 2'b00;
    assign error[31] = syndrome[6:4] == 3'b111 && syndrome[3:2] == 2'b00 && syndrome[1:0] == 2'b00;

    // The columns of H, in groups: bit v of a constant says that half a syndrome may be v.
    localparam [15:0] HIGH0 = 16'h0008;
    localparam [7:0] LOW0 = 8'b00010100;
    localparam [15:0] HIGH1 = 16'h1000;
    localparam [7:0] LOW1 = 8'b00000010;
    localparam [15:0] HIGH2 = 16'h0660;
    localparam [7:0] LOW2 = 8'b00010110;
    localparam [15:0] HIGH3 = 16'h0001;
    localparam [7:0] LOW3 = 8'b10010110;
    localparam [15:0] HIGH4 = 16'h6880;
    localparam [7:0] LOW4 = 8'b00000001;
    localparam [15:0] HIGH5 = 16'h0116;
    localparam [7:0] LOW5 = 8'b01101001;
    wire found = (HIGH0[syndrome[6:3]] & LOW0[syndrome[2:0]])
        | (HIGH1[syndrome[6:3]] & LOW1[syndrome[2:0]])
        | (HIGH2[syndrome[6:3]] & LOW2[syndrome[2:0]])
        | (HIGH3[syndrome[6:3]] & LOW3[syndrome[2:0]])
        | (HIGH4[syndrome[6:3]] & LOW4[syndrome[2:0]])
        | (HIGH5[syndrome[6:3]] & LOW5[syndrome[2:0]]);

    // The received word, as far as the message needs it, waits beside the search for its errors.
    reg [31:0] syndrome_word;

    always @(posedge clk) begin
        if (syndrome_ready) syndrome_word <= received[31:0];
    end

    wire [31:0] corrected = syndrome_word ^ error;

    assign m_axis_tlast = 1'b1;

    always @(posedge clk) begin
        if (send_ready) begin
            m_axis_tdata <= corrected;
            m_failed <= (|syndrome) & ~found;
            m_errors <= found;
        end
    end

endmodule

`default_nettype wire
