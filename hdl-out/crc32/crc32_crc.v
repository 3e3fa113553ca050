// crc32_crc: CRC-32/ISO-HDLC, 8 bits a clock
//
//   g(x)     x^32 + x^26 + x^23 + x^22 + x^16 + x^12 + x^11 + x^10 + x^8 + x^7 + x^5 + x^4 + x^2 +
//            x + 1
//   model    width=32 poly=0x04C11DB7 init=0xFFFFFFFF refin=true refout=true xorout=0xFFFFFFFF
//            check=0xCBF43926
//   order    one byte a beat, divided from bit 0 on
//   timing   always ready, frames may follow back to back; crc_valid comes 2 clocks after the last
//            beat
//   example  "123456789" as 8'h31, 8'h32, 8'h33, 8'h34, 8'h35, 8'h36, 8'h37, 8'h38, 8'h39 -> crc
//            32'hCBF43926
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --crc CRC-32/ISO-HDLC --name crc32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module crc32_crc (
    input  wire        clk,            // rising edge
    input  wire        rst,            // synchronous, active high
    input  wire [7:0]  s_axis_tdata,   // frame data
    input  wire        s_axis_tvalid,  // a beat is taken at this edge
    input  wire        s_axis_tlast,   // last beat of a frame
    output reg  [31:0] crc,            // with crc_valid: the CRC of the frame
    output reg         crc_valid       // high for one clock after each frame
);

    localparam [31:0] INIT = 32'hFFFFFFFF;  // the register before a frame
    localparam [31:0] XOROUT = 32'hFFFFFFFF;  // added to the last remainder

    // A name that ends in _N belongs to the beat that came in N clocks ago.
    reg ended_1;

    reg starting;  // the next beat starts a frame

    always @(posedge clk) begin
        if (rst) starting <= 1'b1;
        else if (s_axis_tvalid) starting <= s_axis_tlast;
    end

    // `head` is the CRC register with the first bits of a beat added; bit 0 is the highest power.
    // It is divided on the way out, which leaves the loop one LUT shorter. It is kept XORed with
    // XOROUT, so that the output needs no inverters.
    reg [31:0] biased_head;
    wire [31:0] head = biased_head ^ XOROUT;

    // remainder = head * x^8 mod g(x)
    wire remainder_x0 = head[0] ^ head[3];
    wire remainder_x1 = head[0] ^ head[5] ^ head[6];
    wire remainder_x2 = head[1] ^ head[7];
    wire remainder_x3 = head[2] ^ head[3] ^ head[5] ^ head[6];
    wire remainder_x4 = head[2] ^ head[4];
    wire remainder_x5 = head[3] ^ head[4] ^ head[6] ^ head[7];
    wire remainder_x6 = head[4] ^ head[5];
    wire [31:0] remainder;
    assign remainder[0] = head[2] ^ head[8];
    assign remainder[1] = head[9] ^ remainder_x0;
    assign remainder[2] = head[10] ^ (head[0] ^ head[1] ^ head[4]);
    assign remainder[3] = head[11] ^ (head[1] ^ head[2] ^ head[5]);
    assign remainder[4] = remainder_x3 ^ (head[0] ^ head[5] ^ head[12]);
    assign remainder[5] = remainder_x2 ^ (head[3] ^ head[4] ^ head[13]);
    assign remainder[6] = head[14] ^ remainder_x6;
    assign remainder[7] = head[15] ^ remainder_x1;
    assign remainder[8] = head[6] ^ head[16] ^ remainder_x2;
    assign remainder[9] = head[7] ^ head[17];
    assign remainder[10] = head[2] ^ head[18];
    assign remainder[11] = head[3] ^ head[19];
    assign remainder[12] = head[0] ^ head[4] ^ head[20];
    assign remainder[13] = head[0] ^ head[1] ^ head[5] ^ head[21];
    assign remainder[14] = head[1] ^ head[2] ^ head[6] ^ head[22];
    assign remainder[15] = head[2] ^ head[3] ^ head[7] ^ head[23];
    assign remainder[16] = head[24] ^ remainder_x0 ^ remainder_x4;
    assign remainder[17] = head[1] ^ head[25] ^ remainder_x0 ^ remainder_x6;
    assign remainder[18] = head[1] ^ head[26] ^ remainder_x1 ^ remainder_x4;
    assign remainder[19] = head[27] ^ remainder_x2 ^ remainder_x3;
    assign remainder[20] = head[28] ^ remainder_x5;
    assign remainder[21] = head[5] ^ head[7] ^ head[29] ^ remainder_x4;
    assign remainder[22] = head[30] ^ remainder_x3;
    assign remainder[23] = head[31] ^ remainder_x5;
    assign remainder[24] = head[0] ^ head[5] ^ head[7] ^ remainder_x4;
    assign remainder[25] = head[0] ^ head[1] ^ remainder_x3;
    assign remainder[26] = head[6] ^ remainder_x0 ^ remainder_x2 ^ remainder_x4;
    assign remainder[27] = head[3] ^ remainder_x2 ^ remainder_x6;
    assign remainder[28] = head[4] ^ remainder_x1;
    assign remainder[29] = remainder_x1 ^ remainder_x2;
    assign remainder[30] = head[0] ^ head[6] ^ remainder_x2;
    assign remainder[31] = remainder_x2;

    always @(posedge clk) begin
        if (s_axis_tvalid) begin
            biased_head <= (starting ? INIT ^ XOROUT : remainder ^ XOROUT) ^ {24'd0, s_axis_tdata};
        end
    end

    always @(posedge clk) crc <= remainder ^ XOROUT;

    always @(posedge clk) begin
        if (rst) crc_valid <= 1'b0;
        else crc_valid <= ended_1;
    end

    // ---- Delay lines ----

    always @(posedge clk) begin
        if (rst) begin
            ended_1 <= 1'b0;
        end else begin
            ended_1 <= s_axis_tvalid & s_axis_tlast;
        end
    end

endmodule

`default_nettype wire
