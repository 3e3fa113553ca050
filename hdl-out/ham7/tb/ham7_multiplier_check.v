// ham7_multiplier_check: shifts one polynomial through, with pauses
//
// This file is generated. If you edit it, regenerating keeps your version as FILE.orig.
// Regenerate: circuit-gen generate --poly 'x^3+x+1' --name ham7

/* verilator lint_off TIMESCALEMOD */  // so that it compiles beside files that have a timescale
`default_nettype none

module ham7_multiplier_check (
    input  wire clk,   // rising edge
    input  wire rst,   // synchronous, active high
    output wire done   // every vector has passed
);

    localparam SHIFTS = 67;
    localparam BITS = 1;

    // The first symbol is in the top bits.
    wire [SHIFTS*BITS-1:0] given = 67'h20063C73FD1682758;
    wire [SHIFTS*BITS-1:0] wanted = 67'h2C0774E17DF1F2A65;

    wire en;
    wire din;
    wire dout;

    ham7_multiplier dut (
        .clk  (clk),
        .rst  (rst),
        .en   (en),
        .din  (din),
        .dout (dout)
    );

    // A generator of our own, so that every simulator pauses at the same clocks.
    reg [31:0] noise;
    always @(posedge clk) noise <= rst ? 32'd1 : noise * 32'd1664525 + 32'd1013904223;

    integer left;  // shifts still to come; -1 once the register has been looked at
    wire [BITS-1:0] next_in = given[left*BITS-1 -: BITS];
    wire [BITS-1:0] next_out = wanted[left*BITS-1 -: BITS];

    assign done = left < 0;
    assign en = left > 0 && noise[31:30] != 2'd0;
    assign din = en ? next_in : noise[BITS+15:16];

    always @(posedge clk) begin
        if (rst) begin
            left <= SHIFTS;
        end else begin
            if (en || left == 0) left <= left - 1;
            if (en && dout !== next_out)
                $fatal(1, "FAIL: shift %0d: dout is %h, not %h", SHIFTS - left + 1, dout, next_out);
        end
    end

endmodule

`default_nettype wire
