// secded32_decoder_kernel: the kernel of secded32_decoder, which works on whole words
//
//   method   compares the syndrome with each column of H
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --secded 32 --output message --name secded32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module secded32_decoder_kernel (
    input  wire        clk,        // rising edge
    input  wire        advance,    // all registers load at this edge
    input  wire [38:0] received,   // position i is bit i
    output wire [31:0] corrected,  // the message
    output wire        failed,     // the word is uncorrectable
    output wire        errors      // bits corrected; 0 if failed
);

    // sums = H * received, the syndrome
    wire sums_x0 = received[0] ^ received[1] ^ received[4] ^ received[9];
    wire sums_x1 = received[2] ^ received[5] ^ received[10] ^ received[20];
    wire sums_x2 = received[3] ^ received[6] ^ received[11] ^ received[21];
    wire sums_x3 = received[7] ^ received[8] ^ received[18] ^ received[28];
    wire sums_x4 = received[12] ^ received[13] ^ received[14] ^ received[30];
    wire sums_x5 = received[15] ^ received[16] ^ received[17] ^ received[31];
    wire sums_x6 = received[19] ^ received[25] ^ received[29];
    wire sums_x7 = received[22] ^ received[23] ^ received[24];
    wire [6:0] sums;
    assign sums[0] =
        sums_x0 ^ sums_x1 ^ sums_x6 ^ (received[12] ^ received[15] ^ received[22] ^ received[32]);
    assign sums[1] = sums_x0 ^ sums_x2 ^ (received[7] ^ received[13] ^ received[16])
        ^ (received[19] ^ received[23] ^ received[26] ^ received[33]);
    assign sums[2] = sums_x1 ^ sums_x2 ^ (received[0] ^ received[8] ^ received[14])
        ^ (received[17] ^ received[24] ^ received[27] ^ received[34]);
    assign sums[3] =
        sums_x3 ^ sums_x4 ^ sums_x7 ^ (received[1] ^ received[2] ^ received[3] ^ received[35]);
    assign sums[4] = sums_x3 ^ sums_x5 ^ (received[4] ^ received[5] ^ received[6])
        ^ (received[25] ^ received[26] ^ received[27] ^ received[36]);
    assign sums[5] = sums_x4 ^ sums_x5 ^ (received[9] ^ received[10])
        ^ (received[11] ^ received[18] ^ received[29] ^ received[37]);
    assign sums[6] = sums_x6 ^ sums_x7 ^ (received[20] ^ received[21] ^ received[26] ^ received[27])
        ^ (received[28] ^ received[30] ^ received[31] ^ received[38]);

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

    // ---- Register 1 of 1 ----

    reg [31:0] received_q1;
    reg [6:0] sums_q1;
    reg [9:0] found_parts_q1;

    always @(posedge clk) begin
        if (advance) begin
            received_q1 <= received[31:0];
            sums_q1 <= sums;
            found_parts_q1[0] <= HIGH0[sums[6:3]];
            found_parts_q1[1] <= LOW0[sums[2:0]];
            found_parts_q1[2] <= HIGH1[sums[6:3]];
            found_parts_q1[3] <= LOW1[sums[2:0]];
            found_parts_q1[4] <= HIGH2[sums[6:3]];
            found_parts_q1[5] <= LOW2[sums[2:0]];
            found_parts_q1[6] <= HIGH3[sums[6:3]];
            found_parts_q1[7] <= LOW3[sums[2:0]];
            found_parts_q1[8] <= HIGH4[sums[6:3]];
            found_parts_q1[9] <= HIGH5[sums[6:3]];
        end
    end

    // A single error leaves its column of H as the syndrome. Comparing in 3 fields lets the
    // positions share the comparators.
    wire [31:0] error;
    assign error[0] = sums_q1[6:4] == 3'b000 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b11;
    assign error[1] = sums_q1[6:4] == 3'b000 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b11;
    assign error[2] = sums_q1[6:4] == 3'b000 && sums_q1[3:2] == 2'b11 && sums_q1[1:0] == 2'b01;
    assign error[3] = sums_q1[6:4] == 3'b000 && sums_q1[3:2] == 2'b11 && sums_q1[1:0] == 2'b10;
    assign error[4] = sums_q1[6:4] == 3'b001 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b11;
    assign error[5] = sums_q1[6:4] == 3'b001 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b01;
    assign error[6] = sums_q1[6:4] == 3'b001 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b10;
    assign error[7] = sums_q1[6:4] == 3'b001 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b10;
    assign error[8] = sums_q1[6:4] == 3'b001 && sums_q1[3:2] == 2'b11 && sums_q1[1:0] == 2'b00;
    assign error[9] = sums_q1[6:4] == 3'b010 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b11;
    assign error[10] = sums_q1[6:4] == 3'b010 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b01;
    assign error[11] = sums_q1[6:4] == 3'b010 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b10;
    assign error[12] = sums_q1[6:4] == 3'b010 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b01;
    assign error[13] = sums_q1[6:4] == 3'b010 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b10;
    assign error[14] = sums_q1[6:4] == 3'b010 && sums_q1[3:2] == 2'b11 && sums_q1[1:0] == 2'b00;
    assign error[15] = sums_q1[6:4] == 3'b011 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b01;
    assign error[16] = sums_q1[6:4] == 3'b011 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b10;
    assign error[17] = sums_q1[6:4] == 3'b011 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b00;
    assign error[18] = sums_q1[6:4] == 3'b011 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b00;
    assign error[19] = sums_q1[6:4] == 3'b100 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b11;
    assign error[20] = sums_q1[6:4] == 3'b100 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b01;
    assign error[21] = sums_q1[6:4] == 3'b100 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b10;
    assign error[22] = sums_q1[6:4] == 3'b100 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b01;
    assign error[23] = sums_q1[6:4] == 3'b100 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b10;
    assign error[24] = sums_q1[6:4] == 3'b100 && sums_q1[3:2] == 2'b11 && sums_q1[1:0] == 2'b00;
    assign error[25] = sums_q1[6:4] == 3'b101 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b01;
    assign error[26] = sums_q1[6:4] == 3'b101 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b10;
    assign error[27] = sums_q1[6:4] == 3'b101 && sums_q1[3:2] == 2'b01 && sums_q1[1:0] == 2'b00;
    assign error[28] = sums_q1[6:4] == 3'b101 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b00;
    assign error[29] = sums_q1[6:4] == 3'b110 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b01;
    assign error[30] = sums_q1[6:4] == 3'b110 && sums_q1[3:2] == 2'b10 && sums_q1[1:0] == 2'b00;
    assign error[31] = sums_q1[6:4] == 3'b111 && sums_q1[3:2] == 2'b00 && sums_q1[1:0] == 2'b00;

    // The columns of H, in groups: bit v of a constant says that half a syndrome may be v.
    wire found = ((found_parts_q1[0] & found_parts_q1[1]) | (found_parts_q1[2] & found_parts_q1[3])
        | (found_parts_q1[4] & found_parts_q1[5]) | (found_parts_q1[6] & found_parts_q1[7]))
        | ((found_parts_q1[8] & LOW4[sums_q1[2:0]]) | (found_parts_q1[9] & LOW5[sums_q1[2:0]]));

    wire [31:0] mended = received_q1 ^ error;

    assign corrected = mended;
    assign failed = (|sums_q1) & ~found;
    assign errors = found;

endmodule

`default_nettype wire
