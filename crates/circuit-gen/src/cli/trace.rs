//! `circuit-gen trace`.

use std::io::Write;
use std::path::PathBuf;

use crate::flags::code::CodeArgs;
use crate::format::error::Result;
use crate::format::folder;
use crate::format::word::Notation;
use crate::textbook::models::Textbook;
use crate::textbook::trace::style::Format;
use crate::textbook::trace::table::Table;
use crate::textbook::trace::{arithmetic, decoding, encoding, vcd};

#[derive(clap::Args)]
pub struct Args {
    /// The circuit to follow
    #[arg(value_enum)]
    circuit: Textbook,
    /// Its input, lowest power first; for the multiplier and divider also a polynomial
    word: String,
    /// How to lay the table out
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Also write the shifts as a waveform
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    code: CodeArgs,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let trace = match args.circuit {
        Textbook::Multiplier | Textbook::Divider => arithmetic(
            args.circuit,
            &args.code.polynomial()?,
            &args.word,
            args.notation,
        )?,
        Textbook::Encoder => encoding(&args.code.block()?, &args.word, args.notation)?,
        Textbook::Decoder => decoding(&args.code.block()?, &args.word, args.notation)?,
    };
    if let Some(path) = &args.vcd {
        folder::write_file(path, vcd::waveform(&trace), vcd::SIGNATURE)?;
    }
    Ok(out.write_all(args.format.lay_out(&Table::of(&trace)).as_bytes())?)
}
