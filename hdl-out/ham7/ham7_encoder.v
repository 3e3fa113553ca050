// ham7_encoder: systematic encoder for the (7,4) cyclic code, d = 3
//
//   g(x)     x^3 + x + 1  (0xB)
//   order    highest power first: 4 message bits, then 3 check bits
//   timing   1 bit a clock, latency 1, no idle beats between codewords
//   example  in 1,0,1,0 -> out 1,0,1,0,0,1,1
//
//    +---------+------------------+
//    |         v                 gate
//    +->[r0]->(+)->[r1]->[r2]-+->(+)<- message
//                             +-> checks
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --name ham7

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_encoder (
    input  wire clk,            // rising edge
    input  wire rst,            // synchronous, active high
    input  wire s_axis_tdata,   // message, 4 beats a block
    input  wire s_axis_tvalid,  // an input beat is on offer
    output wire s_axis_tready,  // the input beat is taken at this edge
    output wire m_axis_tdata,   // codeword, 7 beats a block
    output reg  m_axis_tvalid,  // an output beat is on offer
    input  wire m_axis_tready,  // the output beat is taken at this edge
    output wire m_axis_tlast    // last beat of a block
);

    // ---- Handshake and beat count ----

    // A message beat waits in this register until it has left.
    reg message;

    // The encoder moves on whenever a beat of the codeword leaves.
    wire step = m_axis_tvalid && m_axis_tready;

    reg checking;  // the message is out, and the check bits are following it
    reg [2:0] beat;  // counts 7 beats in LFSR order, which needs no carry chain
    reg message_end;  // high on beat 4 of 7
    reg block_end;  // high on beat 7 of 7

    always @(posedge clk) begin
        if (rst) begin
            beat <= 3'd0;  // beat 1
            message_end <= 1'b0;
            block_end <= 1'b0;
        end else if (step) begin
            beat <= {beat[1:0], ~(beat[2] ^ beat[0])};
            message_end <= beat == 3'b010;  // follows beat 3
            block_end <= beat[2:1] == 2'b11;  // follows beat 6
        end
    end

    wire check_follows = checking ? !block_end : message_end;

    always @(posedge clk) begin
        if (rst) checking <= 1'b0;
        else if (step) checking <= check_follows;
    end

    assign m_axis_tlast = block_end;

    // The input rests while check bits are due.
    assign s_axis_tready = !m_axis_tvalid || (m_axis_tready && !check_follows);
    wire leaving_or_empty = m_axis_tready || !m_axis_tvalid;

    always @(posedge clk) begin
        if (rst) m_axis_tvalid <= 1'b0;
        else m_axis_tvalid <= s_axis_tvalid || !s_axis_tready;
    end

    always @(posedge clk) begin
        if (leaving_or_empty) message <= s_axis_tdata;
    end

    // ---- Division by g(x) ----

    // The message m(x) enters at the high end, which multiplies it by x^3.
    // After its last bit the register holds x^3 m(x) mod g(x), and the gate stops the feedback.
    // The remainder then shifts out and leaves zeros behind for the next message.
    reg [2:0] remainder;  // bit i is the coefficient of x^i
    wire feedback = checking ? 1'b0 : message ^ remainder[2];

    // remainder <= x * remainder - feedback * g(x), below x^3
    always @(posedge clk) begin
        if (rst) begin
            remainder <= 3'd0;
        end else if (step) begin
            remainder[0] <= feedback;
            remainder[1] <= remainder[0] ^ feedback;
            remainder[2] <= remainder[1];
        end
    end

    // The switch: the message passes through, and the remainder follows it.
    assign m_axis_tdata = checking ? remainder[2] : message;

endmodule

`default_nettype wire
