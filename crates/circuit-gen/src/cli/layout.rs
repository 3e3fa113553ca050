//! Laying results out for a person, or as JSON.

use std::io::{self, Write};

use codes_core::{Code, Correction, Poly};

use crate::hardware::verilog::counted;

const LINE: usize = 100;
const LABEL: usize = 14;

/// An indented line with a label, wrapped under itself.
pub fn fact(out: &mut dyn Write, label: &str, text: impl AsRef<str>) -> io::Result<()> {
    let (first, rest) = (format!("  {label:LABEL$}"), " ".repeat(LABEL + 2));
    let options = textwrap::Options::new(LINE)
        .initial_indent(&first)
        .subsequent_indent(&rest)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .break_words(false);
    writeln!(out, "{}", textwrap::fill(text.as_ref(), options))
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

pub fn json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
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
    let inner_length = code.inner().n();
    let kind = match code
        .generator_polynomial()
        .map(|g| g.period_within(inner_length))
    {
        Some(Some(period)) if inner_length.is_multiple_of(period) => "cyclic",
        Some(Some(_)) => "polynomial",
        Some(None) => "shortened cyclic",
        None => "linear",
    };
    let kind = if code.reed_solomon_roots().is_some() {
        kind.replace("cyclic", "Reed-Solomon")
    } else {
        kind.to_owned()
    };
    let extended = if code.is_extended() { "extended " } else { "" };
    format!(
        "({},{}) {extended}{kind} code over GF({})",
        code.n(),
        code.k(),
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
