//! Pictures of a core: schematics, block and timing diagrams, and the datasheet that holds them.

mod blocks;
mod canvas;
mod figures;
mod live;
mod meggitt;
mod page;
mod parameters;
mod register;
mod schematic;
mod text;
mod timing;
mod waveform;

use std::io::Write;
use std::path::PathBuf;

use self::figures::Figures;
pub use self::page::datasheet;
use crate::error::{Error, Result};
use crate::folder;
use crate::hardware::circuit::Circuit;
use crate::options::{Options, Role};
use crate::request::{CoreArgs, HardwareArgs};
use crate::selection::Subject;
use crate::spec::CodeArgs;

/// An attribute of every picture, by which a later run knows that it may replace the file.
const SIGNATURE: &str = "data-generator=\"circuit-gen\"";

#[derive(clap::Args)]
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
    let request = CoreArgs {
        name: None,
        only: vec![args.circuit],
        code: args.code.clone(),
        hardware: args.hardware.clone(),
    };
    let core = request.build()?;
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

/// The text drawing for the header of a small circuit that is built as the textbook has it.
pub fn drawing(role: Role, subject: &Subject, options: &Options, circuit: &Circuit) -> Vec<String> {
    let figures = Figures {
        role,
        subject,
        options,
        circuit,
    };
    let wiring = figures.wiring().filter(|_| figures.is_textbook());
    let mut lines = wiring.map_or_else(Vec::new, |wiring| text::drawing(&wiring));
    if role == Role::Decoder && !lines.is_empty() {
        lines.insert(
            0,
            "In textbook form, with one register for both passes:".into(),
        );
        lines.insert(1, String::new());
    }
    lines
}
