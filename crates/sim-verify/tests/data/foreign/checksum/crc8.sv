// An 8-bit CRC, a byte a clock, whose result comes DELAY clocks after the last beat.
`include "crc.svh"

module crc8 import division::*; #(parameter octet POLY = 8'h1D, parameter int DELAY = 5) (
    input  logic clk, rst, s_axis_tvalid, s_axis_tlast,
    input  octet s_axis_tdata,
    output octet crc,
    output logic crc_valid
);
    typedef struct packed { logic valid; octet value; } result_t;

    octet state, next;
    result_t [DELAY-1:0] line;

    always_comb next = divide(state ^ s_axis_tdata, POLY);
    assign {crc_valid, crc} = line[DELAY-1];

    always_ff @(posedge clk)
        if (rst) begin
            state <= `INIT;
            line <= '0;
        end else begin
            if (s_axis_tvalid) state <= s_axis_tlast ? `INIT : next;
            line <= {line[DELAY-2:0], s_axis_tvalid && s_axis_tlast, next};
        end
endmodule : crc8
