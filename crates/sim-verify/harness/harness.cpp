// Runs batches from standard input through a Verilated module and answers on standard output.
// Each batch starts from power-up, so that it can be repeated alone. Nothing here knows of codes.
#include <sys/time.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <memory>

#include "pipeline.h"
#include "stream.h"
#include "verilated.h"

// Verilator's runtime refers to this, and not every linker lets it be absent.
double sc_time_stamp() { return 0; }

// Of a pulse on the reset between two edges of a script, in 65536.
constexpr uint64_t PULSE_ODDS = 2048;

// Drives every input and compares every output, one row a clock.
static void run_script(Reader& request, Bench& bench) {
    const uint64_t cycles = request.next();
    const std::vector<Column> inputs = read_columns(request, bench.model);
    std::vector<Column> outputs = read_columns(request, bench.model);
    while (bench.cycle < cycles) {
        for (const Column& input : inputs) input.drive(bench.cycle);
        const bool resets = bench.rst;
        resets ? bench.settle_in_reset() : bench.settle();
        // A script expects the old state in a cycle of reset, and an asynchronous one has cleared it.
        const bool counts = !(resets && bench.is_asynchronous());
        for (Column& output : outputs)
            if (!output.agrees(bench.cycle) && counts) mismatch(output, bench.cycle);
        if (!resets && bench.random.chance(PULSE_ODDS)) bench.pulse_reset();
        resets ? bench.end_reset() : bench.edge();
    }
    for (Column& output : outputs) bench.recorded.push_back(std::move(output.recorded));
}

// Ends the program if a whole period of its own processor time passes within one clock cycle, as
// it does in a loop of the RTL that never ends.
class LoopGuard {
    static inline const volatile uint64_t* watched;
    static inline uint64_t last_seen;

    static void look(int) {
        if (*watched == last_seen) _exit(STUCK_STATUS);
        last_seen = *watched;
    }
    static void set_period(time_t seconds) {
        const itimerval period{{seconds, 0}, {seconds, 0}};
        setitimer(ITIMER_PROF, &period, nullptr);
    }

  public:
    static constexpr int STUCK_STATUS = 3;  // as in src/sim/mod.rs

    explicit LoopGuard(const Bench& bench) {
        watched = &bench.cycle;
        last_seen = bench.cycle;
        signal(SIGPROF, look);
        set_period(2);
    }
    ~LoopGuard() { set_period(0); }
};

static void append_array(Words& reply, const Words& array) {
    reply.push_back(array.size());
    reply.insert(reply.end(), array.begin(), array.end());
}

static Words answer(const Words& words) {
    Reader request{words};
    const uint64_t seed = request.next();
    VerilatedContext context;
    context.threads(1);
    context.randReset(request.next());
    context.randSeed(1 + seed % 0x7FFFFFFE);
    const std::unique_ptr<Model> model{make_model(&context)};

    Bench bench{request, *model, seed};
    for (const Column& tie : read_columns(request, *model)) tie.drive(0);
    Violation found{Rule::None, 0, {}, {}};
    try {
        const LoopGuard guard{bench};
        const uint64_t schedule = request.next();  // as in src/sim/request.rs
        if (schedule == 2) Pipeline{request, bench}.run();
        else if (schedule == 1) Stream{request, bench}.run();
        else run_script(request, bench);
    } catch (const Violation& violation) {
        found = violation;
        if (bench.cycle >= bench.dump_from) model->dump(10 * bench.cycle + 4);
    }

    Words reply{bench.cycle, bench.blocks_done, bench.resets, static_cast<uint64_t>(found.rule),
                bench.block, bench.beat,        found.port};
    append_array(reply, found.expected);
    append_array(reply, found.actual);
    const Conduct& conduct = bench.conduct;
    reply.insert(reply.end(), {conduct.is_timed, conduct.latency, conduct.span, conduct.idles,
                               conduct.follows_ready, conduct.differs_where_free});
    reply.push_back(bench.recorded.size());
    for (const Words& column : bench.recorded) append_array(reply, column);
    return reply;
}

int main() {
    // A $display in edited RTL must not end up among the answers.
    FILE* const answers = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);

    Words request;
    for (uint64_t length; fread(&length, sizeof length, 1, stdin) == 1;) {
        request.resize(length);
        if (fread(request.data(), sizeof length, length, stdin) != length) return 1;
        Words reply;
        append_array(reply, answer(request));
        fwrite(reply.data(), sizeof length, reply.size(), answers);
        if (fflush(answers)) return 1;
    }
}
