//! `circuit-gen trace`: a textbook circuit at work, one row a shift.

mod format;
mod table;
mod vcd;

use std::io::Write;
use std::path::PathBuf;

use codes_core::{Field, Poly, Symbol, Vector};

use self::format::Format;
use self::table::Table;
use crate::error::Result;
use crate::models::{Sequencer, Shift, Textbook, Wiring};
use crate::selection::Selection;
use crate::spec::CodeArgs;
use crate::word::{self, Spelling};
use crate::{folder, limits};

/// The most register symbols that a table may hold: its shifts times the degree of g(x).
const MOST_SYMBOLS: usize = 1 << 20;
/// The detector decodes a whole word at each shift, so its time grows as the square of this.
const LONGEST_DECODED: usize = 8192;
const SHORTER: &str = "trace a shorter word or code, or use encode or decode for the result alone";

#[derive(clap::Args)]
pub struct Args {
    /// The circuit to follow
    #[arg(value_enum)]
    circuit: Textbook,
    /// Its input, lowest power first; for the multiplier and divider also a polynomial
    word: String,
    #[command(flatten)]
    code: CodeArgs,
    /// How to lay the table out
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Also write the shifts as a waveform
    #[arg(long, value_name = "FILE")]
    vcd: Option<PathBuf>,
}

/// The shifts of one word, with what they were and what came of them.
struct Trace {
    wiring: Wiring,
    shifts: Vec<Shift>,
    /// The code's name, such as `(7,4)`, for an encoder or decoder.
    code: Option<String>,
    results: Vec<Finding>,
}

/// A line below the table.
struct Finding {
    label: &'static str,
    text: String,
    polynomial: Option<Poly>,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let trace = match args.circuit {
        Textbook::Multiplier | Textbook::Divider => {
            arithmetic(args.circuit, &args.code.polynomial()?, &args.word)?
        }
        Textbook::Encoder => encoding(&args.code.block()?, &args.word)?,
        Textbook::Decoder => decoding(&args.code.block()?, &args.word)?,
    };
    if let Some(path) = &args.vcd {
        folder::write_file(path, vcd::waveform(&trace), vcd::SIGNATURE)?;
    }
    Ok(out.write_all(args.format.lay_out(&Table::of(&trace)).as_bytes())?)
}

fn arithmetic(circuit: Textbook, g: &Poly, text: &str) -> Result<Trace> {
    let (input, spelling) = operand(text, g.field())?;
    let mut sequencer = Sequencer::bare(circuit, g, input.len());
    let mut trace = Trace::record(&mut sequencer, &input, None)?;
    let finding = |label, value: Vector| Finding {
        label,
        text: spelling.spell(&value),
        polynomial: Some(Poly::from_vector(value)),
    };
    let output = trace.output();
    trace.results = if circuit == Textbook::Multiplier {
        vec![finding("product", output)]
    } else {
        let length = input.len().saturating_sub(trace.wiring.stages()).max(1);
        let register = trace.shifts.last().map_or(&[][..], |last| &last.register);
        vec![
            finding("quotient", Poly::from_vector(output).to_vector(length)),
            finding("remainder", vector(g.field(), register)),
        ]
    };
    Ok(trace)
}

/// A word of any length, or a polynomial.
fn operand(text: &str, field: &Field) -> Result<(Vector, Spelling)> {
    let word = word::parse(text, field, None);
    if word.is_ok() || text.trim_start().starts_with(['0']) || !text.contains(['x', 'X', 'D']) {
        return word;
    }
    let polynomial = Poly::parse(text, field)?;
    let length = polynomial.degree().map_or(1, |degree| degree + 1);
    Ok((polynomial.to_vector(length), Spelling::plain(field)))
}

fn encoding(selection: &Selection, text: &str) -> Result<Trace> {
    let code = &selection.code;
    let mut sequencer = Sequencer::block(Textbook::Encoder, selection)?;
    let (message, spelling) = word::parse(text, code.field(), Some(code.k()))?;
    let input = selection.from_wire(&message);
    let mut trace = Trace::record(&mut sequencer, &input, Some(selection))?;
    let (codeword, sent) = (trace.output(), selection.encode(&message));
    trace.find("codeword", spelling.spell(&codeword));
    if sent != codeword {
        trace.find("on the wire", spelling.spell(&sent));
    }
    Ok(trace)
}

fn decoding(selection: &Selection, text: &str) -> Result<Trace> {
    let code = &selection.code;
    limits::at_most(
        "the length of a traced word",
        code.n(),
        LONGEST_DECODED,
        SHORTER,
    )?;
    let mut sequencer = Sequencer::block(Textbook::Decoder, selection)?;
    let (arrived, spelling) = word::parse(text, code.field(), Some(code.n()))?;
    let received = selection.receive(&arrived);
    let mut trace = Trace::record(&mut sequencer, &received, Some(selection))?;
    if received != arrived {
        trace.find("off the wire", spelling.spell(&received));
    }
    match sequencer.verdict(&trace.shifts) {
        Some(errors) => {
            let codeword = trace.output();
            let message = selection.to_wire(&code.message_of(&codeword));
            trace.find("codeword", spelling.spell(&selection.to_wire(&codeword)));
            trace.find("message", spelling.spell(&message));
            trace.find("errors", errors.to_string());
        }
        None => trace.find("verdict", "uncorrectable".into()),
    }
    Ok(trace)
}

impl Trace {
    fn record(
        sequencer: &mut Sequencer,
        input: &Vector,
        selection: Option<&Selection>,
    ) -> Result<Self> {
        let wiring = sequencer.wiring().clone();
        let rows = match wiring.circuit {
            Textbook::Multiplier | Textbook::Encoder => input.len() + wiring.stages(),
            Textbook::Divider => input.len(),
            Textbook::Decoder => 2 * input.len(),
        };
        let size = format!(
            "the size of this trace, {rows} shifts of {} stages,",
            wiring.stages()
        );
        limits::at_most(&size, rows * wiring.stages(), MOST_SYMBOLS, SHORTER)?;
        let highest_first = (0..input.len()).rev();
        Ok(Self {
            shifts: highest_first
                .flat_map(|position| sequencer.feed(input.get(position)))
                .collect(),
            wiring,
            code: selection.map(|used| format!("({},{})", used.code.n(), used.code.k())),
            results: Vec::new(),
        })
    }

    /// What came out, lowest power first.
    fn output(&self) -> Vector {
        let outputs = self.shifts.iter().rev().filter_map(|shift| shift.output);
        vector(self.wiring.field(), &outputs.collect::<Vec<_>>())
    }

    fn find(&mut self, label: &'static str, text: String) {
        self.results.push(Finding {
            label,
            text,
            polynomial: None,
        });
    }
}

fn vector(field: &Field, symbols: &[Symbol]) -> Vector {
    Vector::from_symbols(field, symbols).expect("the models stay within their field")
}
