{% if let Some(ram) = ram -%}
{% let top = ram.pointer.bits - 1 -%}
// A queue with both pointers in LFSR order. It cannot overflow, and no word is read for use in
// the tick that writes it.
(* no_rw_check *)
reg {{ verilog::range(*bits) }}queue [0:{{ (1usize << ram.pointer.bits) - 1 }}];
reg [{{ top }}:0] write_at;
reg [{{ top }}:0] read_at;
reg {{ verilog::range(*bits) }}buffered;

always @(posedge clk) begin
    queue[write_at] <= {{ data }};  // the word is free, so it may be written until a beat is taken
    if (advance) buffered <= queue[read_at];
end

always @(posedge clk) begin
    if (rst) begin
        write_at <= {{ ram.pointer.bits }}'d0;
        read_at <= {{ ram.pointer.bits }}'d0;
    end else begin
        if (accept) write_at <= {{ ram.pointer.next("write_at") }};
        if (advance && {{ ram.reading }}) read_at <= {{ ram.pointer.next("read_at") }};
    end
end
{% else -%}
{% if beats > 1 -%}
// Two shift registers take turns: one fills as beats arrive while the other drains on every tick.
reg filling_b;
reg [{{ beats * bits - 1 }}:0] bank_a;
reg [{{ beats * bits - 1 }}:0] bank_b;
wire {{ verilog::range(*bits) }}drained = filling_b ? {{ self.oldest("bank_a", *beats) }} : {{ self.oldest("bank_b", *beats) }};

always @(posedge clk) begin
    if (rst) filling_b <= 1'b0;
    else if (accept) filling_b <= filling_b ^ in_last;
end

always @(posedge clk) begin
    if (advance && (s_axis_tvalid || filling_b)) bank_a <= {{ self.shifted("bank_a", *beats, data) }};
    if (advance && (s_axis_tvalid || !filling_b)) bank_b <= {{ self.shifted("bank_b", *beats, data) }};
end

{% endif -%}
// Waits {{ verilog::counted(self.delay(), "tick") }} for the errors to be found.
reg {{ verilog::range(self.delay() * bits) }}waiting;
wire {{ verilog::range(*bits) }}buffered = {{ self.oldest("waiting", self.delay()) }};

always @(posedge clk) begin
{%- if beats > 1 %}
    if (advance) waiting <= {{ self.shifted("waiting", self.delay(), "drained") }};
{%- else %}
    if (advance) waiting <= {{ self.shifted("waiting", self.delay(), data) }};
{%- endif %}
end
{% endif -%}
