// x^8 + x^7 + x^5 + x + 1 divided by x^5 + x + 1, shift by shift.
// The quotient is x^3 + x^2 + 1 and the remainder x^4 + x^2.
//
// Run: iverilog -o bench testbenches/divider_example.v hdl-out/degree5/*.v && vvp bench

module divider_example;

    reg clk = 0;
    reg rst = 1;
    reg din = 0;
    wire dout;
    wire [4:0] remainder;

    degree5_divider divider (
        .clk(clk), .rst(rst), .en(1'b1), .din(din), .dout(dout), .remainder(remainder)
    );

    // As textbooks print it: the coefficient of x^0 on the left.
    wire [4:0] register = {remainder[0], remainder[1], remainder[2], remainder[3], remainder[4]};

    task shift(input coefficient, input [4:0] register_after, input quotient_bit);
        begin
            din = coefficient;
            #1 if (dout !== quotient_bit) $fatal(1, "FAIL: the quotient bit is %b", dout);
            clk = 1;
            #1 clk = 0;
            $display("in %b  register %b  out %b", din, register, quotient_bit);
            if (register !== register_after) $fatal(1, "FAIL: expected %b", register_after);
        end
    endtask

    initial begin
        #1 clk = 1;
        #1 clk = 0;
        rst = 0;
        //    in  register  out
        shift(1,  5'b10000, 0);
        shift(1,  5'b11000, 0);
        shift(0,  5'b01100, 0);
        shift(1,  5'b10110, 0);
        shift(0,  5'b01011, 0);
        shift(0,  5'b11101, 1);
        shift(0,  5'b10110, 1);
        shift(1,  5'b11011, 0);
        shift(1,  5'b00101, 1);
        $display("PASS");
        $finish;
    end

endmodule
