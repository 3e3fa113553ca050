// golay23_decoder: decoder for the (23,12) cyclic code, d = 7
//
//   g(x)     x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1  (0xC75)
//   order    highest power first: 12 message bits, then 11 check bits
//   timing   1 bit a clock, latency 50, no idle beats between received words
//   corrects up to 3 bit errors
//   design   trapping: 3 weight tests trap every pattern; estimated smaller than table
//   failure  none: the code is perfect, so every word is within reach of a codeword
//   example  in 1,0,1,0,1,0,1,0,1,0,1,0,0,0,1,0,1,1,1,1,0,0,0 -> out
//            1,0,1,0,1,0,1,0,1,0,1,0,0,0,1,0,1,1,1,1,0,0,1, m_errors = 1
//
// Regenerate: circuit-gen generate --code golay-23-12 --only encoder,decoder --name golay23

`default_nettype none

module golay23_decoder (
    input  wire       clk,            // rising edge
    input  wire       rst,            // synchronous, active high
    input  wire       s_axis_tdata,   // received word, 23 beats a block
    input  wire       s_axis_tvalid,  // an input beat is on offer
    output wire       s_axis_tready,  // the input beat is taken at this edge
    output wire       m_axis_tdata,   // corrected codeword, 23 beats a block
    output wire       m_axis_tvalid,  // an output beat is on offer
    input  wire       m_axis_tready,  // the output beat is taken at this edge
    output wire       m_axis_tlast,   // last beat of a block
    output wire       m_failed,       // with tlast: the word is uncorrectable
    output wire [1:0] m_errors        // with tlast, unless failed: bits corrected
);

    // ---- Input ----

    // One enable moves the whole decoder, which stands still only while its output is stalled.
    // A clock edge with `advance` high is called a tick below.
    reg advance;
    reg stalled;  // !advance, for the handshake: the enable may be placed far from it
    wire advance_next = m_axis_tready || !m_axis_tvalid;
    assign s_axis_tready = advance;

    reg in_data;
    reg in_valid;
    wire in_valid_next = stalled ? in_valid : s_axis_tvalid;
    // This tick takes a beat. It is advance && in_valid, worked out a clock ahead as it drives so
    // much. The tick after a reset counts as a block's last beat, which empties all that a block
    // fills.
    reg accept;

    always @(posedge clk) begin
        advance <= rst || advance_next;
        stalled <= !rst && !advance_next;
        in_valid <= !rst && in_valid_next;
        accept <= rst || advance_next && in_valid_next;
        if (advance) in_data <= s_axis_tdata;
    end

    reg [4:0] in_beat;  // counts 23 beats in LFSR order, which needs no carry chain
    reg in_last;  // high on beat 23 of 23

    always @(posedge clk) begin
        if (accept) in_beat <= in_last ? 5'd0 : {in_beat[3:0], ~(in_beat[4] ^ in_beat[1])};
        if (rst) begin
            in_last <= 1'b1;
        end else if (accept) begin
            in_last <= !in_last && in_beat[4:1] == 4'b1000;
        end
    end

    wire received = in_data;

    wire block_in = in_valid && in_last;

    // Reset acts on the ports at once, and on the inside in the tick that always follows it.
    reg clearing;

    always @(posedge clk) begin
        clearing <= rst;
    end

    // ---- Syndrome: the received word times x^-12 modulo g(x) ----

    reg [10:0] remainder;
    wire [10:0] remainder_next;
    assign remainder_next[0] = remainder[10] ^ received;
    assign remainder_next[1] = remainder[0];
    assign remainder_next[2] = remainder[1] ^ remainder[10] ^ received;
    assign remainder_next[3] = remainder[2];
    assign remainder_next[4] = remainder[3] ^ remainder[10] ^ received;
    assign remainder_next[5] = remainder[4] ^ remainder[10] ^ received;
    assign remainder_next[6] = remainder[5] ^ remainder[10] ^ received;
    assign remainder_next[7] = remainder[6];
    assign remainder_next[8] = remainder[7];
    assign remainder_next[9] = remainder[8];
    assign remainder_next[10] = remainder[9] ^ remainder[10] ^ received;

    always @(posedge clk) begin
        if (accept) remainder <= in_last ? 11'd0 : remainder_next;
    end

    // ---- The search: one pass over the shifts of the syndrome ----

    reg search_stepping;  // beats 1 to 22 of 23
    reg search_active;  // beats 1 to 23 of 23
    wire search_last = search_active && !search_stepping;
    // The same flags for later stages: _dN is N ticks behind.
    reg search_stepping_d1, search_stepping_d2;
    reg search_last_d1;

    reg [4:0] search_beat;  // counts the beats in LFSR order

    always @(posedge clk) begin
        if (advance) search_beat <=
            search_stepping ? {search_beat[3:0], ~(search_beat[4] ^ search_beat[1])} : 5'd0;
    end

    always @(posedge clk) begin
        if (advance) begin
            search_stepping <= block_in || search_stepping && !(search_beat[4:1] == 4'b1000);
            search_active <= block_in || search_stepping;
            {search_stepping_d1, search_stepping_d2} <= {search_stepping, search_stepping_d1};
            search_last_d1 <= search_last;
            if (clearing) begin
                search_stepping <= 1'b0;
                search_active <= 1'b0;
                {search_stepping_d1, search_stepping_d2} <= 2'd0;
                search_last_d1 <= 1'b0;
            end
        end
    end

    reg [10:0] syndrome;
    wire [10:0] syndrome_turned;
    assign syndrome_turned[0] = syndrome[10];
    assign syndrome_turned[1] = syndrome[0];
    assign syndrome_turned[2] = syndrome[1] ^ syndrome[10];
    assign syndrome_turned[3] = syndrome[2];
    assign syndrome_turned[4] = syndrome[3] ^ syndrome[10];
    assign syndrome_turned[5] = syndrome[4] ^ syndrome[10];
    assign syndrome_turned[6] = syndrome[5] ^ syndrome[10];
    assign syndrome_turned[7] = syndrome[6];
    assign syndrome_turned[8] = syndrome[7];
    assign syndrome_turned[9] = syndrome[8];
    assign syndrome_turned[10] = syndrome[9] ^ syndrome[10];

    always @(posedge clk) begin
        if (advance) syndrome <= search_stepping ? syndrome_turned : remainder_next;
    end

    wire [22:0] pattern_0;
    golay23_decoder_trap trap_0 (
        .clk      (clk),
        .advance  (advance),
        .syndrome (syndrome),
        .pattern  (pattern_0)
    );

    // Every shift that traps the errors finds the same ones, so the patterns are ORed, each turned
    // to its place in the word.
    reg [22:0] collected;
    wire [22:0] merged = {collected[21:0], collected[22]} | pattern_0;

    always @(posedge clk) begin
        if (advance) begin
            collected <= search_stepping_d2 ? merged : 23'd0;
        end
    end

    // ---- The run: one pass that corrects the block and sends it on ----

    reg run_first;  // beat 1 of 23
    reg run_stepping;  // beats 1 to 22 of 23
    reg run_active;  // beats 1 to 23 of 23
    wire run_last = run_active && !run_stepping;
    // The same flags for later stages: _dN is N ticks behind.
    reg run_first_d1;
    reg run_stepping_d1;
    reg run_active_d1;
    reg run_last_d1;

    reg [4:0] run_beat;  // counts the beats in LFSR order

    always @(posedge clk) begin
        if (advance) run_beat <=
            run_stepping ? {run_beat[3:0], ~(run_beat[4] ^ run_beat[1])} : 5'd0;
    end

    always @(posedge clk) begin
        if (advance) begin
            run_first <= search_last_d1;
            run_stepping <= search_last_d1 || run_stepping && !(run_beat[4:1] == 4'b1000);
            run_active <= search_last_d1 || run_stepping;
            run_first_d1 <= run_first;
            run_stepping_d1 <= run_stepping;
            run_active_d1 <= run_active;
            run_last_d1 <= run_last;
            if (clearing) begin
                run_first <= 1'b0;
                run_stepping <= 1'b0;
                run_active <= 1'b0;
                run_first_d1 <= 1'b0;
                run_stepping_d1 <= 1'b0;
                run_active_d1 <= 1'b0;
                run_last_d1 <= 1'b0;
            end
        end
    end

    reg [22:0] pending;  // the errors of the beats that have yet to leave
    wire fix = pending[22];

    always @(posedge clk) begin
        if (advance) begin
            pending <= {merged[21:0], merged[22]};
            // The last beat's place needs no clearing: nothing that enters there is sent.
            if (run_stepping_d1) pending[22:1] <= pending[21:0];
        end
    end

    // ---- Block buffer ----

    // Two shift registers take turns: one fills as beats arrive while the other drains on every
    // tick.
    reg filling_b, shift_a, shift_b;
    wire filling_b_next = filling_b ^ (accept && in_last);
    reg [22:0] bank_a;
    reg [22:0] bank_b;
    wire drained = filling_b ? bank_a[22] : bank_b[22];

    always @(posedge clk) begin
        filling_b <= !rst && filling_b_next;
        shift_a <= advance_next && (in_valid_next || filling_b_next);
        shift_b <= advance_next && (in_valid_next || !filling_b_next);
        if (shift_a) bank_a <= {bank_a[21:0], received};
        if (shift_b) bank_b <= {bank_b[21:0], received};
    end

    // Waits 25 ticks for the errors to be found.
    reg [24:0] waiting;
    wire buffered = waiting[24];

    always @(posedge clk) begin
        if (advance) waiting <= {waiting[23:0], drained};
    end

    // ---- Output ----

    wire corrected = buffered ^ fix;

    reg out_data;
    reg out_valid, out_last;
    reg [1:0] errors;

    always @(posedge clk) begin
        if (rst) out_valid <= 1'b0;
        else if (advance) out_valid <= !clearing && run_active_d1;
    end

    always @(posedge clk) begin
        if (advance) begin
            out_data <= corrected;
            out_last <= run_last_d1;
            errors <= (run_first_d1 ? 2'd0 : errors) + {1'b0, fix};
        end
    end

    wire [1:0] out_errors = errors;
    wire out_failed = 1'b0;  // the code is perfect: every word is correctable

    // The decoder stops one clock after its output stalls. The beat that was on offer waits here.
    reg held_data;
    reg held_last, held_failed;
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
