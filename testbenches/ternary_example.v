// The parallel encoder of the ternary (4,2) code with G = 1011 / 0112, on all nine messages.
// A symbol takes two bits, and position 0 is at the bottom of tdata.
//
// Run: iverilog -o bench testbenches/ternary_example.v hdl-out/ternary_4_2/*.v && vvp bench

module ternary_example;

    reg clk = 0;
    reg rst = 1;
    reg [3:0] message = 0;
    wire [7:0] codeword;
    wire valid;

    ternary_4_2_encoder encoder (
        .clk(clk), .rst(rst),
        .s_axis_tdata(message), .s_axis_tvalid(!rst), .s_axis_tready(),
        .m_axis_tdata(codeword), .m_axis_tvalid(valid), .m_axis_tready(1'b1), .m_axis_tlast()
    );

    // One hexadecimal digit a symbol, position 0 on the left, so that words read as in textbooks.
    wire [15:0] digits = {
        2'b0, codeword[1:0], 2'b0, codeword[3:2], 2'b0, codeword[5:4], 2'b0, codeword[7:6]
    };

    task encode(input [7:0] message_digits, input [15:0] expected);
        begin
            message = {message_digits[1:0], message_digits[5:4]};
            #1 clk = 1;
            #1 clk = 0;
            $display("%h -> %h", message_digits, digits);
            if (valid !== 1'b1 || digits !== expected) $fatal(1, "FAIL: expected %h", expected);
        end
    endtask

    initial begin
        #1 clk = 1;
        #1 clk = 0;
        rst = 0;
        encode('h00, 'h0000);
        encode('h10, 'h1011);
        encode('h01, 'h0112);
        encode('h20, 'h2022);
        encode('h02, 'h0221);
        encode('h11, 'h1120);
        encode('h22, 'h2210);
        encode('h12, 'h1202);
        encode('h21, 'h2101);
        $display("PASS");
        $finish;
    end

endmodule
