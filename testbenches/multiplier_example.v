// Non-systematic encoding as m(x) g(x), with g(x) = 1 + x + x^3.
// Words are written as in textbooks, lowest power first, so the rightmost bit enters first.
//
// Run: iverilog -o bench testbenches/multiplier_example.v hdl-out/ham7/*.v && vvp bench

module multiplier_example;

    reg clk = 0;
    reg rst = 1;
    reg din = 0;
    wire dout;

    ham7_multiplier multiplier (.clk(clk), .rst(rst), .en(1'b1), .din(din), .dout(dout));

    // Four message bits and three zeros give the seven coefficients of the product.
    task multiply(input [0:3] message, input [0:6] expected);
        reg [0:6] product;
        integer power;
        begin
            for (power = 6; power >= 0; power = power - 1) begin
                din = power >= 3 ? message[power-3] : 1'b0;
                #1 product[power] = dout;
                clk = 1;
                #1 clk = 0;
            end
            $display("%b -> %b", message, product);
            if (product !== expected) $fatal(1, "FAIL: expected %b", expected);
        end
    endtask

    initial begin
        #1 clk = 1;
        #1 clk = 0;
        rst = 0;
        multiply(4'b1000, 7'b1101000);
        multiply(4'b1100, 7'b1011100);
        multiply(4'b1010, 7'b1110010);
        multiply(4'b1011, 7'b1111111);
        multiply(4'b1111, 7'b1001011);
        $display("PASS");
        $finish;
    end

endmodule
