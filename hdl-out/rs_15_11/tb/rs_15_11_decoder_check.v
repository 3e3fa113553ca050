// rs_15_11_decoder_check: sends its blocks at full speed, then again with stalls
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --rs 15,11 --field 16 --only encoder,decoder --name rs_15_11

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module rs_15_11_decoder_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam BLOCKS = 48;
    localparam IN_BEATS = 15;
    localparam IN_BITS = 4;
    localparam OUT_BEATS = 15;
    localparam OUT_BITS = 4;
    localparam PATIENCE = 396;  // clocks to wait for an output beat

    // A block's beats stand side by side, the first in the top bits.
    reg [IN_BEATS*IN_BITS-1:0] given [0:BLOCKS-1];
    reg [OUT_BEATS*OUT_BITS-1:0] wanted [0:BLOCKS-1];
    reg failed [0:BLOCKS-1];  // the data of a failed block is not compared
    reg [1:0] errors [0:BLOCKS-1];

    wire [3:0] s_axis_tdata;
    wire s_axis_tvalid;
    wire s_axis_tready;
    wire [3:0] m_axis_tdata;
    wire m_axis_tvalid;
    wire m_axis_tready;
    wire m_axis_tlast;
    wire m_failed;
    wire [1:0] m_errors;

    rs_15_11_decoder dut (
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
        given[0] = 60'h884B720FF13A345;
        wanted[0] = 60'h884B720FF13A345;
        failed[0] = 1'b0;
        errors[0] = 2'd0;
        given[1] = 60'h28C18BD58CDF469;
        wanted[1] = 60'h28C38BE58CDF469;
        failed[1] = 1'b0;
        errors[1] = 2'd2;
        given[2] = 60'hA09EE1716C8B72B;  wanted[2] = 0;  failed[2] = 1'b1;  errors[2] = 2'd0;
        given[3] = 60'h96E768B63DC0ED4;
        wanted[3] = 60'h96E768B63FC0CD4;
        failed[3] = 1'b0;
        errors[3] = 2'd2;
        given[4] = 60'hAA3F5EAFE17EC11;
        wanted[4] = 60'h2A3F5EAFE17EC11;
        failed[4] = 1'b0;
        errors[4] = 2'd1;
        given[5] = 60'h80367D30C0122D2;
        wanted[5] = 60'h80367D30C018ED2;
        failed[5] = 1'b0;
        errors[5] = 2'd2;
        given[6] = 60'h02FF8ED8FF98AA9;  wanted[6] = 0;  failed[6] = 1'b1;  errors[6] = 2'd0;
        given[7] = 60'h2214F479EAEA9D4;
        wanted[7] = 60'h8214F473EAEA9D4;
        failed[7] = 1'b0;
        errors[7] = 2'd2;
        given[8] = 60'hC6189741E1E9202;
        wanted[8] = 60'hC6189741E1E9202;
        failed[8] = 1'b0;
        errors[8] = 2'd0;
        given[9] = 60'h9D40DF18429C0AE;
        wanted[9] = 60'h9D423F18429C0AE;
        failed[9] = 1'b0;
        errors[9] = 2'd2;
        given[10] = 60'h7E94EB4CFD65D9B;
        wanted[10] = 60'h7E943B4CFDC5D9B;
        failed[10] = 1'b0;
        errors[10] = 2'd2;
        given[11] = 60'hF15A682248A1572;
        wanted[11] = 60'hF15A682248A1F70;
        failed[11] = 1'b0;
        errors[11] = 2'd2;
        given[12] = 60'h5DEA7E0F8177B64;
        wanted[12] = 60'h5DEA7E0FB1E7B64;
        failed[12] = 1'b0;
        errors[12] = 2'd2;
        given[13] = 60'hB8303B6C7BD32D3;
        wanted[13] = 60'hB8303B6C7FDB2D3;
        failed[13] = 1'b0;
        errors[13] = 2'd2;
        given[14] = 60'h689C91C8C0D511E;
        wanted[14] = 60'h689C9EC8C0D513E;
        failed[14] = 1'b0;
        errors[14] = 2'd2;
        given[15] = 60'hBA1A9EB83761852;
        wanted[15] = 60'hBA1A9EB83768352;
        failed[15] = 1'b0;
        errors[15] = 2'd2;
        given[16] = 60'hF8565C7141E4B30;
        wanted[16] = 60'hF8565C7141E8B30;
        failed[16] = 1'b0;
        errors[16] = 2'd1;
        given[17] = 60'h0A07518D46E1003;
        wanted[17] = 60'h0A0751ED46E1043;
        failed[17] = 1'b0;
        errors[17] = 2'd2;
        given[18] = 60'h2ED75CDE1DF58E4;  wanted[18] = 0;  failed[18] = 1'b1;  errors[18] = 2'd0;
        given[19] = 60'h06BA21133CCF0C1;
        wanted[19] = 60'h06BA21F33CC60C1;
        failed[19] = 1'b0;
        errors[19] = 2'd2;
        given[20] = 60'h29476ACAF7B5788;
        wanted[20] = 60'h2A476ACAF7B5788;
        failed[20] = 1'b0;
        errors[20] = 2'd1;
        given[21] = 60'hFA8F726D436A44B;
        wanted[21] = 60'hFA2F720D436A44B;
        failed[21] = 1'b0;
        errors[21] = 2'd2;
        given[22] = 60'h753CC70E43A4413;  wanted[22] = 0;  failed[22] = 1'b1;  errors[22] = 2'd0;
        given[23] = 60'h3E1760EEFE51C45;
        wanted[23] = 60'h3E1760EEF5B1C45;
        failed[23] = 1'b0;
        errors[23] = 2'd2;
        given[24] = 60'h474BFCFE140A770;
        wanted[24] = 60'h474BFCFF140A770;
        failed[24] = 1'b0;
        errors[24] = 2'd1;
        given[25] = 60'hB9CB23DD48A3395;
        wanted[25] = 60'hB9CB23DB4823395;
        failed[25] = 1'b0;
        errors[25] = 2'd2;
        given[26] = 60'hA7A5B36B1539CE8;  wanted[26] = 0;  failed[26] = 1'b1;  errors[26] = 2'd0;
        given[27] = 60'h548342D12BE6460;
        wanted[27] = 60'h548342612B66460;
        failed[27] = 1'b0;
        errors[27] = 2'd2;
        given[28] = 60'h738AF31871B245D;
        wanted[28] = 60'h738AF31871B245D;
        failed[28] = 1'b0;
        errors[28] = 2'd0;
        given[29] = 60'hDCEB7A857EFE95B;
        wanted[29] = 60'h2CEB7A857EFA95B;
        failed[29] = 1'b0;
        errors[29] = 2'd2;
        given[30] = 60'hD07FD9ED9B5ED0B;  wanted[30] = 0;  failed[30] = 1'b1;  errors[30] = 2'd0;
        given[31] = 60'hF0F92D3031CDFD7;
        wanted[31] = 60'hF0FC2B3031CDFD7;
        failed[31] = 1'b0;
        errors[31] = 2'd2;
        given[32] = 60'hEF063EF2E97C964;
        wanted[32] = 60'hEF063EF2E97C964;
        failed[32] = 1'b0;
        errors[32] = 2'd0;
        given[33] = 60'hD02FA6070B2CC13;
        wanted[33] = 60'hD02FA6A70B2CC19;
        failed[33] = 1'b0;
        errors[33] = 2'd2;
        given[34] = 60'h371C6CEBDA6EE7E;
        wanted[34] = 60'h321CDCEBDA6EE7E;
        failed[34] = 1'b0;
        errors[34] = 2'd2;
        given[35] = 60'hA65882ADCCE34E6;
        wanted[35] = 60'hA65882A7CC934E6;
        failed[35] = 1'b0;
        errors[35] = 2'd2;
        given[36] = 60'h2267045591FBF3F;
        wanted[36] = 60'h22670E5591FBF3F;
        failed[36] = 1'b0;
        errors[36] = 2'd1;
        given[37] = 60'h0148C188C30C688;
        wanted[37] = 60'h0148C788C00C688;
        failed[37] = 1'b0;
        errors[37] = 2'd2;
        given[38] = 60'h16E3702E27358C3;
        wanted[38] = 60'h16E3702E2705EC3;
        failed[38] = 1'b0;
        errors[38] = 2'd2;
        given[39] = 60'hF83BB9AF379BCDA;
        wanted[39] = 60'hF83BB2AF379B2DA;
        failed[39] = 1'b0;
        errors[39] = 2'd2;
        given[40] = 60'h4455926E9048B58;
        wanted[40] = 60'h4455926E9048B58;
        failed[40] = 1'b0;
        errors[40] = 2'd0;
        given[41] = 60'h9F46736B4E897F2;
        wanted[41] = 60'h98F6736B4E897F2;
        failed[41] = 1'b0;
        errors[41] = 2'd2;
        given[42] = 60'h7D2D40390AFA9AF;  wanted[42] = 0;  failed[42] = 1'b1;  errors[42] = 2'd0;
        given[43] = 60'hF058694A2C4FE32;
        wanted[43] = 60'hF058534A2C4FE32;
        failed[43] = 1'b0;
        errors[43] = 2'd2;
        given[44] = 60'h91BFB390501531E;
        wanted[44] = 60'h91BFB390501531E;
        failed[44] = 1'b0;
        errors[44] = 2'd0;
        given[45] = 60'h81A31FB30A6B3EA;
        wanted[45] = 60'hB1A31FB30A6B3EF;
        failed[45] = 1'b0;
        errors[45] = 2'd2;
        given[46] = 60'hCC5C50A58BB66E9;  wanted[46] = 0;  failed[46] = 1'b1;  errors[46] = 2'd0;
        given[47] = 60'h82872FE4C0C6F7C;
        wanted[47] = 60'h82872AE490C6F7C;
        failed[47] = 1'b0;
        errors[47] = 2'd2;
    end

endmodule

`default_nettype wire
