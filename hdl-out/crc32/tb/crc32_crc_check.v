// crc32_crc_check: sends its frames back to back, then again with gaps
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --crc CRC-32/ISO-HDLC --name crc32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module crc32_crc_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam BEATS = 59;
    localparam FRAMES = 17;
    localparam PATIENCE = 4 * BEATS + 200;  // clocks to wait for a result

    reg [7:0] data [0:BEATS-1];
    reg last [0:BEATS-1];
    reg [31:0] wanted [0:FRAMES-1];

    wire [7:0] s_axis_tdata;
    wire s_axis_tvalid;
    wire s_axis_tlast;
    wire [31:0] crc;
    wire crc_valid;

    crc32_crc dut (
        .clk           (clk),
        .rst           (rst),
        .s_axis_tdata  (s_axis_tdata),
        .s_axis_tvalid (s_axis_tvalid),
        .s_axis_tlast  (s_axis_tlast),
        .crc           (crc),
        .crc_valid     (crc_valid)
    );

    // A generator of our own, so that every simulator pauses at the same clocks.
    reg [31:0] noise;
    always @(posedge clk) noise <= rst ? 32'd1 : noise * 32'd1664525 + 32'd1013904223;

    // From the second pass on the source pauses, with junk on the bus.
    integer beat;
    integer frame;
    integer waited;

    assign s_axis_tvalid = !rst && (beat < BEATS || (beat < 2 * BEATS && noise[31:30] != 2'd0));
    assign s_axis_tdata = s_axis_tvalid ? data[beat % BEATS] : ~data[beat % BEATS];
    assign s_axis_tlast = s_axis_tvalid ? last[beat % BEATS] : noise[29];
    assign done = frame == 2 * FRAMES && waited > 8;

    task fail(input [8*32-1:0] fault);
        $fatal(1, "FAIL: frame %0d: %0s", frame % FRAMES, fault);
    endtask

    always @(posedge clk) begin
        if (rst) begin
            beat <= 0;
            frame <= 0;
            waited <= 0;
        end else begin
            if (s_axis_tvalid) beat <= beat + 1;
            if (crc_valid === 1'b0) begin
                if (waited > PATIENCE && !done) fail("no result");
                waited <= waited + 1;
            end else begin
                if (crc_valid !== 1'b1 || frame == 2 * FRAMES) fail("wrong crc_valid");
                if (crc !== wanted[frame % FRAMES]) begin
                    $display("crc is %h, not %h", crc, wanted[frame % FRAMES]);
                    fail("wrong crc");
                end
                frame <= frame + 1;
                waited <= 0;
            end
        end
    end

    initial begin
        data[0] = 8'b00110001;  last[0] = 1'b0;
        data[1] = 8'b00110010;  last[1] = 1'b0;
        data[2] = 8'b00110011;  last[2] = 1'b0;
        data[3] = 8'b00110100;  last[3] = 1'b0;
        data[4] = 8'b00110101;  last[4] = 1'b0;
        data[5] = 8'b00110110;  last[5] = 1'b0;
        data[6] = 8'b00110111;  last[6] = 1'b0;
        data[7] = 8'b00111000;  last[7] = 1'b0;
        data[8] = 8'b00111001;  last[8] = 1'b1;
        data[9] = 8'b01110101;  last[9] = 1'b0;
        data[10] = 8'b10000010;  last[10] = 1'b0;
        data[11] = 8'b00010110;  last[11] = 1'b1;
        data[12] = 8'b11111110;  last[12] = 1'b0;
        data[13] = 8'b00111001;  last[13] = 1'b1;
        data[14] = 8'b10001111;  last[14] = 1'b0;
        data[15] = 8'b00000001;  last[15] = 1'b1;
        data[16] = 8'b11110100;  last[16] = 1'b0;
        data[17] = 8'b10001000;  last[17] = 1'b0;
        data[18] = 8'b11011001;  last[18] = 1'b0;
        data[19] = 8'b11010010;  last[19] = 1'b0;
        data[20] = 8'b01101000;  last[20] = 1'b1;
        data[21] = 8'b01001001;  last[21] = 1'b1;
        data[22] = 8'b11001001;  last[22] = 1'b1;
        data[23] = 8'b11101000;  last[23] = 1'b0;
        data[24] = 8'b01001001;  last[24] = 1'b1;
        data[25] = 8'b00100010;  last[25] = 1'b0;
        data[26] = 8'b11011000;  last[26] = 1'b0;
        data[27] = 8'b01101100;  last[27] = 1'b0;
        data[28] = 8'b11111000;  last[28] = 1'b0;
        data[29] = 8'b00101001;  last[29] = 1'b0;
        data[30] = 8'b01101101;  last[30] = 1'b0;
        data[31] = 8'b11001001;  last[31] = 1'b1;
        data[32] = 8'b11001110;  last[32] = 1'b1;
        data[33] = 8'b01010100;  last[33] = 1'b0;
        data[34] = 8'b01000011;  last[34] = 1'b0;
        data[35] = 8'b01100001;  last[35] = 1'b1;
        data[36] = 8'b00011000;  last[36] = 1'b0;
        data[37] = 8'b10011101;  last[37] = 1'b1;
        data[38] = 8'b01010010;  last[38] = 1'b0;
        data[39] = 8'b01001011;  last[39] = 1'b0;
        data[40] = 8'b11011010;  last[40] = 1'b0;
        data[41] = 8'b11001000;  last[41] = 1'b0;
        data[42] = 8'b10001110;  last[42] = 1'b0;
        data[43] = 8'b11110010;  last[43] = 1'b0;
        data[44] = 8'b11100101;  last[44] = 1'b1;
        data[45] = 8'b11000010;  last[45] = 1'b0;
        data[46] = 8'b11101000;  last[46] = 1'b1;
        data[47] = 8'b11011101;  last[47] = 1'b0;
        data[48] = 8'b10010010;  last[48] = 1'b0;
        data[49] = 8'b00111011;  last[49] = 1'b1;
        data[50] = 8'b00101001;  last[50] = 1'b0;
        data[51] = 8'b10101111;  last[51] = 1'b0;
        data[52] = 8'b01001000;  last[52] = 1'b1;
        data[53] = 8'b01111100;  last[53] = 1'b0;
        data[54] = 8'b11001110;  last[54] = 1'b0;
        data[55] = 8'b10110010;  last[55] = 1'b0;
        data[56] = 8'b11001011;  last[56] = 1'b0;
        data[57] = 8'b10001111;  last[57] = 1'b0;
        data[58] = 8'b10111110;  last[58] = 1'b1;

        wanted[0] = 32'hCBF43926;
        wanted[1] = 32'h501A3C31;
        wanted[2] = 32'h94E356C4;
        wanted[3] = 32'h8AC5A6ED;
        wanted[4] = 32'h2144DF1C;
        wanted[5] = 32'hDD0216B9;
        wanted[6] = 32'h30BA9599;
        wanted[7] = 32'hD87E922F;
        wanted[8] = 32'h2144DF1C;
        wanted[9] = 32'hAEDE003A;
        wanted[10] = 32'h75151276;
        wanted[11] = 32'h4D7C655F;
        wanted[12] = 32'h2144DF1C;
        wanted[13] = 32'h16C4CD79;
        wanted[14] = 32'h886C7ECD;
        wanted[15] = 32'h9945CDF9;
        wanted[16] = 32'h2144DF1C;
    end

endmodule

`default_nettype wire
