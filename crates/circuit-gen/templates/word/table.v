// Each correctable pattern under its syndrome: {failed, errors, error}.
reg [{{ count_bits + error_bits }}:0] entry;

always @* begin
    case (sums)
{%- for entry in entries %}
        {{ entry.syndrome }}: entry = {1'b0, {{ spell::decimal(*count_bits, *entry.weight) }}, {{ entry.error }}};
{%- endfor %}
        default: entry = {1'b1, {{ spell::zero(count_bits) }}, {{ spell::zero(error_bits) }}};
    endcase
end

wire {{ spell::range(error_bits) }}error = {{ spell::slice("entry", count_bits + error_bits + 1, 0, *error_bits) }};
