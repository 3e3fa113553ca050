// ternary_4_2_encoder_check: sends its blocks at full speed, then again with stalls
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --generator '[1011;0112]' --field 3 --name ternary_4_2

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ternary_4_2_encoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam BLOCKS = 16;
    localparam IN_BEATS = 1;
    localparam IN_BITS = 4;
    localparam OUT_BEATS = 1;
    localparam OUT_BITS = 8;
    localparam PATIENCE = 208;  // clocks to wait for an output beat

    // A block's beats stand side by side, the first in the top bits.
    reg [IN_BEATS*IN_BITS-1:0] given [0:BLOCKS-1];
    reg [OUT_BEATS*OUT_BITS-1:0] wanted [0:BLOCKS-1];

    wire [3:0] s_axis_tdata;
    wire s_axis_tvalid;
    wire s_axis_tready;
    wire [7:0] m_axis_tdata;
    wire m_axis_tvalid;
    wire m_axis_tready;
    wire m_axis_tlast;

    ternary_4_2_encoder dut (
        .clk           (clk),
        .rst           (rst),
        .s_axis_tdata  (s_axis_tdata),
        .s_axis_tvalid (s_axis_tvalid),
        .s_axis_tready (s_axis_tready),
        .m_axis_tdata  (m_axis_tdata),
        .m_axis_tvalid (m_axis_tvalid),
        .m_axis_tready (m_axis_tready),
        .m_axis_tlast  (m_axis_tlast)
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
            if (m_axis_tdata !== next) begin
                $display("m_axis_tdata is %h, not %h", m_axis_tdata, next);
                fail("wrong m_axis_tdata");
            end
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
        given[0] = 4'b1010;  wanted[0] = 8'b00011010;
        given[1] = 4'b1000;  wanted[1] = 8'b01101000;
        given[2] = 4'b0100;  wanted[2] = 8'b10010100;
        given[3] = 4'b0110;  wanted[3] = 8'b01000110;
        given[4] = 4'b0000;  wanted[4] = 8'b00000000;
        given[5] = 4'b0110;  wanted[5] = 8'b01000110;
        given[6] = 4'b0100;  wanted[6] = 8'b10010100;
        given[7] = 4'b0000;  wanted[7] = 8'b00000000;
        given[8] = 4'b0101;  wanted[8] = 8'b00100101;
        given[9] = 4'b0110;  wanted[9] = 8'b01000110;
        given[10] = 4'b1000;  wanted[10] = 8'b01101000;
        given[11] = 4'b0100;  wanted[11] = 8'b10010100;
        given[12] = 4'b0100;  wanted[12] = 8'b10010100;
        given[13] = 4'b1000;  wanted[13] = 8'b01101000;
        given[14] = 4'b1001;  wanted[14] = 8'b10001001;
        given[15] = 4'b0101;  wanted[15] = 8'b00100101;
    end

endmodule

`default_nettype wire
