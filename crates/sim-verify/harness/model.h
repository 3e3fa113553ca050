// What the harness needs from a Verilated module. The harness is compiled once for all cores;
// only the few lines that implement this interface are compiled with each model.
#pragma once

#include <cstdint>

class VerilatedContext;

class Model {
  public:
    virtual ~Model() {}
    virtual void eval() = 0;
    // Where the value of a port is kept. Ports are numbered as sim-verify lists them.
    virtual void* port(unsigned index) = 0;
    // Adds the present values to the waveform, in a build that has one.
    virtual void dump(uint64_t) {}
};

Model* make_model(VerilatedContext* context);
