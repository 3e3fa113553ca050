// ham7_decoder: decoder for the (7,4) cyclic code, d = 3
//
//   g(x)     x^3 + x + 1  (0xB)
//   order    highest power first: 4 message bits, then 3 check bits
//   timing   1 bit a clock, latency 10, no idle beats between received words
//   corrects up to 1 bit error
//   design   table: the Meggitt detector has few entries; estimated smaller than direct, berlekamp,
//            trapping
//   failure  none: the code is perfect, so every word is within reach of a codeword
//   example  in 1,0,1,0,0,1,0 -> out 1,0,1,0,0,1,1, m_errors = 1
//
//   In textbook form, with one register for both passes:
//
//       +->[ buffer of 7 ]-------------->(+)-> out
//       |   +----------+--------------+   ^
//       |   v          v              |   |
//   in -+->(+)->[s0]->(+)->[s1]->[s2]-+   |
//           e     v          v     v      |
//               [      detector      ]----+ e
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --name ham7

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_decoder (
    input  wire clk,            // rising edge
    input  wire rst,            // synchronous, active high
    input  wire s_axis_tdata,   // received word, 7 beats a block
    input  wire s_axis_tvalid,  // an input beat is on offer
    output wire s_axis_tready,  // the input beat is taken at this edge
    output wire m_axis_tdata,   // corrected codeword, 7 beats a block
    output wire m_axis_tvalid,  // an output beat is on offer
    input  wire m_axis_tready,  // the output beat is taken at this edge
    output wire m_axis_tlast,   // last beat of a block
    output wire m_failed,       // with tlast: the word is uncorrectable
    output wire m_errors        // with tlast, unless failed: bits corrected
);

    // ---- Input ----

    // One enable moves the whole decoder, which stands still only while its output is stalled.
    // A clock edge with `advance` high is called a tick below.
    reg advance;
    reg stalled;  // !advance, for the handshake: the enable may be placed far from it
    wire advance_next = m_axis_tready || !m_axis_tvalid;

    reg in_data;
    reg in_valid;
    // This tick takes a beat. It is advance && in_valid, worked out a clock ahead as it drives so
    // much. The tick after a reset counts as a block's last beat, which empties all that a block
    // fills.
    reg accept;

    reg [2:0] in_beat;  // counts 7 beats in LFSR order, which needs no carry chain
    reg in_last;  // high on beat 7 of 7

    always @(posedge clk) begin
        // 0 is beat 1
        if (accept) in_beat <= in_last ? 3'd0 : {in_beat[1:0], ~(in_beat[2] ^ in_beat[0])};
    end

    always @(posedge clk) begin
        if (rst) begin
            in_last <= 1'b1;
        end else if (accept) begin
            in_last <= !in_last && in_beat[2:1] == 2'b11;  // follows beat 6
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

    wire received = in_data;

    wire block_in = in_valid && in_last;

    // Reset acts on the ports at once, and on the inside in the tick that always follows it.
    reg clearing;

    always @(posedge clk) begin
        if (rst) clearing <= 1'b1;
        else clearing <= 1'b0;
    end

    // ---- The kernel finds the errors, and the run is the pass that corrects them ----

    wire fix;

    reg run_first;  // beat 1 of 7
    reg run_stepping;  // beats 1 to 6 of 7
    reg run_active;  // beats 1 to 7 of 7
    wire run_last = run_active && !run_stepping;
    // The same flags for later stages: _dN is N ticks behind.
    reg run_first_d1;
    reg run_active_d1;
    reg run_last_d1;

    reg [2:0] run_beat;  // counts the beats in LFSR order

    always @(posedge clk) begin
        // 0 is beat 1
        if (advance) run_beat <=
            run_stepping ? {run_beat[1:0], ~(run_beat[2] ^ run_beat[0])} : 3'd0;
    end

    always @(posedge clk) begin
        if (advance) begin
            run_first <= block_in;
            run_stepping <= block_in || run_stepping && !(run_beat[2:1] == 2'b11);  // beat 6
            run_active <= block_in || run_stepping;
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

    ham7_decoder_kernel kernel (
        .clk          (clk),
        .advance      (advance),
        .accept       (accept),
        .received     (received),
        .in_last      (in_last),
        .run_first    (run_first),
        .run_stepping (run_stepping),
        .fix          (fix)
    );

    // ---- Block buffer ----

    // Two shift registers take turns: one fills as beats arrive while the other drains on every
    // tick.
    reg filling_b, shift_a, shift_b;
    wire filling_b_next = filling_b ^ (accept && in_last);
    reg [6:0] bank_a;
    reg [6:0] bank_b;
    wire drained = filling_b ? bank_a[6] : bank_b[6];

    always @(posedge clk) begin
        if (rst) filling_b <= 1'b0;
        else filling_b <= filling_b_next;
    end

    always @(posedge clk) begin
        shift_a <= advance_next && (in_valid_next || filling_b_next);
        shift_b <= advance_next && (in_valid_next || !filling_b_next);
        if (shift_a) bank_a <= {bank_a[5:0], received};
        if (shift_b) bank_b <= {bank_b[5:0], received};
    end

    // Waits 1 tick for the errors to be found.
    reg waiting;
    wire buffered = waiting;

    always @(posedge clk) begin
        if (advance) waiting <= drained;
    end

    // ---- Output ----

    wire corrected = buffered ^ fix;

    reg out_data;
    reg out_valid, out_last;
    reg errors;

    always @(posedge clk) begin
        if (rst) out_valid <= 1'b0;
        else if (advance) out_valid <= !clearing && run_active_d1;
    end

    always @(posedge clk) begin
        if (advance) begin
            out_data <= corrected;
            out_last <= run_last_d1;
            errors <= (run_first_d1 ? 1'b0 : errors) + fix;
        end
    end

    wire out_errors = errors;
    wire out_failed = 1'b0;  // the code is perfect: every word is correctable

    // The decoder stops one clock after its output stalls. The beat that was on offer waits here.
    reg held_data;
    reg held_last;
    reg held_failed;
    reg held_errors;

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
