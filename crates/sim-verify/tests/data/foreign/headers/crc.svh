`ifndef INIT
`define INIT 8'hFF
`endif
