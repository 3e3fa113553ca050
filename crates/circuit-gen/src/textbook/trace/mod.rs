//! A textbook circuit at work, one row a shift.

pub mod style;
pub mod table;
pub mod vcd;

use codes_core::{Code, Field, Poly, Symbol, Vector};

use super::models::{Sequencer, Shift, Textbook, Wiring};
use crate::format::error::Result;
use crate::format::limits;
use crate::format::subject::BlockCode;
use crate::format::word::{Notation, Spelling};

/// The most register symbols that a table may hold: its shifts times the degree of g(x).
const MOST_SYMBOLS: usize = 1 << 20;
const SHORTER: &str = "trace a shorter word or code, or use encode or decode for the result alone";

/// The shifts of one word, with what they were and what came of them.
pub struct Trace {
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

pub fn arithmetic(circuit: Textbook, g: &Poly, text: &str, notation: Notation) -> Result<Trace> {
    let (input, spelling) = operand(text, g.field(), notation)?;
    let mut sequencer = Sequencer::bare(circuit, g, input.len());
    let mut trace = Trace::record(&mut sequencer, &input, None)?;
    let finding = |label, value: Vector| Finding {
        label,
        text: notation.spell(spelling, &value),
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
fn operand(text: &str, field: &Field, notation: Notation) -> Result<(Vector, Spelling)> {
    let may_be_term =
        !notation.hex && !text.trim_start().starts_with('0') && text.contains(['x', 'X', 'D']);
    match notation.read(text, field, None) {
        Ok((word, Spelling::Terms)) => Ok((word, Spelling::plain(field))),
        Err(_) if may_be_term => {
            let polynomial = Poly::parse(text, field)?;
            let length = polynomial.degree().map_or(1, |degree| degree + 1);
            Ok((polynomial.to_vector(length), Spelling::plain(field)))
        }
        word => word,
    }
}

/// A message or a received word of `code`.
fn word_of(
    code: &Code,
    text: &str,
    length: usize,
    notation: Notation,
) -> Result<(Vector, Spelling)> {
    notation.check_code(code)?;
    let (word, spelling) = notation.read(text, code.field(), Some(length))?;
    notation.mention(spelling, code.field());
    Ok((word, spelling))
}

pub fn encoding(block_code: &BlockCode, text: &str, notation: Notation) -> Result<Trace> {
    let code = &block_code.code;
    let mut sequencer = Sequencer::block(Textbook::Encoder, block_code)?;
    let (message, spelling) = word_of(code, text, code.k(), notation)?;
    let input = block_code.from_wire(&message);
    let mut trace = Trace::record(&mut sequencer, &input, Some(block_code))?;
    let (codeword, sent) = (trace.output(), block_code.encode(&message));
    trace.find("codeword", notation.spell(spelling, &codeword));
    if sent != codeword {
        trace.find("on the wire", notation.spell(spelling, &sent));
    }
    Ok(trace)
}

pub fn decoding(block_code: &BlockCode, text: &str, notation: Notation) -> Result<Trace> {
    let code = &block_code.code;
    limits::at_most(
        "the length of a traced word",
        code.n(),
        limits::TEXTBOOK_LENGTH,
        SHORTER,
    )?;
    let mut sequencer = Sequencer::block(Textbook::Decoder, block_code)?;
    let (arrived, spelling) = word_of(code, text, code.n(), notation)?;
    let received = block_code.receive(&arrived);
    let mut trace = Trace::record(&mut sequencer, &received, Some(block_code))?;
    if received != arrived {
        trace.find("off the wire", notation.spell(spelling, &received));
    }
    match sequencer.verdict(&trace.shifts) {
        Some(errors) => {
            let codeword = trace.output();
            let message = block_code.to_wire(&code.message_of(&codeword));
            trace.find(
                "codeword",
                notation.spell(spelling, &block_code.to_wire(&codeword)),
            );
            trace.find("message", notation.spell(spelling, &message));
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
        block_code: Option<&BlockCode>,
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
            code: block_code.map(|used| format!("({},{})", used.code.n(), used.code.k())),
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
