// Requests, ports and packed columns of port values. src/sim/request.rs writes what is read here.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "model.h"

using Words = std::vector<uint64_t>;

#define INLINE inline __attribute__((always_inline))

class Reader {
    const uint64_t* at;

  public:
    explicit Reader(const Words& words) : at{words.data()} {}
    uint64_t next() { return *at++; }
    // A length and that many words; null for none.
    const uint64_t* array() {
        const uint64_t length = next();
        at += length;
        return length ? at - length : nullptr;
    }
};

// SplitMix64.
class Random {
    uint64_t state;

  public:
    explicit Random(uint64_t seed) : state{seed} {}
    INLINE uint64_t next() {
        uint64_t z = state += 0x9E3779B97F4A7C15;
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        return z ^ z >> 31;
    }
    uint64_t below(uint64_t bound) { return next() % bound; }
    // True `odds` times in 65536.
    INLINE bool chance(uint64_t odds) { return odds && (next() & 0xFFFF) < odds; }
};

INLINE uint64_t low_bits(uint64_t count) { return ~uint64_t{0} >> (64 - count); }

// The 64 bits from `offset` up. Every column ends in a spare word, which makes this safe.
INLINE uint64_t bits_at(const uint64_t* words, uint64_t offset) {
    const uint64_t* const at = words + offset / 64;
    return at[0] >> offset % 64 | at[1] << 1 << (63 - offset % 64);
}

// The number of a one-bit port that the module does not have. Such an output is always high.
constexpr uint64_t ABSENT = ~uint64_t{0};

// A port. Verilator keeps up to 64 bits in the smallest integer that fits, and more in 32-bit
// words. A value is handled in parts of one such integer or word.
struct Pin {
    uint64_t index, bits, parts;
    void* data;
    static inline uint8_t always = 1;

    Pin(Reader& request, Model& model)
        : index{request.next()}, bits{request.next()}, parts{bits <= 64 ? 1 : (bits + 31) / 32},
          data{index == ABSENT ? &always : model.port(index)} {}

    INLINE uint64_t mask(uint64_t part) const {
        return low_bits(bits <= 64 ? bits : std::min<uint64_t>(32, bits - 32 * part));
    }
    INLINE uint64_t get(uint64_t part) const {
        if (bits <= 8) return *static_cast<uint8_t*>(data);
        if (bits <= 16) return *static_cast<uint16_t*>(data);
        if (bits > 32 && bits <= 64) return *static_cast<uint64_t*>(data);
        return static_cast<uint32_t*>(data)[part];
    }
    INLINE void set(uint64_t part, uint64_t value) const {
        if (bits <= 8) *static_cast<uint8_t*>(data) = value;
        else if (bits <= 16) *static_cast<uint16_t*>(data) = value;
        else if (bits > 32 && bits <= 64) *static_cast<uint64_t*>(data) = value;
        else static_cast<uint32_t*>(data)[part] = value;
    }
    INLINE void scramble(Random& random) const {
        for (uint64_t part = 0; part < parts; ++part) set(part, random.next() & mask(part));
    }
    void append_to(Words& words) const {
        for (uint64_t part = 0; part < parts; ++part) words.push_back(get(part));
    }
};

// A port with one value for each row: a beat, a block or a clock cycle.
struct Column {
    Pin pin;
    const uint64_t* values;  // null for an output that is recorded and not compared
    const uint64_t* cared;   // one bit a row; null if every row counts
    uint64_t compared;       // the bits that count, in each part
    Words recorded;

    Column(Reader& request, Model& model)
        : pin{request, model}, values{request.array()}, cared{request.array()},
          compared{request.next()} {}

