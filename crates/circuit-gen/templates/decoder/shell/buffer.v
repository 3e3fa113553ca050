{% if let Some(ram) = ram -%}
{% let top = ram.pointer.bits - 1 -%}
// A queue with both pointers in LFSR order. It cannot overflow, and no word is read for use in
// the tick that writes it.
(* no_rw_check *)
reg {{ spell::range(*bits) }}queue [0:{{ (1usize << ram.pointer.bits) - 1 }}];
reg [{{ top }}:0] write_at;
reg [{{ top }}:0] read_at;
reg {{ spell::range(*bits) }}buffered;
{% if skips_fillers -%}
reg in_filler;  // this beat only fills up a short block, and is not kept
{% endif %}
always @(posedge clk) begin
{%- if skips_fillers %}
    if (advance) in_filler <= filling;
{%- endif %}
    queue[write_at] <= {{ data }};  // the word is free, so it may be written until a beat is taken
    if (advance) buffered <= queue[read_at];
end

always @(posedge clk) begin
    if (accept{% if skips_fillers %} && (clearing || !in_filler){% endif %}) write_at <= clearing ? {{ ram.pointer.bits }}'d0 : {{ ram.pointer.next("write_at") }};
    if (clearing) read_at <= {{ ram.pointer.bits }}'d0;
    else if (advance && {{ ram.reading }}) read_at <= {{ ram.pointer.next("read_at") }};
end
{% else -%}
{% if beats > 1 -%}
// Two shift registers take turns: one fills as beats arrive while the other drains on every tick.
reg filling_b, shift_a, shift_b;
wire filling_b_next = filling_b ^ (accept && in_last);
reg [{{ beats * bits - 1 }}:0] bank_a;
reg [{{ beats * bits - 1 }}:0] bank_b;
wire {{ spell::range(*bits) }}drained = filling_b ? {{ self.oldest("bank_a", *beats) }} : {{ self.oldest("bank_b", *beats) }};

always @(posedge clk) begin
    if (rst) filling_b <= 1'b0;
    else filling_b <= filling_b_next;
end

always @(posedge clk) begin
    shift_a <= advance_next && (in_valid_next || filling_b_next);
    shift_b <= advance_next && (in_valid_next || !filling_b_next);
    if (shift_a) bank_a <= {{ self.shifted("bank_a", *beats, data) }};
    if (shift_b) bank_b <= {{ self.shifted("bank_b", *beats, data) }};
end

{% endif -%}
// Waits {{ self::counted(self.delay(), "tick") }} for the errors to be found.
reg {{ spell::range(self.delay() * bits) }}waiting;
wire {{ spell::range(*bits) }}buffered = {{ self.oldest("waiting", self.delay()) }};

always @(posedge clk) begin
{%- if beats > 1 %}
    if (advance) waiting <= {{ self.shifted("waiting", self.delay(), "drained") }};
{%- else %}
    if (advance) waiting <= {{ self.shifted("waiting", self.delay(), data) }};
{%- endif %}
end
{% endif -%}
