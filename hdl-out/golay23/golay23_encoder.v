// golay23_encoder: systematic encoder for the (23,12) cyclic code, d = 7
//
//   g(x)     x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1  (0xC75)
//   order    highest power first: 12 message bits, then 11 check bits
//   timing   1 bit a clock, latency 1, no idle beats between codewords
//   example  in 1,0,1,0,1,0,1,0,1,0,1,0 -> out 1,0,1,0,1,0,1,0,1,0,1,0,0,0,1,0,1,1,1,1,0,0,1
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --code golay-23-12 --only encoder,decoder --name golay23

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module golay23_encoder (
    input  wire clk,            // rising edge
    input  wire rst,            // synchronous, active high
    input  wire s_axis_tdata,   // message, 12 beats a block
    input  wire s_axis_tvalid,  // an input beat is on offer
    output wire s_axis_tready,  // the input beat is taken at this edge
    output wire m_axis_tdata,   // codeword, 23 beats a block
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
    reg [4:0] beat;  // counts 23 beats in LFSR order, which needs no carry chain
    reg message_end;  // high on beat 12 of 23
    reg block_end;  // high on beat 23 of 23

    always @(posedge clk) begin
        if (rst) begin
            beat <= 5'd0;  // beat 1
            message_end <= 1'b0;
            block_end <= 1'b0;
        end else if (step) begin
            beat <= block_end ? 5'd0 : {beat[3:0], ~(beat[4] ^ beat[1])};  // 0 is beat 1
            message_end <= beat == 5'b01101;  // follows beat 11
            block_end <= beat[4:1] == 4'b1000;  // follows beat 22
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

    // The message m(x) enters at the high end, which multiplies it by x^11.
    // After its last bit the register holds x^11 m(x) mod g(x), and the gate stops the feedback.
    // The remainder then shifts out and leaves zeros behind for the next message.
    reg [10:0] remainder;  // bit i is the coefficient of x^i
    wire feedback = checking ? 1'b0 : message ^ remainder[10];

    // remainder <= x * remainder - feedback * g(x), below x^11
    always @(posedge clk) begin
        if (rst) begin
            remainder <= 11'd0;
        end else if (step) begin
            remainder[0] <= feedback;
            remainder[1] <= remainder[0];
            remainder[2] <= remainder[1] ^ feedback;
            remainder[3] <= remainder[2];
            remainder[4] <= remainder[3] ^ feedback;
            remainder[5] <= remainder[4] ^ feedback;
            remainder[6] <= remainder[5] ^ feedback;
            remainder[9:7] <= remainder[8:6];
            remainder[10] <= remainder[9] ^ feedback;
        end
    end

    // The switch: the message passes through, and the remainder follows it.
    assign m_axis_tdata = checking ? remainder[10] : message;

endmodule

`default_nettype wire
