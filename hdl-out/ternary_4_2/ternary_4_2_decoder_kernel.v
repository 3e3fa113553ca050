// ternary_4_2_decoder_kernel: the kernel of ternary_4_2_decoder, which works on whole words
//
//   method   looks the syndrome up in a table of 9 error patterns
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --generator '[1011;0112]' --field 3 --name ternary_4_2

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ternary_4_2_decoder_kernel (
    input  wire       clk,        // rising edge
    input  wire       advance,    // all registers load at this edge
    input  wire [7:0] received,   // position i is bits [2*i +: 2]
    output wire [7:0] corrected,  // the codeword
    output wire       failed,     // the word is uncorrectable
    output wire       errors      // symbols corrected; 0 if failed
);

    function [1:0] gf_add(input [1:0] a, input [1:0] b);
        gf_add = a >= 2'd3 - b ? a + b - 2'd3 : a + b;
    endfunction

    function [1:0] gf_sub(input [1:0] a, input [1:0] b);
        gf_sub = a < b ? a - b + 2'd3 : a - b;
    endfunction

    function [1:0] gf_times_2(input [1:0] a);
        case (a)
            2'd1: gf_times_2 = 2'd2;
            2'd2: gf_times_2 = 2'd1;
            default: gf_times_2 = 2'd0;
        endcase
    endfunction

    // sums = H * received, the syndrome
    wire [3:0] sums;
    assign sums[1:0] =
        gf_add(gf_add(gf_times_2(received[1:0]), gf_times_2(received[3:2])), received[5:4]);
    assign sums[3:2] = gf_add(gf_add(gf_times_2(received[1:0]), received[3:2]), received[7:6]);

    // ---- Register 1 of 2 ----

    reg [7:0] received_q1;
    reg [3:0] sums_q1;

    always @(posedge clk) begin
        if (advance) begin
            received_q1 <= received;
            sums_q1 <= sums;
        end
    end

    // Each correctable pattern under its syndrome: {failed, errors, error}.
    reg [9:0] entry;

    always @* begin
        case (sums_q1)
            4'b0000: entry = {1'b0, 1'b0, 8'b00000000};
            4'b1010: entry = {1'b0, 1'b1, 8'b00000001};
            4'b0101: entry = {1'b0, 1'b1, 8'b00000010};
            4'b0110: entry = {1'b0, 1'b1, 8'b00000100};
            4'b1001: entry = {1'b0, 1'b1, 8'b00001000};
            4'b0001: entry = {1'b0, 1'b1, 8'b00010000};
            4'b0010: entry = {1'b0, 1'b1, 8'b00100000};
            4'b0100: entry = {1'b0, 1'b1, 8'b01000000};
            4'b1000: entry = {1'b0, 1'b1, 8'b10000000};
            default: entry = {1'b1, 1'b0, 8'd0};
        endcase
    end

    wire [7:0] error = entry[7:0];

    // ---- Register 2 of 2 ----

    reg [7:0] received_q2;
    reg [1:0] entry_q2;
    reg [7:0] error_q2;

    always @(posedge clk) begin
        if (advance) begin
            received_q2 <= received_q1;
            entry_q2 <= entry[9:8];
            error_q2 <= error;
        end
    end

    wire [7:0] mended = {gf_sub(received_q2[7:6], error_q2[7:6]),
        gf_sub(received_q2[5:4], error_q2[5:4]), gf_sub(received_q2[3:2], error_q2[3:2]),
        gf_sub(received_q2[1:0], error_q2[1:0])};

    assign corrected = mended;
    assign failed = entry_q2[1];
    assign errors = entry_q2[0];

endmodule

`default_nettype wire
