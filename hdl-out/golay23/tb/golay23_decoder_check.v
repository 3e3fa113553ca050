// golay23_decoder_check: sends its blocks at full speed, then again with stalls
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --code golay-23-12 --only encoder,decoder --name golay23

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module golay23_decoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam BLOCKS = 48;
    localparam IN_BEATS = 23;
    localparam IN_BITS = 1;
    localparam OUT_BEATS = 23;
    localparam OUT_BITS = 1;
    localparam PATIENCE = 492;  // clocks to wait for an output beat

    // A block's beats stand side by side, the first in the top bits.
    reg [IN_BEATS*IN_BITS-1:0] given [0:BLOCKS-1];
    reg [OUT_BEATS*OUT_BITS-1:0] wanted [0:BLOCKS-1];
    reg failed [0:BLOCKS-1];  // the data of a failed block is not compared
    reg [1:0] errors [0:BLOCKS-1];

    wire s_axis_tdata;
    wire s_axis_tvalid;
    wire s_axis_tready;
    wire m_axis_tdata;
    wire m_axis_tvalid;
    wire m_axis_tready;
    wire m_axis_tlast;
    wire m_failed;
    wire [1:0] m_errors;

    golay23_decoder dut (
        .clk           (clk),
        .rst           (rst),
        .s_axis_tdata  (s_axis_tdata),
        .s_axis_tvalid (s_axis_tvalid),
        .s_axis_tready (s_axis_tready),
        .m_axis_tdata  (m_axis_tdata),
        .m_axis_tvalid (m_axis_tvalid),
        .m_axis_tready (m_axis_tready),
        .m_axis_tlast  (m_axis_tlast),
        .m_failed      (m_failed),
        .m_errors      (m_errors)
    );

    // A generator of our own, so that every simulator pauses at the same clocks.
    reg [31:0] noise;
    always @(posedge clk) noise <= rst ? 32'd1 : noise * 32'd1664525 + 32'd1013904223;

    // The source. From the second pass on it pauses, with junk on the bus.
    integer in_block;
    integer in_beat;
    reg offer_waits;
    wire [IN_BITS-1:0] beat = given[in_block % BLOCKS][(IN_BEATS-in_beat)*IN_BITS-1 -: IN_BITS];
    wire in_last = in_beat == IN_BEATS - 1;
    wire source_pauses = in_block >= BLOCKS && noise[31:30] == 2'd0 && !offer_waits;

    assign s_axis_tvalid = !rst && in_block < 2 * BLOCKS && !source_pauses;
    assign s_axis_tdata = s_axis_tvalid ? beat : noise[27] ? {IN_BITS{1'b1}} : {IN_BITS{1'b0}};

    always @(posedge clk) begin
        offer_waits <= s_axis_tvalid && !s_axis_tready;
        if (rst) begin
            in_block <= 0;
            in_beat <= 0;
        end else if (s_axis_tvalid && s_axis_tready) begin
            if (in_last) begin
                in_block <= in_block + 1;
                in_beat <= 0;
            end else begin
                in_beat <= in_beat + 1;
            end
        end
    end

    // The sink. From the second pass on it stalls, and the beat on offer must hold.
    integer out_block;
    integer out_beat;
    integer waited;
    reg was_stalled;
    wire [OUT_BITS-1:0] next =
        wanted[out_block % BLOCKS][(OUT_BEATS-out_beat)*OUT_BITS-1 -: OUT_BITS];
    wire is_last = out_beat == OUT_BEATS - 1;
    wire must_fail = failed[out_block % BLOCKS];

    assign m_axis_tready = out_block < BLOCKS || noise[29:28] != 2'd0;
    assign done = out_block == 2 * BLOCKS && waited > 8;

    task fail(input [8*32-1:0] fault);
        $fatal(1, "FAIL: block %0d, beat %0d: %0s", out_block % BLOCKS, out_beat, fault);
    endtask

    always @(posedge clk) begin
        was_stalled <= !rst && m_axis_tvalid && !m_axis_tready;
        if (rst) begin
            out_block <= 0;
            out_beat <= 0;
            waited <= 0;
        end else if (m_axis_tvalid === 1'b0) begin
            if (was_stalled) fail("m_axis_tvalid fell in a stall");
            if (waited > PATIENCE && !done) fail("no output");
            waited <= waited + 1;
        end else begin
            if (m_axis_tvalid !== 1'b1 || out_block == 2 * BLOCKS) fail("wrong m_axis_tvalid");
            if (m_axis_tlast !== is_last) fail("wrong m_axis_tlast");
            if (!must_fail && m_axis_tdata !== next) begin
                $display("m_axis_tdata is %h, not %h", m_axis_tdata, next);
                fail("wrong m_axis_tdata");
            end
            if (is_last && m_failed !== must_fail) fail("wrong m_failed");
            if (is_last && !must_fail && m_errors !== errors[out_block % BLOCKS])
                fail("wrong m_errors");
            if (m_axis_tready) begin
                if (is_last) begin
                    out_block <= out_block + 1;
                    out_beat <= 0;
                end else begin
                    out_beat <= out_beat + 1;
                end
                waited <= 0;
            end
        end
    end

    initial begin
        given[0] = 23'h58A6AC;  wanted[0] = 23'h58A6AC;  failed[0] = 1'b0;  errors[0] = 2'd0;
        given[1] = 23'h34DDE6;  wanted[1] = 23'h36EDE6;  failed[1] = 1'b0;  errors[1] = 2'd3;
        given[2] = 23'h6CA560;  wanted[2] = 23'h6EA524;  failed[2] = 1'b0;  errors[2] = 2'd3;
        given[3] = 23'h299383;  wanted[3] = 23'h2DD183;  failed[3] = 1'b0;  errors[3] = 2'd3;
        given[4] = 23'h3B8F1F;  wanted[4] = 23'h3B8F1F;  failed[4] = 1'b0;  errors[4] = 2'd0;
        given[5] = 23'h785CF8;  wanted[5] = 23'h783CE8;  failed[5] = 1'b0;  errors[5] = 2'd3;
        given[6] = 23'h20E5DE;  wanted[6] = 23'h2045FE;  failed[6] = 1'b0;  errors[6] = 2'd3;
        given[7] = 23'h061116;  wanted[7] = 23'h067016;  failed[7] = 1'b0;  errors[7] = 2'd3;
        given[8] = 23'h676EBD;  wanted[8] = 23'h676EBD;  failed[8] = 1'b0;  errors[8] = 2'd0;
        given[9] = 23'h1916D6;  wanted[9] = 23'h1936DC;  failed[9] = 1'b0;  errors[9] = 2'd3;
        given[10] = 23'h11E6FE;  wanted[10] = 23'h1DE4FE;  failed[10] = 1'b0;  errors[10] = 2'd3;
        given[11] = 23'h0AA6E9;  wanted[11] = 23'h1A27E9;  failed[11] = 1'b0;  errors[11] = 2'd3;
        given[12] = 23'h519BB1;  wanted[12] = 23'h519BB1;  failed[12] = 1'b0;  errors[12] = 2'd0;
        given[13] = 23'h40193C;  wanted[13] = 23'h42181C;  failed[13] = 1'b0;  errors[13] = 2'd3;
        given[14] = 23'h387DEB;  wanted[14] = 23'h307FEB;  failed[14] = 1'b0;  errors[14] = 2'd2;
        given[15] = 23'h71C2F3;  wanted[15] = 23'h51E0F3;  failed[15] = 1'b0;  errors[15] = 2'd3;
        given[16] = 23'h028E41;  wanted[16] = 23'h02AE41;  failed[16] = 1'b0;  errors[16] = 2'd1;
        given[17] = 23'h6C91C4;  wanted[17] = 23'h6491E6;  failed[17] = 1'b0;  errors[17] = 2'd3;
        given[18] = 23'h49CCB5;  wanted[18] = 23'h43C8B5;  failed[18] = 1'b0;  errors[18] = 2'd3;
        given[19] = 23'h56E39B;  wanted[19] = 23'h5EEB1B;  failed[19] = 1'b0;  errors[19] = 2'd3;
        given[20] = 23'h5B14F2;  wanted[20] = 23'h5A1C72;  failed[20] = 1'b0;  errors[20] = 2'd3;
        given[21] = 23'h71A788;  wanted[21] = 23'h31B7A8;  failed[21] = 1'b0;  errors[21] = 2'd3;
        given[22] = 23'h7146FA;  wanted[22] = 23'h7546FB;  failed[22] = 1'b0;  errors[22] = 2'd2;
        given[23] = 23'h713A95;  wanted[23] = 23'h717AB7;  failed[23] = 1'b0;  errors[23] = 2'd3;
        given[24] = 23'h2CD2E7;  wanted[24] = 23'h2CD2E5;  failed[24] = 1'b0;  errors[24] = 2'd1;
        given[25] = 23'h705E4C;  wanted[25] = 23'h70160C;  failed[25] = 1'b0;  errors[25] = 2'd3;
        given[26] = 23'h0020DD;  wanted[26] = 23'h0A205D;  failed[26] = 1'b0;  errors[26] = 2'd3;
        given[27] = 23'h5A247B;  wanted[27] = 23'h592479;  failed[27] = 1'b0;  errors[27] = 2'd3;
        given[28] = 23'h26EBE9;  wanted[28] = 23'h266BE1;  failed[28] = 1'b0;  errors[28] = 2'd2;
        given[29] = 23'h42EDA6;  wanted[29] = 23'h42C7A6;  failed[29] = 1'b0;  errors[29] = 2'd3;
        given[30] = 23'h111CEC;  wanted[30] = 23'h112DEC;  failed[30] = 1'b0;  errors[30] = 2'd3;
        given[31] = 23'h682119;  wanted[31] = 23'h48A118;  failed[31] = 1'b0;  errors[31] = 2'd3;
        given[32] = 23'h6E8635;  wanted[32] = 23'h2E8655;  failed[32] = 1'b0;  errors[32] = 2'd3;
        given[33] = 23'h74CC1A;  wanted[33] = 23'h74C85B;  failed[33] = 1'b0;  errors[33] = 2'd3;
        given[34] = 23'h5A3579;  wanted[34] = 23'h5A3939;  failed[34] = 1'b0;  errors[34] = 2'd3;
        given[35] = 23'h252262;  wanted[35] = 23'h253042;  failed[35] = 1'b0;  errors[35] = 2'd3;
        given[36] = 23'h2D2CC3;  wanted[36] = 23'h3D2CC6;  failed[36] = 1'b0;  errors[36] = 2'd3;
        given[37] = 23'h05B077;  wanted[37] = 23'h00B067;  failed[37] = 1'b0;  errors[37] = 2'd3;
        given[38] = 23'h6DE403;  wanted[38] = 23'h6CE50B;  failed[38] = 1'b0;  errors[38] = 2'd3;
        given[39] = 23'h373A22;  wanted[39] = 23'h677A22;  failed[39] = 1'b0;  errors[39] = 2'd3;
        given[40] = 23'h6CF194;  wanted[40] = 23'h6CF194;  failed[40] = 1'b0;  errors[40] = 2'd0;
        given[41] = 23'h6D07AF;  wanted[41] = 23'h6507AC;  failed[41] = 1'b0;  errors[41] = 2'd3;
        given[42] = 23'h747AE4;  wanted[42] = 23'h7C7BE6;  failed[42] = 1'b0;  errors[42] = 2'd3;
        given[43] = 23'h2B0622;  wanted[43] = 23'h6B0F22;  failed[43] = 1'b0;  errors[43] = 2'd3;
        given[44] = 23'h194D9E;  wanted[44] = 23'h194D9E;  failed[44] = 1'b0;  errors[44] = 2'd0;
        given[45] = 23'h21EEBC;  wanted[45] = 23'h11EABC;  failed[45] = 1'b0;  errors[45] = 2'd3;
        given[46] = 23'h4AEBE1;  wanted[46] = 23'h4AABA1;  failed[46] = 1'b0;  errors[46] = 2'd2;
        given[47] = 23'h6DAFC5;  wanted[47] = 23'h6D85C5;  failed[47] = 1'b0;  errors[47] = 2'd3;
    end

endmodule

`default_nettype wire
