// The message 0101 through the systematic encoder of g(x) = 1 + x + x^3, a channel that flips
// one bit, and the Meggitt decoder; once for each of the seven positions.
// Words are written as in textbooks, lowest power first, so the rightmost bit travels first.
//
// Run: iverilog -o bench testbenches/hamming_example.v hdl-out/ham7/*.v && vvp bench

module hamming_example;

    localparam [0:3] MESSAGE = 4'b0101;
    localparam [0:6] CODEWORD = 7'b1100101;

    reg clk = 0;
    reg rst = 1;
    always #1 clk = !clk;
    always @(posedge clk) rst <= 0;

    // Bits that have entered the encoder, crossed the channel and left the decoder.
    integer fed = 0;
    integer sent = 0;
    integer decoded = 0;

    wire message_ready;
    wire line, line_valid, line_ready;
    wire corrected, corrected_valid, last, failed, errors;

    ham7_encoder encoder (
        .clk(clk), .rst(rst),
        .s_axis_tdata(MESSAGE[3 - fed % 4]), .s_axis_tvalid(!rst), .s_axis_tready(message_ready),
        .m_axis_tdata(line), .m_axis_tvalid(line_valid), .m_axis_tready(line_ready),
        .m_axis_tlast()
    );

    // Word number w has its error at position w.
    wire flip = 6 - sent % 7 == sent / 7;

    ham7_decoder decoder (
        .clk(clk), .rst(rst),
        .s_axis_tdata(line ^ flip), .s_axis_tvalid(line_valid), .s_axis_tready(line_ready),
        .m_axis_tdata(corrected), .m_axis_tvalid(corrected_valid), .m_axis_tready(1'b1),
        .m_axis_tlast(last), .m_failed(failed), .m_errors(errors)
    );

    always @(posedge clk) if (!rst) begin
        if (message_ready) fed <= fed + 1;
        if (line_valid && line_ready) begin
            if (line !== CODEWORD[6 - sent % 7]) $fatal(1, "FAIL: wrong bit from the encoder");
            sent <= sent + 1;
        end
        if (corrected_valid) begin
            if (corrected !== CODEWORD[6 - decoded % 7]) $fatal(1, "FAIL: an error is left");
            if (last && {failed, errors} !== 2'b01) $fatal(1, "FAIL: wrong verdict");
            if (last) $display("error at position %0d corrected", decoded / 7);
            decoded <= decoded + 1;
        end
        if (decoded == 7 * 7) begin
            $display("PASS");
            $finish;
        end
    end

    initial #1000 $fatal(1, "FAIL: the words did not come out");

endmodule
