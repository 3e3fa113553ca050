// rs_15_11_encoder_check: sends its blocks at full speed, then again with stalls
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_encoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam BLOCKS = 16;
    localparam IN_BEATS = 11;
    localparam IN_BITS = 4;
    localparam OUT_BEATS = 15;
    localparam OUT_BITS = 4;
    localparam PATIENCE = 264;  // clocks to wait for an output beat

    // A block's beats stand side by side, the first in the top bits.
    reg [IN_BEATS*IN_BITS-1:0] given [0:BLOCKS-1];
    reg [OUT_BEATS*OUT_BITS-1:0] wanted [0:BLOCKS-1];

    wire [3:0] s_axis_tdata;
    wire s_axis_tvalid;
    wire s_axis_tready;
    wire [3:0] m_axis_tdata;
    wire m_axis_tvalid;
    wire m_axis_tready;
    wire m_axis_tlast;

    rs_15_11_encoder dut (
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
        given[0] = 44'hE218F92B1BC;  wanted[0] = 60'hE218F92B1BC37A2;
        given[1] = 44'hC4AF7821615;  wanted[1] = 60'hC4AF78216156511;
        given[2] = 44'h8A9B9F29362;  wanted[2] = 60'h8A9B9F29362689D;
        given[3] = 44'hC677BEB15F9;  wanted[3] = 60'hC677BEB15F9782B;
        given[4] = 44'h6249B013A99;  wanted[4] = 60'h6249B013A993BFD;
        given[5] = 44'hDB5D7216437;  wanted[5] = 60'hDB5D7216437CB1A;
        given[6] = 44'h3954C6382AD;  wanted[6] = 60'h3954C6382ADF707;
        given[7] = 44'h498E31942F1;  wanted[7] = 60'h498E31942F1499C;
        given[8] = 44'hE34DD995E36;  wanted[8] = 60'hE34DD995E36E61E;
        given[9] = 44'h8055E5B6C71;  wanted[9] = 60'h8055E5B6C712237;
        given[10] = 44'h7AB3FD65775;  wanted[10] = 60'h7AB3FD65775DEB9;
        given[11] = 44'hF8734FF49B4;  wanted[11] = 60'hF8734FF49B46AB2;
        given[12] = 44'hA6C44F8E22E;  wanted[12] = 60'hA6C44F8E22E7374;
        given[13] = 44'h1A44009A0A2;  wanted[13] = 60'h1A44009A0A21F5B;
        given[14] = 44'h5295A96467A;  wanted[14] = 60'h5295A96467A95F2;
        given[15] = 44'hEAB1C4078A0;  wanted[15] = 60'hEAB1C4078A0B9BA;
    end

endmodule

`default_nettype wire