    INLINE uint64_t value(uint64_t row, uint64_t part) const {
        return bits_at(values, row * pin.bits + 32 * part) & pin.mask(part);
    }
    INLINE void drive(uint64_t row) const {
        if (pin.bits == 1) return pin.set(0, values[row / 64] >> row % 64 & 1);
        for (uint64_t part = 0; part < pin.parts; ++part) pin.set(part, value(row, part));
    }
    INLINE bool agrees(uint64_t row) {
        if (!values) return record(row), true;
        return !counts(row) || equals(row);
    }
    INLINE bool counts(uint64_t row) const { return !cared || cared[row / 64] >> row % 64 & 1; }
    INLINE bool equals(uint64_t row) const {
        if (pin.bits == 1) return pin.get(0) == (values[row / 64] >> row % 64 & 1);
        for (uint64_t part = 0; part < pin.parts; ++part)
            if ((pin.get(part) ^ value(row, part)) & compared) return false;
        return true;
    }
    void record(uint64_t row) {
        const uint64_t needed = (row + 1) * pin.bits / 64 + 2;
        if (recorded.size() < needed) recorded.resize(2 * needed);
        for (uint64_t part = 0; part < pin.parts; ++part) {
            const uint64_t offset = row * pin.bits + 32 * part, bits = pin.get(part);
            recorded[offset / 64] |= bits << offset % 64;
            recorded[offset / 64 + 1] |= bits >> 1 >> (63 - offset % 64);
        }
    }
};

inline std::vector<Column> read_columns(Reader& request, Model& model) {
    std::vector<Column> columns;
    for (uint64_t count = request.next(); count; --count) columns.emplace_back(request, model);
    return columns;
}

// In the order of `Rule` in src/sim/outcome.rs.
enum class Rule { None, Value, Spurious, Held, Idle, Latency, Hung, Undrained, FollowsReady, InReset };

// Thrown at the first broken rule.
struct Violation {
    Rule rule;
    uint64_t port;
    Words expected, actual;
};

[[noreturn]] inline void mismatch(const Column& column, uint64_t row) {
    Violation violation{Rule::Value, column.pin.index, {}, {}};
    for (uint64_t part = 0; part < column.pin.parts; ++part)
        violation.expected.push_back(column.value(row, part));
    column.pin.append_to(violation.actual);
    throw violation;
}

// What a stream module was seen to do.
struct Conduct {
    bool is_timed = false;  // nobody stalled, so the next two were measured
    uint64_t latency = 0;
    uint64_t span = 0;  // cycles from the end of the first block to the end of the last
    bool idles = false, follows_ready = false, differs_where_free = false;
};

// In the order of `ResetTrial` in src/sim/fitting.rs.
enum class ResetTrial { AtEdges, IgnoresPulses, NeedsNoEdge };

// A model on its clock, and how far it has come.
struct Bench {
    Model& model;
    Random random;
    uint64_t dump_from;
    uint8_t unconnected = 0;
    uint8_t &clk, &rst;
    const ResetTrial reset_trial;
    const bool silent_in_reset;  // neither tready nor tvalid may be high then
    uint64_t cycle = 0, block = 0, beat = 0, blocks_done = 0, resets = 0;
    Conduct conduct;
    std::vector<Words> recorded;

    Bench(Reader& request, Model& model, uint64_t seed)
        : model{model}, random{seed}, dump_from{request.next()}, clk{flag(request)},
          rst{flag(request)}, reset_trial{static_cast<ResetTrial>(request.next())},
          silent_in_reset{request.next() != 0} {}

    // A one-bit input.
    uint8_t& flag(Reader& request) {
        const uint64_t index = request.next();
        return index == ABSENT ? unconnected : *static_cast<uint8_t*>(model.port(index));
    }
    // Lets the outputs follow the inputs, before the edge.
    INLINE void settle() {
        clk = 0;
        model.eval();
        if (cycle >= dump_from) model.dump(10 * cycle);
    }
    INLINE void edge() {
        clk = 1;
        model.eval();
        if (cycle >= dump_from) model.dump(10 * cycle + 5);
        ++cycle;
    }

    bool is_asynchronous() const { return reset_trial == ResetTrial::NeedsNoEdge; }
    // Lets the outputs follow a reset, which rises even if it was high at power-up.
    void settle_in_reset() {
        if (is_asynchronous()) {
            clk = rst = 0;
            model.eval();
        }
        rst = 1;
        settle();
    }
    // Ends a cycle of reset. An asynchronous one often has to do without the clock's edge.
    void end_reset() {
        if (is_asynchronous() && random.next() & 1) ++cycle;
        else edge();
    }
    // A synchronous reset does not see this pulse.
    void pulse_reset() {
        if (reset_trial != ResetTrial::IgnoresPulses) return;
        rst = 1;
        model.eval();
        rst = 0;
        model.eval();
    }
};
