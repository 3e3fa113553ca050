// ---- Detector ----

// The syndrome turns with the word, so that an error in the symbol that is leaving always counts x^{{ degree - 1 }}. The detector knows each correctable pattern with such an error. The comments give the values, and how many symbols behind the leaving one they are.
reg {{ gf.range(degree) }}syndrome;
reg {{ gf.range(1) }}error;

always @(*) begin
    case (syndrome)
{%- for entry in entries %}
        {{ entry.syndrome }}: error = {{ entry.value }};  // {{ entry.pattern }}
{%- endfor %}
        default: error = {{ gf.zeros(1) }};
    endcase
end

// The error is taken out of the syndrome, which then turns by x. A correctable word leaves zero.
wire {{ gf.range(1) }}negated = {{ gf.neg("error") }};
{{ turned }}

always @(posedge clk) begin
    if (advance) begin
        syndrome <= {{ stepping }} ? turned : remainder_next;
        fix <= error;
        failed <= turned != {{ gf.zeros(degree) }};
    end
end
