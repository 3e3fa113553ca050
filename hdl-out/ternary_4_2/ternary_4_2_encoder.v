// ternary_4_2_encoder: encoder for the (4,2) linear code over GF(3), d = 3
//
//   symbols  GF(3) as 2-bit numbers; an input above 2 is taken modulo 3
//   order    position 3 first; the codeword is the message times G; the first symbol of a beat is
//            at the top of tdata
//   timing   1 block a clock, latency 1, no idle beats between codewords
//   example  in 1, 0 -> out 2, 1, 1, 0
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --generator '[1011;0112]' --field 3 --name ternary_4_2

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ternary_4_2_encoder (
    input  wire       clk,            // rising edge
    input  wire       rst,            // synchronous, active high
    input  wire [3:0] s_axis_tdata,   // message, 1 beat a block
    input  wire       s_axis_tvalid,  // an input beat is on offer
    output wire       s_axis_tready,  // the input beat is taken at this edge
    output reg  [7:0] m_axis_tdata,   // codeword, 1 beat a block
    output reg        m_axis_tvalid,  // an output beat is on offer
    input  wire       m_axis_tready,  // the output beat is taken at this edge
    output wire       m_axis_tlast    // last beat of a block
);

    // Arithmetic modulo 3.
    function [1:0] gf_reduce(input [1:0] a);
        gf_reduce = a >= 2'd3 ? a - 2'd3 : a;
    endfunction

    function [1:0] gf_add(input [1:0] a, input [1:0] b);
        gf_add = a >= 2'd3 - b ? a + b - 2'd3 : a + b;
    endfunction

    function [1:0] gf_times_2(input [1:0] a);
        case (a)
            2'd1: gf_times_2 = 2'd2;
            2'd2: gf_times_2 = 2'd1;
            default: gf_times_2 = 2'd0;
        endcase
    endfunction

    // Each stage holds one block.
    wire advance = ~m_axis_tvalid | m_axis_tready;
    assign s_axis_tready = advance;

    always @(posedge clk) begin
        if (rst) begin
            m_axis_tvalid <= 1'b0;
        end else begin
            if (advance) m_axis_tvalid <= s_axis_tvalid;
        end
    end

    wire [3:0] message = {gf_reduce(s_axis_tdata[3:2]), gf_reduce(s_axis_tdata[1:0])};

    // codeword = message * G
    wire [3:0] sum;
    assign sum[1:0] = gf_add(message[1:0], message[3:2]);
    assign sum[3:2] = gf_add(message[1:0], gf_times_2(message[3:2]));

    assign m_axis_tlast = 1'b1;

    always @(posedge clk) begin
        if (advance) begin
            m_axis_tdata <= {sum, message};
        end
    end

endmodule

`default_nettype wire
