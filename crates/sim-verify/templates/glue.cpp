// The whole model in one translation unit, and its ports for the harness.
{% if flavor == Flavor::Waveform -%}
#include "verilated_vcd_c.h"
{% else if flavor == Flavor::Coverage -%}
#include <unistd.h>
#include "verilated_cov.h"
{% endif -%}
{% for source in sources -%}
#include "{{ source }}"
{% endfor %}
{% if flavor == Flavor::BareLoop -%}
double sc_time_stamp() { return 0; }

// The yardstick for the harness's speed: new data at every clock, and nothing compared.
int main(int, char** arguments) {
    VerilatedContext context;
    context.threads(1);
    Vcore core{&context};
    core.s_axis_tvalid = core.m_axis_tready = 1;
    uint64_t noise = 1;
    for (uint64_t cycle = 0, cycles = std::stoull(arguments[1]); cycle < cycles; ++cycle) {
        noise = noise * 6364136223846793005 + 1;
{%- for pin in pins if pin.signal() == "rst" %}
        core.{{ pin.name }} = cycle {% if pin.is_active_low() %}!={% else %}=={% endif %} 0;
{%- endfor %}
{%- for pin in pins if pin.name == "s_axis_tdata" %}
{%- if pin.bits > 64 %}
        core.s_axis_tdata[0] = noise >> 32;
{%- else %}
        core.s_axis_tdata = noise >> {{ 64 - pin.bits }};
{%- endif %}
{%- endfor %}
{%- for pin in pins if pin.signal() == "clk" %}
        core.{{ pin.name }} = 0;
        core.eval();
        core.{{ pin.name }} = 1;
        core.eval();
{%- endfor %}
    }
}
{%- else -%}
namespace {
struct Core final : Model {
    Vcore core;
    uint8_t rst = 0;  // stands for a reset that is active low

    explicit Core(VerilatedContext* context) : core{context} {
{%- if flavor == Flavor::Waveform %}
        context->traceEverOn(true);
        core.trace(&waveform, 99);
        waveform.open("waveform.vcd");
{%- endif %}
    }
    void eval() override {
{%- for pin in pins if pin.is_active_low() %}
        core.{{ pin.name }} = !rst;
{%- endfor %}
        core.eval();
    }
    void* port(unsigned index) override {
        void* const ports[] = { {%- for pin in pins %}{% if pin.is_active_low() %}&rst{% else %}&core.{{ pin.name }}{% endif %}, {% endfor -%} };
        return ports[index];
    }
{%- if flavor == Flavor::Waveform %}

    VerilatedVcdC waveform;
    void dump(uint64_t time) override { waveform.dump(time); }
    ~Core() override { waveform.close(); }
{%- else if flavor == Flavor::Coverage %}

    ~Core() override {
        static unsigned batch = 0;
        const std::string file = std::to_string(getpid()) + "-" + std::to_string(batch++) + ".dat";
        core.contextp()->coveragep()->write(file.c_str());
    }
{%- endif %}
};
}  // namespace

Model* make_model(VerilatedContext* context) { return new Core{context}; }
{%- endif %}
