// secded32_decoder_check: sends its blocks at full speed, then again with stalls
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --secded 32 --output message --name secded32

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module secded32_decoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam BLOCKS = 52;
    localparam IN_BEATS = 1;
    localparam IN_BITS = 39;
    localparam OUT_BEATS = 1;
    localparam OUT_BITS = 32;
    localparam PATIENCE = 212;  // clocks to wait for an output beat

    // A block's beats stand side by side, the first in the top bits.
    reg [IN_BEATS*IN_BITS-1:0] given [0:BLOCKS-1];
    reg [OUT_BEATS*OUT_BITS-1:0] wanted [0:BLOCKS-1];
    reg failed [0:BLOCKS-1];  // the data of a failed block is not compared
    reg [0:0] errors [0:BLOCKS-1];

    wire [38:0] s_axis_tdata;
    wire s_axis_tvalid;
    wire s_axis_tready;
    wire [31:0] m_axis_tdata;
    wire m_axis_tvalid;
    wire m_axis_tready;
    wire m_axis_tlast;
    wire m_failed;
    wire m_errors;

    secded32_decoder dut (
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
        given[0] = 39'h69D1C924BD;  wanted[0] = 32'hD1C924BD;  failed[0] = 1'b0;  errors[0] = 1'b0;
        given[1] = 39'h6AB3608A92;  wanted[1] = 32'hB3608A93;  failed[1] = 1'b0;  errors[1] = 1'b1;
        given[2] = 39'h1814354E73;  wanted[2] = 32'h14354E71;  failed[2] = 1'b0;  errors[2] = 1'b1;
        given[3] = 39'h6CD4B3A312;  wanted[3] = 32'hD4B3A316;  failed[3] = 1'b0;  errors[3] = 1'b1;
        given[4] = 39'h49F461369A;  wanted[4] = 32'hF4613692;  failed[4] = 1'b0;  errors[4] = 1'b1;
        given[5] = 39'h4B533B92CD;  wanted[5] = 32'h533B92DD;  failed[5] = 1'b0;  errors[5] = 1'b1;
        given[6] = 39'h2839F0917E;  wanted[6] = 32'h39F0915E;  failed[6] = 1'b0;  errors[6] = 1'b1;
        given[7] = 39'h488A662C07;  wanted[7] = 32'h8A662C47;  failed[7] = 1'b0;  errors[7] = 1'b1;
        given[8] = 39'h2FD6CA366D;  wanted[8] = 32'hD6CA36ED;  failed[8] = 1'b0;  errors[8] = 1'b1;
        given[9] = 39'h2CF83BB9AD;  wanted[9] = 32'hF83BB8AD;  failed[9] = 1'b0;  errors[9] = 1'b1;
        given[10] = 39'h2F7686730E;
        wanted[10] = 32'h7686710E;
        failed[10] = 1'b0;
        errors[10] = 1'b1;
        given[11] = 39'h05211E9D36;
        wanted[11] = 32'h211E9936;
        failed[11] = 1'b0;
        errors[11] = 1'b1;
        given[12] = 39'h5AC21D119A;
        wanted[12] = 32'hC21D199A;
        failed[12] = 1'b0;
        errors[12] = 1'b1;
        given[13] = 39'h3A2AD1F687;
        wanted[13] = 32'h2AD1E687;
        failed[13] = 1'b0;
        errors[13] = 1'b1;
        given[14] = 39'h4DEECCC490;
        wanted[14] = 32'hEECCE490;
        failed[14] = 1'b0;
        errors[14] = 1'b1;
        given[15] = 39'h56B1B5E1DE;
        wanted[15] = 32'hB1B5A1DE;
        failed[15] = 1'b0;
        errors[15] = 1'b1;
        given[16] = 39'h11CD71FD34;
        wanted[16] = 32'hCD717D34;
        failed[16] = 1'b0;
        errors[16] = 1'b1;
        given[17] = 39'h5020027012;
        wanted[17] = 32'h20037012;
        failed[17] = 1'b0;
        errors[17] = 1'b1;
        given[18] = 39'h68C2C066D9;
        wanted[18] = 32'hC2C266D9;
        failed[18] = 1'b0;
        errors[18] = 1'b1;
        given[19] = 39'h1CE84CA515;
        wanted[19] = 32'hE848A515;
        failed[19] = 1'b0;
        errors[19] = 1'b1;
        given[20] = 39'h1F359A74CA;
        wanted[20] = 32'h359274CA;
        failed[20] = 1'b0;
        errors[20] = 1'b1;
        given[21] = 39'h5D00A3D2A5;
        wanted[21] = 32'h00B3D2A5;
        failed[21] = 1'b0;
        errors[21] = 1'b1;
        given[22] = 39'h27CF4778DC;
        wanted[22] = 32'hCF6778DC;
        failed[22] = 1'b0;
        errors[22] = 1'b1;
        given[23] = 39'h0E0B03E506;
        wanted[23] = 32'h0B43E506;
        failed[23] = 1'b0;
        errors[23] = 1'b1;
        given[24] = 39'h76916994EB;
        wanted[24] = 32'h91E994EB;
        failed[24] = 1'b0;
        errors[24] = 1'b1;
        given[25] = 39'h159C6D80AF;
        wanted[25] = 32'h9D6D80AF;
        failed[25] = 1'b0;
        errors[25] = 1'b1;
        given[26] = 39'h2B7F8F5A37;
        wanted[26] = 32'h7D8F5A37;
        failed[26] = 1'b0;
        errors[26] = 1'b1;
        given[27] = 39'h02DAA07489;
        wanted[27] = 32'hDEA07489;
        failed[27] = 1'b0;
        errors[27] = 1'b1;
        given[28] = 39'h14F60E7DDB;
        wanted[28] = 32'hFE0E7DDB;
        failed[28] = 1'b0;
        errors[28] = 1'b1;
        given[29] = 39'h07FDA182E7;
        wanted[29] = 32'hEDA182E7;
        failed[29] = 1'b0;
        errors[29] = 1'b1;
        given[30] = 39'h11988F053D;
        wanted[30] = 32'hB88F053D;
        failed[30] = 1'b0;
        errors[30] = 1'b1;
        given[31] = 39'h34069D442A;
        wanted[31] = 32'h469D442A;
        failed[31] = 1'b0;
        errors[31] = 1'b1;
        given[32] = 39'h0ABA7E71AF;
        wanted[32] = 32'h3A7E71AF;
        failed[32] = 1'b0;
        errors[32] = 1'b1;
        given[33] = 39'h204AE17B32;
        wanted[33] = 32'h4AE17B32;
        failed[33] = 1'b0;
        errors[33] = 1'b1;
        given[34] = 39'h72E4AE9CF9;
        wanted[34] = 32'hE4AE9CF9;
        failed[34] = 1'b0;
        errors[34] = 1'b1;
        given[35] = 39'h5E3B973024;
        wanted[35] = 32'h3B973024;
        failed[35] = 1'b0;
        errors[35] = 1'b1;
        given[36] = 39'h29ADE4D2B3;
        wanted[36] = 32'hADE4D2B3;
        failed[36] = 1'b0;
        errors[36] = 1'b1;
        given[37] = 39'h284CAB667F;
        wanted[37] = 32'h4CAB667F;
        failed[37] = 1'b0;
        errors[37] = 1'b1;
        given[38] = 39'h5ACD9099FF;
        wanted[38] = 32'hCD9099FF;
        failed[38] = 1'b0;
        errors[38] = 1'b1;
        given[39] = 39'h3F1E213C94;
        wanted[39] = 32'h1E213C94;
        failed[39] = 1'b0;
        errors[39] = 1'b1;
        given[40] = 39'h00B22EA9EB;  wanted[40] = 0;  failed[40] = 1'b1;  errors[40] = 1'b0;
        given[41] = 39'h1A267E1F7B;  wanted[41] = 0;  failed[41] = 1'b1;  errors[41] = 1'b0;
        given[42] = 39'h27D4E8608E;  wanted[42] = 0;  failed[42] = 1'b1;  errors[42] = 1'b0;
        given[43] = 39'h1128918F7A;
        wanted[43] = 32'h28918F7A;
        failed[43] = 1'b0;
        errors[43] = 1'b1;
        given[44] = 39'h7922DD1CE4;  wanted[44] = 0;  failed[44] = 1'b1;  errors[44] = 1'b0;
        given[45] = 39'h2610ECDF07;
        wanted[45] = 32'h10ACDF07;
        failed[45] = 1'b0;
        errors[45] = 1'b1;
        given[46] = 39'h64F97BE719;  wanted[46] = 0;  failed[46] = 1'b1;  errors[46] = 1'b0;
        given[47] = 39'h4A697ED31F;
        wanted[47] = 32'h693ED31F;
        failed[47] = 1'b0;
        errors[47] = 1'b1;
        given[48] = 39'h54820C7ABB;  wanted[48] = 0;  failed[48] = 1'b1;  errors[48] = 1'b0;
        given[49] = 39'h0931A4EF42;  wanted[49] = 0;  failed[49] = 1'b1;  errors[49] = 1'b0;
        given[50] = 39'h5A649AA27D;  wanted[50] = 0;  failed[50] = 1'b1;  errors[50] = 1'b0;
        given[51] = 39'h6736D5CCEA;
        wanted[51] = 32'h36D5CCFA;
        failed[51] = 1'b0;
        errors[51] = 1'b1;
    end

endmodule

`default_nettype wire
