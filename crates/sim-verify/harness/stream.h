// Plays both neighbours of a module with AXI4-Stream ports and holds it to the stream rules.
#pragma once

#include "wire.h"

// When one neighbour is unwilling. Odds are in 65536.
class Hesitation {
    const uint64_t gap_odds, pause_odds, longest_pause;
    uint64_t paused = 0;

  public:
    explicit Hesitation(Reader& request)
        : gap_odds{request.next()}, pause_odds{request.next()}, longest_pause{request.next()} {}

    // One draw serves both decisions, and none is needed at full speed.
    INLINE bool willing(Random& random) {
        if (!(gap_odds | pause_odds)) return true;
        if (paused) return --paused, false;
        const uint64_t draw = random.next();
        if ((draw >> 16 & 0xFFFF) < pause_odds) paused = random.below(longest_pause);
        return (draw & 0xFFFF) >= gap_odds;
    }
};

// One part of an output, and the value that it must keep for now.
struct Held {
    const Pin* pin;
    uint64_t part, value;
};

// Where the blocks of one side begin among its rows.
class Blocks {
    const uint64_t* const starts;  // one more than there are blocks; null if all are `longest`

  public:
    const uint64_t longest;

    explicit Blocks(Reader& request) : starts{request.array()}, longest{request.next()} {}
    INLINE uint64_t start(uint64_t block) const { return starts ? starts[block] : block * longest; }
    INLINE uint64_t beats(uint64_t block) const { return start(block + 1) - start(block); }
};

class Stream {
    static constexpr uint64_t NEVER = ~uint64_t{0};

    // The members up to `statuses` are read from the request in this order.
    Bench& bench;
    Reader& request;
    uint8_t& s_valid = flag();
    const Pin s_ready{request, bench.model}, m_valid{request, bench.model},
        m_last{request, bench.model};
    uint8_t& m_ready = flag();
    const uint64_t blocks = request.next();
    const Blocks in{request}, out{request};
    const uint64_t latency = request.next();
    const bool is_foreign = request.next();  // someone else's design: its timing is only observed
    const bool timed = request.next();  // nobody stalls, so latency and idle beats can be judged
    const bool gapless_in = request.next(), gapless_out = request.next();
    const bool registered_ready = request.next();
    Hesitation source{request}, sink{request};
    const bool sink_waits = request.next();  // raises tready only after it has seen tvalid
    const bool drains = request.next();      // stops feeding until whole blocks have come out
    const bool resets = request.next();
    const uint64_t late_start = request.next();  // idle clocks after a reset
    const uint64_t probe_odds = request.next();  // of moving tready and rst between edges
    std::vector<Column> inputs = columns(), outputs = columns(), statuses = columns();

    // Long enough for a block to go in, through and out. A foreign module may show that it needs more.
    uint64_t passage = in.longest + latency + out.longest;
    const uint64_t patience = 4 * passage + (is_foreign ? 1000000 : 1000);
    const bool can_stall = &m_ready != &bench.unconnected;

    uint64_t in_block = 0, in_beat = 0;  // the bench counts the output side
    bool offering = false, stalled = false;
    uint64_t first_in = NEVER, first_out = NEVER, first_end = NEVER;  // cycles, since the last reset
    uint64_t waited = 0, last_reset = 0;
    uint64_t drain_block = NEVER, drain_beat = 0;
    uint64_t reset_block = NEVER, reset_delay = 0;
    std::vector<Held> held;  // every output but s_axis_tready

    uint8_t& flag() { return bench.flag(request); }
    std::vector<Column> columns() { return read_columns(request, bench.model); }
    static INLINE bool high(const Pin& pin) { return *static_cast<uint8_t*>(pin.data); }

    [[noreturn]] static void fail(Rule rule, const Pin& pin, uint64_t expected, uint64_t actual) {
        throw Violation{rule, pin.index, {expected}, {actual}};
    }

    void check_silence() const {
        // A module without latency passes its source's tvalid on, whatever its own state.
        const bool is_cleared = bench.silent_in_reset || (bench.is_asynchronous() && !s_valid);
        if (is_cleared && high(m_valid)) fail(Rule::InReset, m_valid, 0, 1);
        if (bench.silent_in_reset && high(s_ready)) fail(Rule::InReset, s_ready, 0, 1);
    }

    void reset() {
        Random& random = bench.random;
        s_valid = random.next() & 1;
        m_ready = random.next() & 1;
        for (const Column& input : inputs) input.pin.scramble(random);
        bench.settle_in_reset();
        check_silence();
        bench.end_reset();
        check_silence();
        bench.rst = 0;
        last_reset = bench.cycle;

        // The blocks that were under way are lost.
        bench.block = in_block += in_beat > 0;
        bench.beat = in_beat = waited = 0;
        offering = stalled = false;
        first_in = first_out = first_end = NEVER;
        if (drains) plan_drain();
        if (resets) {
            // Mostly a block comes out first, to show what the last reset left behind.
            reset_block = in_block + (random.below(4) > 0);
            reset_delay = random.below(passage + 2);
        }
    }

    void plan_drain() {
        Random& random = bench.random;
        drain_block = in_block + 1 + random.below(2);
        const uint64_t length = drain_block < blocks ? in.beats(drain_block) : 1;
        const uint64_t beats[] = {0, 1 % length, length - 1, random.below(length)};
        drain_beat = beats[random.below(4)];
    }

    INLINE bool draining() const {
        return in_block == blocks || (in_block == drain_block && in_beat == drain_beat);
    }

