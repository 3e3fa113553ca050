// secded_39_32_encoder_check: gives one input a clock, and compares every output
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --secded 32 --interface plain --output message --name secded_39_32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module secded_39_32_encoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam ROWS = 16;
    localparam STAGES = 0;

    // The value of each port for each row.
    reg [31:0] message_at [0:ROWS-1];
    reg [38:0] codeword_at [0:ROWS-1];

    initial begin
        message_at[0] = 32'hFA2D04EB;  codeword_at[0] = 39'h15FA2D04EB;
        message_at[1] = 32'h400C78E7;  codeword_at[1] = 39'h02400C78E7;
        message_at[2] = 32'hF472492F;  codeword_at[2] = 39'h01F472492F;
        message_at[3] = 32'h6CD822A4;  codeword_at[3] = 39'h016CD822A4;
        message_at[4] = 32'h850D539C;  codeword_at[4] = 39'h17850D539C;
        message_at[5] = 32'hB52CE8C5;  codeword_at[5] = 39'h7DB52CE8C5;
        message_at[6] = 32'h7D184DA4;  codeword_at[6] = 39'h2C7D184DA4;
        message_at[7] = 32'h94CEE4B7;  codeword_at[7] = 39'h3994CEE4B7;
        message_at[8] = 32'hCE7C2457;  codeword_at[8] = 39'h75CE7C2457;
        message_at[9] = 32'h62998B11;  codeword_at[9] = 39'h1A62998B11;
        message_at[10] = 32'h75B28DBB;  codeword_at[10] = 39'h0275B28DBB;
        message_at[11] = 32'hBE0EEE2B;  codeword_at[11] = 39'h51BE0EEE2B;
        message_at[12] = 32'h9DA19C43;  codeword_at[12] = 39'h5D9DA19C43;
        message_at[13] = 32'h8847A64D;  codeword_at[13] = 39'h5C8847A64D;
        message_at[14] = 32'hF0874666;  codeword_at[14] = 39'h7AF0874666;
        message_at[15] = 32'h0AB479A1;  codeword_at[15] = 39'h690AB479A1;
    end

    wire [31:0] message;
    wire [38:0] codeword;

    secded_39_32_encoder dut (
        .message  (message),
        .codeword (codeword)
    );

    integer taken;  // rows so far

    assign done = taken == ROWS;
    assign message = message_at[taken % ROWS];

    always @(posedge clk) begin
        if (rst) begin
            taken <= 0;
        end else if (!done) begin
            taken <= taken + 1;
            if (taken >= STAGES) begin
                if (codeword !== codeword_at[(taken - STAGES) % ROWS])
                    $fatal(1, "FAIL: row %0d: codeword is %h, not %h", (taken - STAGES) % ROWS,
                        codeword, codeword_at[(taken - STAGES) % ROWS]);
            end
        end
    end

endmodule

`default_nettype wire
