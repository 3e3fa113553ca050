localparam WORDS = {{ entries.len() }};{% if ends_in_failure %}  // the last is beyond correction{% endif %}
localparam LENGTH = {{ length }};
localparam TAKEN = {{ taken }};  // shifts that take din
localparam SHIFTS = {% if is_decoder %}2 * {% endif %}LENGTH;
localparam BITS = {{ dut.bits("din") }};

// A word's first symbol is in the top bits.
reg [TAKEN*BITS-1:0] given [0:WORDS-1];
reg [{{ dut.bits(register) - 1 }}:0] held [0:WORDS-1];  // the register once the word is in
reg [LENGTH*BITS-1:0] wanted [0:WORDS-1];
{%- if is_decoder %}
reg [LENGTH*BITS-1:0] errors [0:WORDS-1];
{%- endif %}

{{ dut.instance() }}

{% include "benches/noise.v" %}

integer word;
integer shift;
reg finished;
wire [BITS-1:0] next_in = given[word % WORDS][(TAKEN-shift%TAKEN)*BITS-1 -: BITS];
wire [BITS-1:0] next_out = wanted[word % WORDS][(LENGTH-shift%LENGTH)*BITS-1 -: BITS];
{%- if is_decoder %}
wire [BITS-1:0] next_error = errors[word % WORDS][(LENGTH-shift%LENGTH)*BITS-1 -: BITS];
{%- endif %}
wire is_compared = en{% if is_decoder %} && correcting{% endif %}{% if ends_in_failure %} && word < WORDS - 1{% endif %};
wire is_clear = {{ register }} === {{ dut.bits(register) }}'d0;

assign done = finished;
assign en = word < WORDS && noise[31:30] != 2'd0;
assign {{ gate }} = shift >= TAKEN;
assign din = en && !{{ gate }} ? next_in : noise[BITS+15:16];

task fail(input [8*32-1:0] fault);
    $fatal(1, "FAIL: word %0d, shift %0d: %0s", word, shift + 1, fault);
endtask

always @(posedge clk) begin
    if (rst) begin
        word <= 0;
        shift <= 0;
        finished <= 1'b0;
    end else begin
        if (en && shift == SHIFTS - 1) word <= word + 1;
        if (en) shift <= (shift + 1) % SHIFTS;
        finished <= word == WORDS;
        if (is_compared && dout !== next_out) fail("wrong dout");
{%- if is_decoder %}
        if (is_compared && detected !== next_error) fail("wrong detected");
{%- endif %}
        if (shift == TAKEN && {{ register }} !== held[word % WORDS]) fail("wrong {{ register }}");
{%- if ends_in_failure %}
        if (shift == 0 && word < WORDS && !is_clear) fail("{{ register }} is not zero");
        if (word == WORDS && is_clear) fail("no failure is marked");
{%- else %}
        if (shift == 0 && !is_clear) fail("{{ register }} is not zero");
{%- endif %}
    end
end

initial begin
{%- for entry in entries %}
    {{ entry }}
{%- endfor %}
end
