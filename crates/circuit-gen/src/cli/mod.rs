//! The command line.

mod build;
mod checksum;
mod facts;
mod generate;
mod info;
mod list;
mod presets;
mod schematic;
mod table;
mod trace;
mod variants;
mod words;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::format::error::{self, Result};
use crate::format::folder;

/// Verilog or VHDL encoders, decoders and CRCs from a polynomial, a matrix or the name of a standard
#[derive(Parser)]
#[command(name = "circuit-gen", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "Examples:
  circuit-gen generate --poly 'x^3+x+1' --name ham7
  circuit-gen generate --crc crc32 --width 64 --keep
  circuit-gen list --length 31 --correct 2
  circuit-gen encode --code pocsag 0xF9A42";

#[derive(Subcommand)]
enum Command {
    /// Write a core: RTL, manifest, test benches and datasheet
    Generate(generate::Args),
    /// Write every core of a suite
    Build(build::Args),
    /// Show a code's parameters, polynomials, matrices, distance and weights
    Info(info::Args),
    /// List the factors of x^N - 1 and the cyclic codes that they give
    List(list::Args),
    /// Print the codeword of each message, or the CRC of bytes
    Encode(words::EncodeArgs),
    /// Correct received words, and print CODEWORD MESSAGE ERRORS for each
    Decode(words::DecodeArgs),
    /// Print the syndromes with their coset leaders, or the standard array
    Table(table::Args),
    /// List the codes that --code and --crc know by name
    Presets(presets::Args),
    /// Step a textbook circuit through a word, one row a shift
    Trace(trace::Args),
    /// Draw a circuit as SVG
    Schematic(schematic::Args),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

/// Runs `circuit-gen` with the arguments of this process.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    // Without a handler an interrupt still ends the program, so a refusal is harmless.
    let _ = ctrlc::set_handler(|| folder::exit_between_writes());
    let mut out = BufWriter::new(io::stdout());
    let result = run(&command, &mut out);
    let flushed = out.flush();
    error::exit(result.and_then(|status| Ok(flushed.map(|()| status)?)))
}

fn run(command: &Command, out: &mut dyn Write) -> Result<ExitCode> {
    match command {
        Command::Build(args) => return build::run(args, out),
        Command::Generate(args) => generate::run(args, out)?,
        Command::Info(args) => info::run(args, out)?,
        Command::List(args) => list::run(args, out)?,
        Command::Encode(args) => words::encode(args, out)?,
        Command::Decode(args) => words::decode(args, out)?,
        Command::Table(args) => table::run(args, out)?,
        Command::Presets(args) => presets::run(args, out)?,
        Command::Trace(args) => trace::run(args, out)?,
        Command::Schematic(args) => schematic::run(args, out)?,
        Command::Completions { shell } => {
            // The library panics when it cannot write, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "circuit-gen", &mut script);
            out.write_all(&script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
