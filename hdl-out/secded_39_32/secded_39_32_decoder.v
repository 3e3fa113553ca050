// secded_39_32_decoder: decoder for the (39,32) linear code, d = 4
//
//   order    from the top of a port down, position 38 first; the codeword is the message times G
//   timing   no clock: the outputs follow the input
//   corrects up to 1 bit error
//   design   syndrome: a whole word is decoded at once
//   failure  a word with failed set goes out as it was received
//   example  in 39'h0700000000 -> out 32'h00000001, errors = 1
//   method   compares the syndrome with each column of H
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --secded 32 --interface plain --output message --name secded_39_32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module secded_39_32_decoder (
    input  wire [38:0] received,   // position i is bit i
    output wire [31:0] corrected,  // the message
    output wire [6:0]  syndrome,   // H times the word: zero exactly for a codeword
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

    // A single error leaves its column of H as the syndrome. Comparing in 3 fields lets the
    // positions share the comparators.
    wire [31:0] error;
    assign error[0] = sums[6:4] == 3'b000 && sums[3:2] == 2'b01 && sums[1:0] == 2'b11;
    assign error[1] = sums[6:4] == 3'b000 && sums[3:2] == 2'b10 && sums[1:0] == 2'b11;
    assign error[2] = sums[6:4] == 3'b000 && sums[3:2] == 2'b11 && sums[1:0] == 2'b01;
    assign error[3] = sums[6:4] == 3'b000 && sums[3:2] == 2'b11 && sums[1:0] == 2'b10;
    assign error[4] = sums[6:4] == 3'b001 && sums[3:2] == 2'b00 && sums[1:0] == 2'b11;
    assign error[5] = sums[6:4] == 3'b001 && sums[3:2] == 2'b01 && sums[1:0] == 2'b01;
    assign error[6] = sums[6:4] == 3'b001 && sums[3:2] == 2'b01 && sums[1:0] == 2'b10;
    assign error[7] = sums[6:4] == 3'b001 && sums[3:2] == 2'b10 && sums[1:0] == 2'b10;
    assign error[8] = sums[6:4] == 3'b001 && sums[3:2] == 2'b11 && sums[1:0] == 2'b00;
    assign error[9] = sums[6:4] == 3'b010 && sums[3:2] == 2'b00 && sums[1:0] == 2'b11;
    assign error[10] = sums[6:4] == 3'b010 && sums[3:2] == 2'b01 && sums[1:0] == 2'b01;
    assign error[11] = sums[6:4] == 3'b010 && sums[3:2] == 2'b01 && sums[1:0] == 2'b10;
    assign error[12] = sums[6:4] == 3'b010 && sums[3:2] == 2'b10 && sums[1:0] == 2'b01;
    assign error[13] = sums[6:4] == 3'b010 && sums[3:2] == 2'b10 && sums[1:0] == 2'b10;
    assign error[14] = sums[6:4] == 3'b010 && sums[3:2] == 2'b11 && sums[1:0] == 2'b00;
    assign error[15] = sums[6:4] == 3'b011 && sums[3:2] == 2'b00 && sums[1:0] == 2'b01;
    assign error[16] = sums[6:4] == 3'b011 && sums[3:2] == 2'b00 && sums[1:0] == 2'b10;
    assign error[17] = sums[6:4] == 3'b011 && sums[3:2] == 2'b01 && sums[1:0] == 2'b00;
    assign error[18] = sums[6:4] == 3'b011 && sums[3:2] == 2'b10 && sums[1:0] == 2'b00;
    assign error[19] = sums[6:4] == 3'b100 && sums[3:2] == 2'b00 && sums[1:0] == 2'b11;
    assign error[20] = sums[6:4] == 3'b100 && sums[3:2] == 2'b01 && sums[1:0] == 2'b01;
    assign error[21] = sums[6:4] == 3'b100 && sums[3:2] == 2'b01 && sums[1:0] == 2'b10;
    assign error[22] = sums[6:4] == 3'b100 && sums[3:2] == 2'b10 && sums[1:0] == 2'b01;
    assign error[23] = sums[6:4] == 3'b100 && sums[3:2] == 2'b10 && sums[1:0] == 2'b10;
    assign error[24] = sums[6:4] == 3'b100 && sums[3:2] == 2'b11 && sums[1:0] == 2'b00;
    assign error[25] = sums[6:4] == 3'b101 && sums[3:2] == 2'b00 && sums[1:0] == 2'b01;
    assign error[26] = sums[6:4] == 3'b101 && sums[3:2] == 2'b00 && sums[1:0] == 2'b10;
    assign error[27] = sums[6:4] == 3'b101 && sums[3:2] == 2'b01 && sums[1:0] == 2'b00;
    assign error[28] = sums[6:4] == 3'b101 && sums[3:2] == 2'b10 && sums[1:0] == 2'b00;
    assign error[29] = sums[6:4] == 3'b110 && sums[3:2] == 2'b00 && sums[1:0] == 2'b01;
    assign error[30] = sums[6:4] == 3'b110 && sums[3:2] == 2'b10 && sums[1:0] == 2'b00;
    assign error[31] = sums[6:4] == 3'b111 && sums[3:2] == 2'b00 && sums[1:0] == 2'b00;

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
    wire found = (HIGH0[sums[6:3]] & LOW0[sums[2:0]]) | (HIGH1[sums[6:3]] & LOW1[sums[2:0]])
        | (HIGH2[sums[6:3]] & LOW2[sums[2:0]]) | (HIGH3[sums[6:3]] & LOW3[sums[2:0]])
        | (HIGH4[sums[6:3]] & LOW4[sums[2:0]]) | (HIGH5[sums[6:3]] & LOW5[sums[2:0]]);

    wire [31:0] mended = received[31:0] ^ error;

    assign syndrome = sums;
    assign corrected = mended;
    assign failed = (|sums) & ~found;
    assign errors = found;

endmodule

`default_nettype wire
