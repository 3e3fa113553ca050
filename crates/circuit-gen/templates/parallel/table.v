{{ syndrome }}

// Each correctable pattern under its syndrome: {failed, errors, error}.
reg [{{ count_bits + error_bits }}:0] entry;

always @(posedge clk) begin
    if (lookup_ready) begin
        case (syndrome)
{%- for entry in entries %}
            {{ entry.syndrome }}: entry <= {1'b0, {{ verilog::decimal(*count_bits, *entry.weight) }}, {{ entry.error }}};
{%- endfor %}
            default: entry <= {1'b1, {{ verilog::zero(count_bits) }}, {{ verilog::zero(error_bits) }}};
        endcase
    end
end

wire {{ verilog::range(error_bits) }}error = {{ verilog::slice("entry", count_bits + error_bits + 1, 0, *error_bits) }};
