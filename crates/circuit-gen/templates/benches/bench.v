reg clk;
reg rst;
{%- for role in roles %}
wire {{ role }}_done;
{%- endfor %}

{% for role in roles -%}
{{ core }}_{{ role }}_check {{ role }}_check (.clk(clk), .rst(rst), .done({{ role }}_done));
{% endfor %}
initial begin
    clk = 1'b0;
    forever #5 clk = !clk;
end

// One clock edge of reset has to be enough.
initial begin
    rst = 1'b1;
    #10 rst = 1'b0;
end

always @(negedge clk) begin
    if (!rst{% for role in roles %} && {{ role }}_done{% endfor %}) begin
        $display("PASS: {{ core }}");
        $finish;
    end
end
