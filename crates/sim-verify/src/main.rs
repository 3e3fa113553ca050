//! Checks generated error-correcting cores against their model with Verilator and Yosys.

// From commands to tools. A module uses only those below it.

mod cli;

mod mutants;

mod ber;

mod prove;

mod synth;

mod check;

mod report;

mod vectors;

mod stored;

mod interface;

mod stimulus;

mod sim;

mod tools;

fn main() -> std::process::ExitCode {
    cli::main()
}
