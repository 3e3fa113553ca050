{% let beat = spell::range(lanes) -%}
// ---- Burst trap ----

// The syndrome is multiplied by x for each bit of the word. When its low
// {{ self::counted(quiet_bits, "bit") }} are zero, the rest is the burst, in the window of {{ self::counted(span, "bit") }} that begins there.
{{ rotor }}

// The error in each lane, should a trapped window hold that lane. For lane j from the top, that is the top bit of syndrome * x^j modulo g(x), without what the burst's earlier bits fed back into it.
{{ pattern }}

{% if lanes > 1 -%}
// Each later lane trades the top one of those low bits for a bit that leaves the register: bit j from the top is the top bit of syndrome * x^j modulo g(x).
{{ quotient }}
reg [{{ quiet_bits + lanes - 2 }}:0] outside;
reg {{ beat }}suspect_early;

always @(posedge clk) begin
    if (advance) begin
        outside <= {{ spell::concat([spell::slice("syndrome", quiet_bits + span, 0, *quiet_bits), "quotient".to_string()]) }};
        suspect_early <= suspect;
    end
end

{% else -%}
wire {{ spell::range(quiet_bits) }}outside = {{ spell::slice("syndrome", quiet_bits + span, 0, *quiet_bits) }};
{% endif -%}
{{ noisy }}
wire {{ beat }}in_word = {{ inside }};  // the window ends within the word

reg {{ spell::range(lanes + span - 1) }}recent;  // the windows that trapped the burst, the latest at the bottom
wire {{ beat }}trapped = ~noisy & in_word;
{{ in_window }}

always @(posedge clk) begin
    if (advance) recent <= clearing ? {{ spell::zero(lanes + span - 1) }} : {{ spell::shift_in("recent", lanes + span - 1, *lanes, "trapped") }};
end

reg {{ beat }}pattern;

{% if verdict.is_some() -%}
// The block has failed until a window traps its syndrome.
{% endif -%}
always @(posedge clk) begin
    if (advance) begin
        pattern <= suspect{% if lanes > 1 %}_early{% endif %};
        fix <= pattern & in_window;
{%- if let Some(first) = verdict %}
        failed <= {% if let Some(first) = first %}({{ first }} || failed) && {% endif %}{{ spell::slice("recent", lanes + span - 1, 0, *lanes) }} == {{ spell::zero(lanes) }};
{%- endif %}
    end
end
