// Feeds a module that has no handshake, and whose result comes a fixed number of enabled clocks later.
#pragma once

#include "stream.h"

class Pipeline {
    // The members are read from the request in this order.
    Bench& bench;
    Reader& request;
    uint8_t& enable = bench.flag(request);
    const uint64_t blocks = request.next(), stages = request.next();
    Hesitation pauses{request};
    std::vector<Column> inputs = columns(), outputs = columns();
    std::vector<Column> flags = columns();  // outputs that must only be zero where the model's is

    std::vector<Column> columns() { return read_columns(request, bench.model); }

    INLINE void check() {
        for (Column& output : outputs)
            if (!output.agrees(bench.block)) mismatch(output, bench.block);
        for (const Column& flag : flags) {
            uint64_t expected = 0, actual = 0;
            for (uint64_t part = 0; part < flag.pin.parts; ++part)
                expected |= flag.value(bench.block, part), actual |= flag.pin.get(part);
            if (!expected != !actual) mismatch(flag, bench.block);
        }
    }

  public:
    Pipeline(Reader& request, Bench& bench) : bench{bench}, request{request} {}

    void run() {
        for (uint64_t taken = 0; bench.block < blocks;) {
            enable = !stages || pauses.willing(bench.random);
            for (const Column& input : inputs) {
                if (enable && taken < blocks) input.drive(taken);
                else input.pin.scramble(bench.random);
            }
            bench.settle();
            // A result stays for as long as the pipeline pauses.
            if (taken >= stages) check();
            bench.edge();
            if (enable && taken++ >= stages) ++bench.block, ++bench.blocks_done;
        }
        bench.conduct.is_timed = bench.cycle == blocks + stages;
        bench.conduct.latency = stages;
        bench.conduct.span = blocks - 1;
        for (Column& output : outputs) bench.recorded.push_back(std::move(output.recorded));
    }
};
