localparam SHIFTS = {{ shifts }};
localparam BITS = {{ dut.bits("din") }};

// The first symbol is in the top bits.
wire [SHIFTS*BITS-1:0] given = {{ given }};
wire [SHIFTS*BITS-1:0] wanted = {{ wanted }};
{%- if let Some(remainder) = remainder %}
wire [{{ dut.bits("remainder") - 1 }}:0] wanted_remainder = {{ remainder }};
{%- endif %}

{{ dut.instance() }}

{% include "benches/noise.v" %}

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
{%- if remainder.is_some() %}
        if (left <= 0 && remainder !== wanted_remainder) $fatal(1, "FAIL: wrong remainder");
{%- endif %}
    end
end
