// secded_39_32_encoder: encoder for the (39,32) linear code, d = 4
//
//   order    from the top of a port down, position 38 first; the codeword is the message times G
//   timing   no clock: the outputs follow the input
//   example  in 32'h00000001 -> out 39'h0700000001
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --secded 32 --interface plain --output message --name secded_39_32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module secded_39_32_encoder (
    input  wire [31:0] message,   // position i is bit i
    output wire [38:0] codeword   // position i is bit i
);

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

    assign codeword = {sum, message};

endmodule

`default_nettype wire
