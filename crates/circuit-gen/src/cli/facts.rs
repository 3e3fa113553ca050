//! Laying results out for a person, or as JSON.

use std::io::{self, Write};

use codes_core::{Code, Correction, Field, Poly};

use crate::format::phrase::counted;
use crate::format::subject;

const LINE: usize = 100;
const LABEL: usize = 14;
/// A space at which [`fact`] does not break a line.
const GLUE: &str = "\u{A0}";

/// An indented line with a label, wrapped under itself.
pub fn fact(out: &mut dyn Write, label: &str, text: impl AsRef<str>) -> io::Result<()> {
    let (first, rest) = (format!("  {label:LABEL$}"), " ".repeat(LABEL + 2));
    let options = textwrap::Options::new(LINE)
        .initial_indent(&first)
        .subsequent_indent(&rest)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .break_words(false);
    writeln!(
        out,
        "{}",
        textwrap::fill(text.as_ref(), options).replace(GLUE, " ")
    )
}

/// Rows in left-aligned columns.
pub fn columns(out: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(String::len)
            .max()
    };
    let widths: Vec<usize> = (0..count).filter_map(widest).collect();
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line += cell;
            line += &" ".repeat(width + 2 - cell.len());
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

/// A JSON object with one key a line. The values are JSON already, since counts may pass 64 bits.
pub fn json_object(out: &mut dyn Write, entries: &[(&str, String)]) -> io::Result<()> {
    let lines: Vec<String> = entries
        .iter()
        .map(|(key, value)| format!("  \"{key}\": {value}"))
        .collect();
    writeln!(out, "{{\n{}\n}}", lines.join(",\n"))
}

pub fn json(value: impl serde::Serialize) -> String {
    serde_json::json!(value).to_string()
}

/// A line of output, and the same for `--json`.
pub type Answer = (String, serde_json::Value);

/// Results one a line, as they come: plain, or as the items of a JSON array.
pub struct Records<'a> {
    out: &'a mut dyn Write,
    is_json: bool,
    is_empty: bool,
}

impl<'a> Records<'a> {
    pub fn new(out: &'a mut dyn Write, is_json: bool) -> Self {
        Self {
            out,
            is_json,
            is_empty: true,
        }
    }

    pub fn push(&mut self, line: &str, item: serde_json::Value) -> io::Result<()> {
        match (self.is_json, std::mem::take(&mut self.is_empty)) {
            (false, _) => writeln!(self.out, "{line}"),
            (true, true) => write!(self.out, "[\n  {item}"),
            (true, false) => write!(self.out, ",\n  {item}"),
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub fn finish(self) -> io::Result<()> {
        match (self.is_json, self.is_empty) {
            (false, _) => Ok(()),
            (true, true) => writeln!(self.out, "[]"),
            (true, false) => writeln!(self.out, "\n]"),
        }
    }
}

/// `(x + 1)^2 (x^3 + x + 1)`, for a [`fact`].
pub fn product(factors: &[(Poly, usize)]) -> String {
    let factor = |(factor, power): &(Poly, usize)| match power {
        1 => format!("({factor})"),
        _ => format!("({factor})^{power}"),
    };
    let glued = |text: String| {
        if text.len() < LINE - LABEL {
            text.replace(' ', GLUE)
        } else {
            text
        }
    };
    factors
        .iter()
        .map(factor)
        .map(glued)
        .collect::<Vec<_>>()
        .join(" ")
}

/// `x^3 + x + 1  (0xB)`.
pub fn polynomial(polynomial: &Poly) -> String {
    if polynomial.field().is_binary() {
        format!("{polynomial}  ({})", polynomial.to_hex())
    } else {
        polynomial.to_string()
    }
}

/// `(7,4) cyclic code over GF(2)`.
pub fn code_title(code: &Code) -> String {
    format!(
        "{} over GF({})",
        subject::code_title(code),
        code.field().order()
    )
}

/// `n = 7, k = 4, d = 3, t = 1`.
pub fn parameters(code: &Code) -> String {
    let distance = code.distance();
    let (relation, remark) = if distance.exact {
        ("=", "")
    } else {
        (">=", "  (d is a lower bound)")
    };
    format!(
        "n = {}, k = {}, d {relation} {}, t = {}{remark}",
        code.n(),
        code.k(),
        distance.value,
        code.corrects()
    )
}

pub fn correction(correction: Correction) -> String {
    match correction {
        Correction::Errors(0) => "nothing: errors are only detected".to_owned(),
        Correction::Errors(most) => format!("up to {}", counted(most, "error")),
        Correction::Burst(most) => format!("one burst of up to {}", counted(most, "bit")),
    }
}

/// Names the field of a BCH code's roots, since libraries disagree on the default.
pub fn root_field(out: &mut dyn Write, field: Option<Field>) -> io::Result<()> {
    let Some((order, defining)) =
        field.and_then(|field| Some((field.order(), field.polynomial()?)))
    else {
        return Ok(());
    };
    fact(
        out,
        "roots",
        format!("in GF({order}), defined by {}", polynomial(&defining)),
    )
}
