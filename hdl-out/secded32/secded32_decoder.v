// secded32_decoder: decoder for the (39,32) linear code, d = 4
//
//   order    position 38 first; the codeword is the message times G; the first bit of a beat is at
//            the top of tdata
//   timing   1 block a clock, latency 2, no idle beats between received words
//   corrects up to 1 bit error
//   design   syndrome: the code is given by a matrix, not by g(x)
//   failure  a word with m_failed set goes out as it was received
//   example  in 4 zeros, then 35'h700000000 -> out
//            0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1, m_errors = 1
//   method   compares the syndrome with each column of H
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --secded 32 --output message --name secded32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module secded32_decoder (
    input  wire        clk,            // rising edge
    input  wire        rst,            // synchronous, active high
    input  wire [38:0] s_axis_tdata,   // received word, 1 beat a block
    input  wire        s_axis_tvalid,  // an input beat is on offer
    output wire        s_axis_tready,  // the input beat is taken at this edge
    output reg  [31:0] m_axis_tdata,   // corrected message, 1 beat a block
    output reg         m_axis_tvalid,  // an output beat is on offer
    input  wire        m_axis_tready,  // the output beat is taken at this edge
    output wire        m_axis_tlast,   // last beat of a block
    output reg         m_failed,       // with tlast: the word is uncorrectable
    output reg         m_errors        // with tlast, unless failed: bits corrected
);

    // Each stage holds one block.
    reg stage1_valid;
    wire advance = ~m_axis_tvalid | m_axis_tready;
    assign s_axis_tready = advance;

    always @(posedge clk) begin
        if (rst) begin
            stage1_valid <= 1'b0;
            m_axis_tvalid <= 1'b0;
        end else begin
            if (advance) stage1_valid <= s_axis_tvalid;
            if (advance) m_axis_tvalid <= stage1_valid;
        end
    end

    wire [38:0] received = s_axis_tdata;

    wire [31:0] corrected;
    wire failed;
    wire errors;

    secded32_decoder_kernel kernel (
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
