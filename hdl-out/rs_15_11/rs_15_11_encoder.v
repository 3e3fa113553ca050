// rs_15_11_encoder: systematic encoder for the (15,11) Reed-Solomon code over GF(16), d = 5
//
//   g(x)     x^4 + 15x^3 + 3x^2 + x + 12
//   symbols  GF(16); bit i is the coefficient of a^i, where a is a root of x^4 + x + 1
//   order    highest power first: 11 message symbols, then 4 check symbols
//   timing   1 symbol a clock, latency 1, no idle beats between codewords
//   example  in 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1 -> out 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 9, 5, 13, 1
//
//    +---------+----------+----------+------------+
//    |*12      v          v*3        v*15        gate
//    +->[r0]->(+)->[r1]->(+)->[r2]->(+)->[r3]-+->(+)<- message
//                                             +-> checks
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_encoder (
    input  wire       clk,            // rising edge
    input  wire       rst,            // synchronous, active high
    input  wire [3:0] s_axis_tdata,   // message, 11 beats a block
    input  wire       s_axis_tvalid,  // an input beat is on offer
    output wire       s_axis_tready,  // the input beat is taken at this edge
    output wire [3:0] m_axis_tdata,   // codeword, 15 beats a block
    output reg        m_axis_tvalid,  // an output beat is on offer
    input  wire       m_axis_tready,  // the output beat is taken at this edge
    output wire       m_axis_tlast    // last beat of a block
);

    // ---- Handshake and beat count ----

    // A message beat waits in this register until it has left.
    reg [3:0] message;

    // The encoder moves on whenever a beat of the codeword leaves.
    wire step = m_axis_tvalid && m_axis_tready;

    reg checking;  // the message is out, and the check symbols are following it
    reg [3:0] beat;  // counts 15 beats in LFSR order, which needs no carry chain
    reg message_end;  // high on beat 11 of 15
    reg block_end;  // high on beat 15 of 15

    always @(posedge clk) begin
        if (rst) begin
            beat <= 4'd0;  // beat 1
            message_end <= 1'b0;
            block_end <= 1'b0;
        end else if (step) begin
            beat <= {beat[2:0], ~(beat[3] ^ beat[0])};
            message_end <= beat == 4'b1101;  // follows beat 10
            block_end <= beat == 4'b1100;  // follows beat 14
        end
    end

    wire check_follows = checking ? !block_end : message_end;

    always @(posedge clk) begin
        if (rst) checking <= 1'b0;
        else if (step) checking <= check_follows;
    end

    assign m_axis_tlast = block_end;

    // The input rests while check symbols are due.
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

    // The message m(x) enters at the high end, which multiplies it by x^4.
    // After its last symbol the register holds x^4 m(x) mod g(x), and the gate stops the feedback.
    // The remainder then shifts out and leaves zeros behind for the next message.
    reg [15:0] remainder;  // symbol i is the coefficient of x^i
    wire [3:0] feedback = checking ? 4'd0 : message ^ remainder[15:12];

    // remainder <= x * remainder - feedback * g(x), below x^4
    wire [0:0] remainder_next_sums;
    assign remainder_next_sums[0] = feedback[0] ^ feedback[1];
    wire [15:0] remainder_next;
    assign remainder_next[0] = feedback[1] ^ feedback[2];
    assign remainder_next[1] = feedback[1] ^ feedback[3];
    assign remainder_next[2] = feedback[0] ^ feedback[2];
    assign remainder_next[3] = feedback[3] ^ remainder_next_sums[0];
    assign remainder_next[4] = remainder[0] ^ feedback[0];
    assign remainder_next[5] = remainder[1] ^ feedback[1];
    assign remainder_next[6] = remainder[2] ^ feedback[2];
    assign remainder_next[7] = remainder[3] ^ feedback[3];
    assign remainder_next[8] = remainder[4] ^ feedback[0] ^ feedback[3];
    assign remainder_next[9] = remainder[5] ^ feedback[3] ^ remainder_next_sums[0];
    assign remainder_next[10] = remainder[6] ^ feedback[1] ^ feedback[2];
    assign remainder_next[11] = remainder[7] ^ feedback[2] ^ feedback[3];
    assign remainder_next[12] = remainder[8] ^ feedback[2] ^ feedback[3] ^ remainder_next_sums[0];
    assign remainder_next[13] = remainder[9] ^ feedback[0];
    assign remainder_next[14] = remainder[10] ^ remainder_next_sums[0];
    assign remainder_next[15] = remainder[11] ^ feedback[2] ^ remainder_next_sums[0];

    always @(posedge clk) begin
        if (rst) begin
            remainder <= 16'd0;
        end else if (step) begin
            remainder <= remainder_next;
        end
    end

    // The switch: the message passes through, and the remainder follows it.
    assign m_axis_tdata = checking ? remainder[15:12] : message;

endmodule

`default_nettype wire
