{% let stack = gf.range(count) -%}
// ---- Erasures ----

// The locator of the {% if plan.lanes > 1 %}middle lane{% else %}symbol{% endif %} on offer.
{% if plan.beats == 1 -%}
wire {{ gf.range(1) }}locator = {{ gf.constant(1) }};
{% else -%}
{% if plan.depth > 1 -%}
wire {{ gf.range(1) }}locator;
{% else -%}
reg {{ gf.range(1) }}locator;
{% endif %}
// locator_next = locator / b{% if plan.lanes > 1 %}^{{ plan.lanes }}{% endif %}
{{ self.step() }}
{% if plan.depth > 1 -%}
{{ self::delayed("due", "locator_next", gf.bits(), *plan.depth, "take") }}

assign locator = fresh ? {{ gf.constant(1) }} : due;
{% else %}
always @(posedge clk) begin
    if (take) locator <= last ? {{ gf.constant(1) }} : locator_next;
end
{% endif -%}
{% endif %}
{% if plan.lanes > 1 -%}
// Clock 1. locators_next[l] = locator * b^({{ plan.middle_lane() }} - l) for each lane l, and among_N counts the erasures in the lowest N lanes.
{{ self.spread() }}
{% for tally in self.tallies() -%}
wire {{ spell::range(count_bits) }}among_{{ loop.index }} = {{ tally }};
{% endfor -%}
reg {{ gf.range(plan.lanes) }}locators;
reg {{ spell::range(plan.lanes) }}flagged;
reg {{ spell::range(plan.lanes * count_bits) }}ranks;

always @(posedge clk) begin
    if (advance) begin
        locators <= locators_next;
        flagged <= erased;
        ranks <= {{ self.all_tallies() }};
    end
end

// Clock 2. The erased lanes close up into a list, with zeros above it.
{% let places = self.places() -%}
reg {{ gf.range(places.len()) }}listed;
reg {{ spell::range(count_bits) }}pushes;

always @(posedge clk) begin
    if (advance) begin
{%- for (place, offers) in places %}
        {{ place }} <= {{ offers }};
{%- endfor %}
        pushes <= {{ self.rank(*plan.lanes) }};
    end
end

{% endif -%}
// An erasure pushes its locator onto a stack. {% if clears %}No locator is zero, so that marks a free place.{% else %}The top mark tells of one erasure too many.{% endif %}
{% if clears -%}
wire {{ stack }}stack_0 = fresh ? {{ gf.zeros(count) }} : erasures;
wire full = {{ gf.part("erasures", *count, count - 1..count) }} != {{ gf.zeros(1) }};
{% else if plan.beats == 1 -%}
wire {{ stack }}stack_0 = {{ gf.zeros(count) }};
wire [{{ count }}:0] marks_0 = {{ spell::zero(count + 1) }};
{% else -%}
{% if plan.depth > 1 -%}
{{ self::delayed("stack_0", "erasures", count * gf.bits(), plan.depth - 1, adding) }}
{% else -%}
wire {{ stack }}stack_0 = fresh ? {{ gf.zeros(count) }} : erasures;  // no unknown is left from power-up
{% endif -%}
{{ self::delayed("marked", "marks", count + 1, plan.depth - 1, adding) }}
wire [{{ count }}:0] marks_0 = fresh ? {{ spell::zero(count + 1) }} : marked;
{% endif -%}
{% if plan.lanes > 1 -%}
{% for bit in 0..count_bits -%}
{% let (stacked, marked) = self.moved(bit) -%}
wire {{ stack }}stack_{{ bit + 1 }} = pushes[{{ bit }}] ? {{ stacked }} : stack_{{ bit }};
wire [{{ count }}:0] marks_{{ bit + 1 }} = pushes[{{ bit }}] ? {{ marked }} : marks_{{ bit }};
{% endfor -%}
{% endif %}
always @(posedge clk) begin
    if ({{ adding }}) begin
{%- if plan.lanes > 1 %}
        erasures <= stack_{{ count_bits }} | {{ self.list() }};
        marks <= marks_{{ count_bits }};
{%- else %}
        erasures <= erased ? {{ spell::shift_in("stack_0", count * gf.bits(), gf.bits(), "locator") }} : stack_0;
{%- if clears %}
        too_many <= !fresh && (too_many || (erased && full));
{%- else %}
        marks <= erased ? {{ spell::shift_in("marks_0", count + 1, 1, "1'b1") }} : marks_0;
{%- endif %}
{%- endif %}
    end
end
