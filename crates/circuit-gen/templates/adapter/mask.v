{% macro restart() -%}
        mask_beat <= {{ lfsr.bits }}'d0;  // beat 1
{%- if last.is_none() %}
        mask_last <= 1'b0;
{%- endif %}
{%- if let Some(first) = first %}
        fixed_mask <= {{ first }};
{%- endif %}
{%- endmacro -%}
{% let range = spell::range(lanes) -%}
{% if let Some(hold) = hold -%}
// The core takes no beat of the next block before the last beat of this one leaves.
reg {{ spell::range(port_bits) }}held_mask;

always @(posedge clk) begin
    if ({{ hold.when }}) held_mask <= {{ hold.port }};
end

{% endif -%}
{% if beats > 1 -%}
// Counts the {{ beats }} beats of a codeword in LFSR order, which needs no carry chain.
reg [{{ lfsr.bits - 1 }}:0] mask_beat;
{%- if last.is_none() %}
reg mask_last;
{%- endif %}
{%- if first.is_some() %}
reg {{ range }}fixed_mask;  // this beat's part of the mask
{%- endif %}

always @(posedge clk) begin
    if (rst) begin
        {{ restart() }}
    end else if ({{ step }} && {{ last.unwrap_or("mask_last") }}) begin
        {{ restart() }}
    end else if ({{ step }}) begin
        mask_beat <= {{ lfsr.next("mask_beat") }};
{%- if last.is_none() %}
        mask_last <= {{ lfsr.reached("mask_beat", beats - 2, *beats) }};  // beat {{ beats - 1 }} of {{ beats }}
{%- endif %}
{%- if !changes.is_empty() %}
        case (mask_beat)
{%- for change in changes %}
            {{ change.state }}: fixed_mask <= {{ change.value }};  // beat {{ change.beat }} leaves
{%- endfor %}
            default: ;
        endcase
{%- endif %}
    end
end
{%- if !parts.is_empty() %}

reg {{ range }}port_mask;

always @* begin
    case (mask_beat)
{%- for part in parts %}
        {{ part.state }}: port_mask = {{ part.value }};  // beat {{ part.beat + 1 }}
{%- endfor %}
        default: port_mask = {{ spell::zero(lanes) }};
    endcase
end
{%- endif %}

{% else -%}
{% if let Some(first) = first -%}
wire {{ range }}fixed_mask = {{ first }};
{% endif -%}
{% for part in parts -%}
wire {{ range }}port_mask = {{ part.value }};
{% endfor -%}
{% endif -%}
wire {{ range }}{{ name }} = {{ source }}{% if first.is_some() %} ^ fixed_mask{% endif %}{% if !parts.is_empty() %} ^ port_mask{% endif %};
