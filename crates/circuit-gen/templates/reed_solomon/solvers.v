{% match arrangement -%}
{% when Arrangement::Single -%}
wire load;
{{ self.solver(0) }}
{% when Arrangement::Dealt -%}
{% include "reed_solomon/dealt.v" %}
{% when Arrangement::Shared -%}
{% include "reed_solomon/shared.v" %}
{% endmatch %}
