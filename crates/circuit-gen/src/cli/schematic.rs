//! `circuit-gen schematic`.

use std::io::Write;
use std::path::PathBuf;

use crate::flags::code::CodeArgs;
use crate::flags::core::CoreArgs;
use crate::flags::hardware::HardwareArgs;
use crate::format::error::{Error, Result};
use crate::format::folder;
use crate::format::options::Role;
use crate::outputs::pictures::SIGNATURE;
use crate::outputs::pictures::figures::Figures;

// The flags that only shape files mean nothing for a picture.
#[derive(clap::Args)]
#[command(mut_args = |arg| match arg.get_id().as_str() {
    "language" | "timescale" | "skeleton" => arg.hide(true),
    _ => arg,
})]
pub struct Args {
    /// The circuit to draw
    #[arg(value_enum, ignore_case = true)]
    circuit: Role,
    /// Which picture [default: textbook where that is what is generated, else blocks]
    #[arg(long, value_enum, ignore_case = true)]
    view: Option<View>,
    /// Write the picture here instead of to standard output
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    hardware: HardwareArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum View {
    /// The shift-register circuit, one symbol a clock
    Textbook,
    /// The stages of the generated module
    Blocks,
    /// The ports against the clock
    Timing,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let flags = CoreArgs {
        name: None,
        only: vec![args.circuit],
        code: args.code.clone(),
        hardware: args.hardware.clone(),
    };
    let core = flags.build()?;
    let figures = Figures {
        role: args.circuit,
        subject: &core.subject,
        options: &core.options,
        circuit: &core.circuits[0].1,
    };
    let svg = match args.view {
        None if figures.is_textbook() => figures.schematic(false),
        Some(View::Textbook) => figures.schematic(false),
        None | Some(View::Blocks) => figures.blocks(),
        Some(View::Timing) => Some(figures.timing().diagram),
    };
    let svg = svg.ok_or_else(|| {
        Error::new(
            format!("this {} has no such picture", args.circuit.name()),
            "leave out --view: a matrix code has no shift register, and a multiplier or divider \
             is nothing else",
        )
    })?;
    match &args.svg {
        Some(path) => folder::write_file(path, &svg, SIGNATURE),
        None => Ok(out.write_all(svg.as_bytes())?),
    }
}
