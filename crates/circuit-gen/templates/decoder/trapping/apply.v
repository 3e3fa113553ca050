// ---- The run: the pattern leaves a beat at a time ----

reg [{{ bits - 1 }}:0] pending;  // the errors of the beats that have yet to leave
assign fix = {{ fix }};

always @(posedge clk) begin
    if (advance) begin
{%- if let Some(stepping) = stepping %}
        pending <= {{ aligned }};
        // The last beat's place needs no clearing: nothing that enters there is sent.
        if ({{ stepping }}) {{ spell::slice("pending", *bits, *lanes, bits - lanes) }} <= {{ spell::slice("pending", *bits, 0, bits - lanes) }};
{%- if can_fail %}
        if (!{{ stepping }}) failed <= !found;
{%- endif %}
{%- else %}
        pending <= {{ aligned }};
{%- if can_fail %}
        failed <= !found;
{%- endif %}
{%- endif %}
    end
end
