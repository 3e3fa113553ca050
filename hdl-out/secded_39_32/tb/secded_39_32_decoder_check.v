// secded_39_32_decoder_check: gives one input a clock, and compares every output
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --secded 32 --interface plain --output message --name secded_39_32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module secded_39_32_decoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam ROWS = 52;
    localparam STAGES = 0;

    // The value of each port for each row.
    reg [38:0] received_at [0:ROWS-1];
    reg [31:0] corrected_at [0:ROWS-1];
    reg [6:0] syndrome_at [0:ROWS-1];
    reg failed_at [0:ROWS-1];
    reg errors_at [0:ROWS-1];

    initial begin
        received_at[0] = 39'h69D1C924BD;
        corrected_at[0] = 32'hD1C924BD;
        syndrome_at[0] = 7'b0000000;
        failed_at[0] = 1'b0;
        errors_at[0] = 1'b0;
        received_at[1] = 39'h6AB3608A92;
        corrected_at[1] = 32'hB3608A93;
        syndrome_at[1] = 7'b0000111;
        failed_at[1] = 1'b0;
        errors_at[1] = 1'b1;
        received_at[2] = 39'h1814354E73;
        corrected_at[2] = 32'h14354E71;
        syndrome_at[2] = 7'b0001011;
        failed_at[2] = 1'b0;
        errors_at[2] = 1'b1;
        received_at[3] = 39'h6CD4B3A312;
        corrected_at[3] = 32'hD4B3A316;
        syndrome_at[3] = 7'b0001101;
        failed_at[3] = 1'b0;
        errors_at[3] = 1'b1;
        received_at[4] = 39'h49F461369A;
        corrected_at[4] = 32'hF4613692;
        syndrome_at[4] = 7'b0001110;
        failed_at[4] = 1'b0;
        errors_at[4] = 1'b1;
        received_at[5] = 39'h4B533B92CD;
        corrected_at[5] = 32'h533B92DD;
        syndrome_at[5] = 7'b0010011;
        failed_at[5] = 1'b0;
        errors_at[5] = 1'b1;
        received_at[6] = 39'h2839F0917E;
        corrected_at[6] = 32'h39F0915E;
        syndrome_at[6] = 7'b0010101;
        failed_at[6] = 1'b0;
        errors_at[6] = 1'b1;
        received_at[7] = 39'h488A662C07;
        corrected_at[7] = 32'h8A662C47;
        syndrome_at[7] = 7'b0010110;
        failed_at[7] = 1'b0;
        errors_at[7] = 1'b1;
        received_at[8] = 39'h2FD6CA366D;
        corrected_at[8] = 32'hD6CA36ED;
        syndrome_at[8] = 7'b0011010;
        failed_at[8] = 1'b0;
        errors_at[8] = 1'b1;
        received_at[9] = 39'h2CF83BB9AD;
        corrected_at[9] = 32'hF83BB8AD;
        syndrome_at[9] = 7'b0011100;
        failed_at[9] = 1'b0;
        errors_at[9] = 1'b1;
        received_at[10] = 39'h2F7686730E;
        corrected_at[10] = 32'h7686710E;
        syndrome_at[10] = 7'b0100011;
        failed_at[10] = 1'b0;
        errors_at[10] = 1'b1;
        received_at[11] = 39'h05211E9D36;
        corrected_at[11] = 32'h211E9936;
        syndrome_at[11] = 7'b0100101;
        failed_at[11] = 1'b0;
        errors_at[11] = 1'b1;
        received_at[12] = 39'h5AC21D119A;
        corrected_at[12] = 32'hC21D199A;
        syndrome_at[12] = 7'b0100110;
        failed_at[12] = 1'b0;
        errors_at[12] = 1'b1;
        received_at[13] = 39'h3A2AD1F687;
        corrected_at[13] = 32'h2AD1E687;
        syndrome_at[13] = 7'b0101001;
        failed_at[13] = 1'b0;
        errors_at[13] = 1'b1;
        received_at[14] = 39'h4DEECCC490;
        corrected_at[14] = 32'hEECCE490;
        syndrome_at[14] = 7'b0101010;
        failed_at[14] = 1'b0;
        errors_at[14] = 1'b1;
        received_at[15] = 39'h56B1B5E1DE;
        corrected_at[15] = 32'hB1B5A1DE;
        syndrome_at[15] = 7'b0101100;
        failed_at[15] = 1'b0;
        errors_at[15] = 1'b1;
        received_at[16] = 39'h11CD71FD34;
        corrected_at[16] = 32'hCD717D34;
        syndrome_at[16] = 7'b0110001;
        failed_at[16] = 1'b0;
        errors_at[16] = 1'b1;
        received_at[17] = 39'h5020027012;
        corrected_at[17] = 32'h20037012;
        syndrome_at[17] = 7'b0110010;
        failed_at[17] = 1'b0;
        errors_at[17] = 1'b1;
        received_at[18] = 39'h68C2C066D9;
        corrected_at[18] = 32'hC2C266D9;
        syndrome_at[18] = 7'b0110100;
        failed_at[18] = 1'b0;
        errors_at[18] = 1'b1;
        received_at[19] = 39'h1CE84CA515;
        corrected_at[19] = 32'hE848A515;
        syndrome_at[19] = 7'b0111000;
        failed_at[19] = 1'b0;
        errors_at[19] = 1'b1;
        received_at[20] = 39'h1F359A74CA;
        corrected_at[20] = 32'h359274CA;
        syndrome_at[20] = 7'b1000011;
        failed_at[20] = 1'b0;
        errors_at[20] = 1'b1;
        received_at[21] = 39'h5D00A3D2A5;
        corrected_at[21] = 32'h00B3D2A5;
        syndrome_at[21] = 7'b1000101;
        failed_at[21] = 1'b0;
        errors_at[21] = 1'b1;
        received_at[22] = 39'h27CF4778DC;
        corrected_at[22] = 32'hCF6778DC;
        syndrome_at[22] = 7'b1000110;
        failed_at[22] = 1'b0;
        errors_at[22] = 1'b1;
        received_at[23] = 39'h0E0B03E506;
        corrected_at[23] = 32'h0B43E506;
        syndrome_at[23] = 7'b1001001;
        failed_at[23] = 1'b0;
        errors_at[23] = 1'b1;
        received_at[24] = 39'h76916994EB;
        corrected_at[24] = 32'h91E994EB;
        syndrome_at[24] = 7'b1001010;
        failed_at[24] = 1'b0;
        errors_at[24] = 1'b1;
        received_at[25] = 39'h159C6D80AF;
        corrected_at[25] = 32'h9D6D80AF;
        syndrome_at[25] = 7'b1001100;
        failed_at[25] = 1'b0;
        errors_at[25] = 1'b1;
        received_at[26] = 39'h2B7F8F5A37;
        corrected_at[26] = 32'h7D8F5A37;
        syndrome_at[26] = 7'b1010001;
        failed_at[26] = 1'b0;
        errors_at[26] = 1'b1;
        received_at[27] = 39'h02DAA07489;
        corrected_at[27] = 32'hDEA07489;
        syndrome_at[27] = 7'b1010010;
        failed_at[27] = 1'b0;
        errors_at[27] = 1'b1;
        received_at[28] = 39'h14F60E7DDB;
        corrected_at[28] = 32'hFE0E7DDB;
        syndrome_at[28] = 7'b1010100;
        failed_at[28] = 1'b0;
        errors_at[28] = 1'b1;
        received_at[29] = 39'h07FDA182E7;
        corrected_at[29] = 32'hEDA182E7;
        syndrome_at[29] = 7'b1011000;
        failed_at[29] = 1'b0;
        errors_at[29] = 1'b1;
        received_at[30] = 39'h11988F053D;
        corrected_at[30] = 32'hB88F053D;
        syndrome_at[30] = 7'b1100001;
        failed_at[30] = 1'b0;
        errors_at[30] = 1'b1;
        received_at[31] = 39'h34069D442A;
        corrected_at[31] = 32'h469D442A;
        syndrome_at[31] = 7'b1101000;
        failed_at[31] = 1'b0;
        errors_at[31] = 1'b1;
        received_at[32] = 39'h0ABA7E71AF;
        corrected_at[32] = 32'h3A7E71AF;
        syndrome_at[32] = 7'b1110000;
        failed_at[32] = 1'b0;
        errors_at[32] = 1'b1;
        received_at[33] = 39'h204AE17B32;
        corrected_at[33] = 32'h4AE17B32;
        syndrome_at[33] = 7'b0000001;
        failed_at[33] = 1'b0;
        errors_at[33] = 1'b1;
        received_at[34] = 39'h72E4AE9CF9;
        corrected_at[34] = 32'hE4AE9CF9;
        syndrome_at[34] = 7'b0000010;
        failed_at[34] = 1'b0;
        errors_at[34] = 1'b1;
        received_at[35] = 39'h5E3B973024;
        corrected_at[35] = 32'h3B973024;
        syndrome_at[35] = 7'b0000100;
        failed_at[35] = 1'b0;
        errors_at[35] = 1'b1;
        received_at[36] = 39'h29ADE4D2B3;
        corrected_at[36] = 32'hADE4D2B3;
        syndrome_at[36] = 7'b0001000;
        failed_at[36] = 1'b0;
        errors_at[36] = 1'b1;
        received_at[37] = 39'h284CAB667F;
        corrected_at[37] = 32'h4CAB667F;
        syndrome_at[37] = 7'b0010000;
        failed_at[37] = 1'b0;
        errors_at[37] = 1'b1;
        received_at[38] = 39'h5ACD9099FF;
        corrected_at[38] = 32'hCD9099FF;
        syndrome_at[38] = 7'b0100000;
        failed_at[38] = 1'b0;
        errors_at[38] = 1'b1;
        received_at[39] = 39'h3F1E213C94;
        corrected_at[39] = 32'h1E213C94;
        syndrome_at[39] = 7'b1000000;
        failed_at[39] = 1'b0;
        errors_at[39] = 1'b1;
        received_at[40] = 39'h00B22EA9EB;
        corrected_at[40] = 0;
        syndrome_at[40] = 7'b0101011;
        failed_at[40] = 1'b1;
        errors_at[40] = 1'b0;
        received_at[41] = 39'h1A267E1F7B;
        corrected_at[41] = 0;
        syndrome_at[41] = 7'b1111010;
        failed_at[41] = 1'b1;
        errors_at[41] = 1'b0;
        received_at[42] = 39'h27D4E8608E;
        corrected_at[42] = 0;
        syndrome_at[42] = 7'b0100111;
        failed_at[42] = 1'b1;
        errors_at[42] = 1'b0;
        received_at[43] = 39'h1128918F7A;
        corrected_at[43] = 32'h28918F7A;
        syndrome_at[43] = 7'b0000001;
        failed_at[43] = 1'b0;
        errors_at[43] = 1'b1;
        received_at[44] = 39'h7922DD1CE4;
        corrected_at[44] = 0;
        syndrome_at[44] = 7'b1111000;
        failed_at[44] = 1'b1;
        errors_at[44] = 1'b0;
        received_at[45] = 39'h2610ECDF07;
        corrected_at[45] = 32'h10ACDF07;
        syndrome_at[45] = 7'b1001001;
        failed_at[45] = 1'b0;
        errors_at[45] = 1'b1;
        received_at[46] = 39'h64F97BE719;
        corrected_at[46] = 0;
        syndrome_at[46] = 7'b1100101;
        failed_at[46] = 1'b1;
        errors_at[46] = 1'b0;
        received_at[47] = 39'h4A697ED31F;
        corrected_at[47] = 32'h693ED31F;
        syndrome_at[47] = 7'b1001001;
        failed_at[47] = 1'b0;
        errors_at[47] = 1'b1;
        received_at[48] = 39'h54820C7ABB;
        corrected_at[48] = 0;
        syndrome_at[48] = 7'b0111010;
        failed_at[48] = 1'b1;
        errors_at[48] = 1'b0;
        received_at[49] = 39'h0931A4EF42;
        corrected_at[49] = 0;
        syndrome_at[49] = 7'b1011110;
        failed_at[49] = 1'b1;
        errors_at[49] = 1'b0;
        received_at[50] = 39'h5A649AA27D;
        corrected_at[50] = 0;
        syndrome_at[50] = 7'b1010101;
        failed_at[50] = 1'b1;
        errors_at[50] = 1'b0;
        received_at[51] = 39'h6736D5CCEA;
        corrected_at[51] = 32'h36D5CCFA;
        syndrome_at[51] = 7'b0010011;
        failed_at[51] = 1'b0;
        errors_at[51] = 1'b1;
    end

    wire [38:0] received;
    wire [31:0] corrected;
    wire [6:0] syndrome;
    wire failed;
    wire errors;

    secded_39_32_decoder dut (
        .received  (received),
        .corrected (corrected),
        .syndrome  (syndrome),
        .failed    (failed),
        .errors    (errors)
    );

    integer taken;  // rows so far

    assign done = taken == ROWS;
    assign received = received_at[taken % ROWS];

    always @(posedge clk) begin
        if (rst) begin
            taken <= 0;
        end else if (!done) begin
            taken <= taken + 1;
            if (taken >= STAGES) begin
                if (!failed_at[(taken - STAGES) % ROWS]
                    && corrected !== corrected_at[(taken - STAGES) % ROWS])
                    $fatal(1, "FAIL: row %0d: corrected is %h, not %h", (taken - STAGES) % ROWS,
                        corrected, corrected_at[(taken - STAGES) % ROWS]);
                if (syndrome !== syndrome_at[(taken - STAGES) % ROWS])
                    $fatal(1, "FAIL: row %0d: syndrome is %h, not %h", (taken - STAGES) % ROWS,
                        syndrome, syndrome_at[(taken - STAGES) % ROWS]);
                if (failed !== failed_at[(taken - STAGES) % ROWS])
                    $fatal(1, "FAIL: row %0d: failed is %h, not %h", (taken - STAGES) % ROWS,
                        failed, failed_at[(taken - STAGES) % ROWS]);
                if (!failed_at[(taken - STAGES) % ROWS]
                    && errors !== errors_at[(taken - STAGES) % ROWS])
                    $fatal(1, "FAIL: row %0d: errors is %h, not %h", (taken - STAGES) % ROWS,
                        errors, errors_at[(taken - STAGES) % ROWS]);
            end
        end
    end

endmodule

`default_nettype wire