    INLINE void drive() {
        if (!offering) {
            if (drains && draining() && bench.block >= in_block) plan_drain();
            offering = !draining() && bench.cycle - last_reset >= late_start && source.willing(bench.random);
            if (offering)
                for (const Column& input : inputs) input.drive(in.start(in_block) + in_beat);
        }
        if (!offering)
            for (const Column& input : inputs) input.pin.scramble(bench.random);
        s_valid = offering;
        const bool willing = !can_stall || sink.willing(bench.random);
        m_ready = !can_stall || (willing && (stalled || !sink_waits));
        waited += willing && (offering || draining());
    }

    void watch(const Pin& pin) {
        for (uint64_t part = 0; part < pin.parts; ++part) held.push_back({&pin, part, 0});
    }

    INLINE void hold() {
        for (Held& output : held) output.value = output.pin->get(output.part);
    }

    INLINE void expect_held(Rule rule) const {
        for (const Held& output : held)
            if (output.pin->get(output.part) != output.value) changed(rule, *output.pin);
    }

    [[noreturn]] void changed(Rule rule, const Pin& pin) const {
        Violation violation{rule, pin.index, {}, {}};
        for (const Held& output : held)
            if (output.pin == &pin) violation.expected.push_back(output.value);
        pin.append_to(violation.actual);
        throw violation;
    }

    void probe_ready() {
        const bool was_ready = high(s_ready), was_valid = high(m_valid);
        hold();
        m_ready ^= 1;
        bench.model.eval();
        const bool ready_moved = high(s_ready) != was_ready, valid_moved = high(m_valid) != was_valid;
        bench.conduct.follows_ready |= ready_moved || valid_moved;
        if (!is_foreign) {
            if (valid_moved) fail(Rule::FollowsReady, m_valid, was_valid, !was_valid);
            if (was_valid) expect_held(Rule::FollowsReady);
            if (registered_ready && ready_moved) fail(Rule::FollowsReady, s_ready, was_ready, !was_ready);
        }
        m_ready ^= 1;
    }

    void probe() {
        if (can_stall) probe_ready();
        bench.pulse_reset();
        bench.model.eval();
    }

    INLINE void check_beat() {
        if (bench.block >= in_block + (in_beat > 0 || offering)) fail(Rule::Spurious, m_valid, 0, 1);
        const uint64_t row = out.start(bench.block) + bench.beat;
        for (Column& output : outputs) {
            if (!output.agrees(row)) mismatch(output, row);
            if (!output.counts(row)) bench.conduct.differs_where_free |= !output.equals(row);
        }
        const bool last = bench.beat + 1 == out.beats(bench.block);
        if (high(m_last) != last) fail(Rule::Value, m_last, last, !last);
        if (!last) return;
        for (Column& status : statuses)
            if (!status.agrees(bench.block)) mismatch(status, bench.block);
    }

    void idle(const Pin& pin) {
        bench.conduct.idles = true;
        if (!is_foreign) fail(Rule::Idle, pin, 1, 0);
    }

    INLINE void check_timing(bool taken, bool sent) {
        if (first_in == NEVER) {
            if (taken) first_in = bench.cycle;
        } else if (gapless_in && offering && !taken) {
            idle(s_ready);
        }
        if (first_out == NEVER) {
            if (!sent) return;
            first_out = bench.cycle;
            const uint64_t measured = bench.conduct.latency = first_out - std::min(first_in, first_out);
            if (measured != latency && !is_foreign) fail(Rule::Latency, m_valid, latency, measured);
        } else if (gapless_out && !sent && bench.block < blocks) {
            idle(m_valid);
        }
    }

    INLINE void step() {
        drive();
        bench.settle();
        if (stalled) expect_held(Rule::Held);
        const bool valid = high(m_valid), taken = offering && high(s_ready), sent = valid && m_ready;
        if (valid) check_beat();
        if (bench.random.chance(probe_odds)) probe();
        if (timed) check_timing(taken, sent);
        stalled = valid && !sent;
        if (stalled) hold();
        if (taken || sent) waited = 0;
        if (waited > patience) fail(offering ? Rule::Hung : Rule::Undrained, m_valid, patience, 0);
        bench.edge();

        if (taken) {
            offering = false;
            if (++in_beat == in.beats(in_block)) in_beat = 0, ++in_block;
        }
        if (sent && ++bench.beat == out.beats(bench.block)) {
            bench.beat = 0, ++bench.block, ++bench.blocks_done;
            first_end = std::min(first_end, bench.cycle);
            if (is_foreign) passage = std::max(passage, first_end - last_reset);
            bench.conduct.span = bench.cycle - first_end;
        }
    }

  public:
    Stream(Reader& request, Bench& bench) : bench{bench}, request{request} {
        watch(m_valid);
        watch(m_last);
        for (const Column& output : outputs) watch(output.pin);
        // A status means something only with tlast, and there its value is checked in every cycle.
        if (!is_foreign)
            for (const Column& status : statuses) watch(status.pin);
    }

    void run() {
        bench.conduct.is_timed = timed && !resets;
        reset();
        // After the last block, the module must stay silent.
        for (uint64_t quiet = 0; quiet < (is_foreign ? passage : latency) + 16; quiet += bench.block == blocks) {
            if (bench.block >= reset_block && reset_delay-- == 0) {
                ++bench.resets;
                reset();
            } else {
                step();
            }
        }
        for (auto* columns : {&outputs, &statuses})
            for (Column& column : *columns) bench.recorded.push_back(std::move(column.recorded));
    }
};
