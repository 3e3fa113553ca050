// ternary_4_2_decoder: decoder for the (4,2) linear code over GF(3), d = 3
//
//   symbols  GF(3) as 2-bit numbers; an input above 2 is taken modulo 3
//   order    position 3 first; the codeword is the message times G; the first symbol of a beat is
//            at the top of tdata
//   timing   1 block a clock, latency 3, no idle beats between received words
//   corrects up to 1 symbol error
//   design   syndrome: the code is given by a matrix, not by g(x)
//   failure  a word with m_failed set goes out as it was received
//   example  in 2, 1, 1, 1 -> out 2, 1, 1, 0, m_errors = 1
//   method   looks the syndrome up in a table of 9 error patterns
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --generator '[1011;0112]' --field 3 --name ternary_4_2

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ternary_4_2_decoder (
    input  wire       clk,            // rising edge
    input  wire       rst,            // synchronous, active high
    input  wire [7:0] s_axis_tdata,   // received word, 1 beat a block
    input  wire       s_axis_tvalid,  // an input beat is on offer
    output wire       s_axis_tready,  // the input beat is taken at this edge
    output reg  [7:0] m_axis_tdata,   // corrected codeword, 1 beat a block
    output reg        m_axis_tvalid,  // an output beat is on offer
    input  wire       m_axis_tready,  // the output beat is taken at this edge
    output wire       m_axis_tlast,   // last beat of a block
    output reg        m_failed,       // with tlast: the word is uncorrectable
    output reg        m_errors        // with tlast, unless failed: symbols corrected
);

    // Arithmetic modulo 3.
    function [1:0] gf_reduce(input [1:0] a);
        gf_reduce = a >= 2'd3 ? a - 2'd3 : a;
    endfunction

    // Each stage holds one block.
    reg stage1_valid;
    reg stage2_valid;
    wire advance = ~m_axis_tvalid | m_axis_tready;
    assign s_axis_tready = advance;

    always @(posedge clk) begin
        if (rst) begin
            stage1_valid <= 1'b0;
            stage2_valid <= 1'b0;
            m_axis_tvalid <= 1'b0;
        end else begin
            if (advance) stage1_valid <= s_axis_tvalid;
            if (advance) stage2_valid <= stage1_valid;
            if (advance) m_axis_tvalid <= stage2_valid;
        end
    end

    wire [7:0] received = {gf_reduce(s_axis_tdata[7:6]), gf_reduce(s_axis_tdata[5:4]),
        gf_reduce(s_axis_tdata[3:2]), gf_reduce(s_axis_tdata[1:0])};

    wire [7:0] corrected;
    wire failed;
    wire errors;

    ternary_4_2_decoder_kernel kernel (
        .clk       (clk),
        .advance   (advance),
        .received  (received),
        .corrected (corrected),
        .failed    (failed),
        .errors    (errors)
    );

    assign m_axis_tlast = 1'b1;

    always @(posedge clk) begin
        if (advance) begin
            m_axis_tdata <= corrected;
            m_failed <= failed;
            m_errors <= errors;
        end
    end

endmodule

`default_nettype wire
