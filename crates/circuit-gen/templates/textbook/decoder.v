{{ admitted }}

// The word goes through the gate into the buffer and the syndrome register.
wire {{ gf.range(1) }}received = correcting ? {{ gf.zeros(1) }} : {{ arriving }};
reg {{ gf.range(length) }}word;

{% if entries.is_empty() -%}
// This decoder corrects nothing.
assign detected = {{ gf.zeros(1) }};
{%- else if entries.len() == 1 -%}
// The detector knows the syndrome of an error in the bit that is leaving, x^{{ length - 1 }}.
assign detected = correcting && syndrome == {{ entries[0].syndrome }};
{%- else -%}
// The detector knows each correctable pattern with an error in the {{ gf.unit() }} that is leaving, x^{{ length - 1 }}.
reg {{ gf.range(1) }}top_error;

always @(*) begin
    case (syndrome)
{%- for entry in entries %}
        {{ entry.syndrome }}: top_error = {{ entry.value }};  // {{ entry.pattern }}
{%- endfor %}
        default: top_error = {{ gf.zeros(1) }};
    endcase
end

assign detected = correcting ? top_error : {{ gf.zeros(1) }};
{%- endif %}
assign dout = {{ gf.sub(leaving, "detected") }};

{{ shift }}

always @(posedge clk) begin
    if (rst) begin
        word <= {{ gf.zeros(length) }};
    end else if (en) begin
        word <= {{ shifted_word }};
    end
end
