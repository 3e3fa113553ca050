// A flip-flop that shows a free value in the first cycle.
(* techmap_celltype = "$dff" *)
module power_up (CLK, D, Q);
    parameter WIDTH = 1;
    parameter CLK_POLARITY = 1;
    input CLK;
    input [WIDTH-1:0] D;
    output [WIDTH-1:0] Q;

    wire [WIDTH-1:0] free;
    reg [WIDTH-1:0] stored = 0;
    reg started = 0;
    always @(posedge CLK) {stored, started} <= {D, 1'b1};
    assign Q = started ? stored : free;
endmodule
