//! The commands.

mod ber;
mod console;
mod destination;
mod mutants;
mod prove;
mod run;
mod speed;
mod suite;
mod synth;

use std::process::ExitCode;

use circuit_gen::internal::errors::{self, Result};
use clap::{CommandFactory, Parser};

use crate::tools::process;

/// Checks generated error-correcting cores against their model with Verilator and Yosys.
///
/// Exit status: 0 success, 1 the hardware or a proof disagrees with the model, 2 bad input or a
/// missing tool.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Simulate cores in Verilator and compare every output with the model
    Run(run::Args),
    /// Check every core of a suite file
    Suite(suite::Args),
    /// Prove a core correct with Yosys
    Prove(prove::Args),
    /// Measure area and clock rate with Yosys and nextpnr
    Synth(synth::Args),
    /// Measure error rates through the Verilated encoder and decoder
    Ber(ber::Args),
    /// Plant faults in the cores of a suite and count how many `run` finds
    Mutants(mutants::Args),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Time this program's builds and simulation, for `make bench`
    #[command(hide = true)]
    Speed(speed::Args),
}

pub fn main() -> ExitCode {
    let command = Command::parse();
    process::end_children_on_interrupt();
    let result = match &command {
        Command::Run(args) => run::run(args),
        Command::Suite(args) => suite::run(args),
        Command::Prove(args) => prove::run(args),
        Command::Synth(args) => synth::run(args),
        Command::Ber(args) => ber::run(args),
        Command::Mutants(args) => mutants::run(args),
        Command::Completions { shell } => completions(*shell),
        Command::Speed(args) => speed::run(args),
    };
    if process::interrupted() {
        return ExitCode::from(process::INTERRUPTED_STATUS);
    }
    errors::exit(result)
}

fn completions(shell: clap_complete::Shell) -> Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "sim-verify", &mut script);
    console::print(&String::from_utf8_lossy(&script)).map(|()| ExitCode::SUCCESS)
}
