// rs_15_11_decoder: decoder for the (15,11) Reed-Solomon code over GF(16), d = 5
//
//   g(x)     x^4 + 15x^3 + 3x^2 + x + 12
//   symbols  GF(16); bit i is the coefficient of a^i, where a is a root of x^4 + x + 1
//   order    highest power first: 11 message symbols, then 4 check symbols
//   timing   1 symbol a clock, latency 34, no idle beats between received words
//   corrects up to 2 symbol errors
//   design   berlekamp: this is a Reed-Solomon code
//   failure  a word with m_failed set goes out changed at any roots of the error locator
//   example  in 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 9, 5, 13, 0 -> out 1, 0, 1, 0, 1, 0, 1, 0, 1, 0,
//            1, 9, 5, 13, 1, m_errors = 1
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_decoder (
    input  wire       clk,            // rising edge
    input  wire       rst,            // synchronous, active high
    input  wire [3:0] s_axis_tdata,   // received word, 15 beats a block
    input  wire       s_axis_tvalid,  // an input beat is on offer
    output wire       s_axis_tready,  // the input beat is taken at this edge
    output wire [3:0] m_axis_tdata,   // corrected codeword, 15 beats a block
    output wire       m_axis_tvalid,  // an output beat is on offer
    input  wire       m_axis_tready,  // the output beat is taken at this edge
    output wire       m_axis_tlast,   // last beat of a block
    output wire       m_failed,       // with tlast: the word is uncorrectable
    output wire [1:0] m_errors        // with tlast, unless failed: symbols corrected
);

    // ---- Input ----

    // One enable moves the whole decoder, which stands still only while its output is stalled.
    // A clock edge with `advance` high is called a tick below.
    reg advance;
    reg stalled;  // !advance, for the handshake: the enable may be placed far from it
    wire advance_next = m_axis_tready || !m_axis_tvalid;

    reg [3:0] in_data;
    reg in_valid;
    // This tick takes a beat. It is advance && in_valid, worked out a clock ahead as it drives so
    // much. The tick after a reset counts as a block's last beat, which empties all that a block
    // fills.
    reg accept;

    reg [3:0] in_beat;  // counts 15 beats in LFSR order, which needs no carry chain
    reg in_last;  // high on beat 15 of 15

    always @(posedge clk) begin
        // 0 is beat 1
        if (accept) in_beat <= in_last ? 4'd0 : {in_beat[2:0], ~(in_beat[3] ^ in_beat[0])};
    end

    always @(posedge clk) begin
        if (rst) begin
            in_last <= 1'b1;
        end else if (accept) begin
            in_last <= !in_last && in_beat == 4'b1100;  // follows beat 14
        end
    end

    assign s_axis_tready = advance;
    wire in_valid_next = stalled ? in_valid : s_axis_tvalid;

    always @(posedge clk) begin
        if (rst) begin
            advance <= 1'b1;
            stalled <= 1'b0;
            in_valid <= 1'b0;
            accept <= 1'b1;
        end else begin
            advance <= advance_next;
            stalled <= !advance_next;
            in_valid <= in_valid_next;
            accept <= advance_next && in_valid_next;
        end
    end

    always @(posedge clk) begin
        if (advance) begin
            in_data <= s_axis_tdata;
        end
    end

    wire [3:0] received = in_data;

    wire block_in = in_valid && in_last;

    // Reset acts on the ports at once, and on the inside in the tick that always follows it.
    reg clearing;

    always @(posedge clk) begin
        if (rst) clearing <= 1'b1;
        else clearing <= 1'b0;
    end

    // ---- The kernel finds the errors, and the run is the pass that corrects them ----

    wire launch;
    wire [3:0] fix;
    wire failed;

    reg run_first;  // beat 1 of 15
    reg run_stepping;  // beats 1 to 14 of 15
    reg run_active;  // beats 1 to 15 of 15
    wire run_last = run_active && !run_stepping;
    // The same flags for later stages: _dN is N ticks behind.
    reg run_first_d1;
    reg run_active_d1;
    reg run_last_d1;

    reg [3:0] run_beat;  // counts the beats in LFSR order

    always @(posedge clk) begin
        // 0 is beat 1
        if (advance) run_beat <=
            run_stepping ? {run_beat[2:0], ~(run_beat[3] ^ run_beat[0])} : 4'd0;
    end

    always @(posedge clk) begin
        if (advance) begin
            run_first <= launch;
            run_stepping <= launch || run_stepping && !(run_beat == 4'b1100);  // beat 14
            run_active <= launch || run_stepping;
            run_first_d1 <= run_first;
            run_active_d1 <= run_active;
            run_last_d1 <= run_last;
            if (clearing) begin
                run_first <= 1'b0;
                run_stepping <= 1'b0;
                run_active <= 1'b0;
                run_first_d1 <= 1'b0;
                run_active_d1 <= 1'b0;
                run_last_d1 <= 1'b0;
            end
        end
    end

    rs_15_11_decoder_kernel kernel (
        .clk      (clk),
        .rst      (rst),
        .advance  (advance),
        .accept   (accept),
        .received (received),
        .in_last  (in_last),
        .block_in (block_in),
        .launch   (launch),
        .fix      (fix),
        .failed   (failed)
    );

    // ---- Block buffer ----

    // A queue with both pointers in LFSR order. It cannot overflow, and no word is read for use in
    // the tick that writes it.
    (* no_rw_check, ramstyle = "no_rw_check" *)
    reg [3:0] queue [0:63];
    reg [5:0] write_at;
    reg [5:0] read_at;
    reg [3:0] buffered;

    always @(posedge clk) begin
        // the word is free, so it may be written until a beat is taken
        queue[write_at] <= received;
        if (advance) buffered <= queue[read_at];
    end

    always @(posedge clk) begin
        if (accept) write_at <= clearing ? 6'd0 : {write_at[4:0], ~(write_at[5] ^ write_at[0])};
        if (clearing) read_at <= 6'd0;
        else if (advance && run_active) read_at <= {read_at[4:0], ~(read_at[5] ^ read_at[0])};
    end

    // ---- Output ----

    wire [3:0] corrected = buffered ^ fix;

    reg [3:0] out_data;
    reg out_valid, out_last;
    reg [1:0] errors;
    reg gave_up;

    always @(posedge clk) begin
        if (rst) out_valid <= 1'b0;
        else if (advance) out_valid <= !clearing && run_active_d1;
    end

    always @(posedge clk) begin
        if (advance) begin
            out_data <= corrected;
            out_last <= run_last_d1;
            errors <= (run_first_d1 ? 2'd0 : errors) + {1'b0, |fix};
            gave_up <= failed;
        end
    end

    wire [1:0] out_errors = errors;
    wire out_failed = out_last && gave_up;

    // The decoder stops one clock after its output stalls. The beat that was on offer waits here.
    reg [3:0] held_data;
    reg held_last;
    reg held_failed;
    reg [1:0] held_errors;

    always @(posedge clk) begin
        if (advance) begin
            held_data <= out_data;
            held_last <= out_last;
            held_failed <= out_failed;
            held_errors <= out_errors;
        end
    end

    assign m_axis_tvalid = out_valid || stalled;
    assign m_axis_tdata = stalled ? held_data : out_data;
    assign m_axis_tlast = stalled ? held_last : out_last;
    assign m_failed = stalled ? held_failed : out_failed;
    assign m_errors = stalled ? held_errors : out_errors;

endmodule

`default_nettype wire
