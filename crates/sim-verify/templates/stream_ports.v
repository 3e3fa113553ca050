module {{ top }}_with_stream_ports (
{%- for pin in outer %}
    {% if pin.is_input %}input{% else %}output{% endif %} wire [{{ pin.bits - 1 }}:0] {{ pin.name }}{% if !loop.last %},{% endif %}
{%- endfor %}
);
{%- for pin in inner %}
    wire [{{ pin.bits - 1 }}:0] bus_{{ pin.name }};
{%- endfor %}
{%- for (target, value) in links %}
    assign {{ target }} = {{ value }};
{%- endfor %}

    {{ top }} core (
{%- for pin in inner %}
        .{{ pin.name }}(bus_{{ pin.name }}){% if !loop.last %},{% endif %}
{%- endfor %}
    );
endmodule
