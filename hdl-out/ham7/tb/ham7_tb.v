// ham7_tb: self-checking bench for the whole core
//
//   result   prints PASS, or stops with a message and a non-zero exit status
//   Icarus   in the core's folder: iverilog -o bench *.v tb/*.v && vvp bench
//   or       verilator --binary -o bench *.v tb/*.v && obj_dir/bench
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --name ham7

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_tb (
);

    reg clk;
    reg rst;
    wire multiplier_done;
    wire divider_done;
    wire encoder_done;
    wire decoder_done;

    ham7_multiplier_check multiplier_check (.clk(clk), .rst(rst), .done(multiplier_done));
    ham7_divider_check divider_check (.clk(clk), .rst(rst), .done(divider_done));
    ham7_encoder_check encoder_check (.clk(clk), .rst(rst), .done(encoder_done));
    ham7_decoder_check decoder_check (.clk(clk), .rst(rst), .done(decoder_done));

    initial begin
        clk = 1'b0;
        forever #5 clk = !clk;
    end

    // One clock edge of reset has to be enough.
    initial begin
        rst = 1'b1;
        #10 rst = 1'b0;
    end

    always @(negedge clk) begin
        if (!rst && multiplier_done && divider_done && encoder_done && decoder_done) begin
            $display("PASS: ham7");
            $finish;
        end
    end

endmodule

`default_nettype wire
