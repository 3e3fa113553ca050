//! Numbers, words and tables as reports show them.

use circuit_gen::internal::words::Spelling;
use codes_core::Vector;

const LONGEST_WORD: usize = 160;
const LONGEST_LIST: usize = 32;

/// `8,388,608`
pub fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

/// A word as `circuit-gen` reads it, cut short if it is long.
pub fn spelled(word: &Vector) -> String {
    let spelling = match word.field() {
        field if field.is_binary() => Spelling::Hexadecimal,
        field => Spelling::plain(field),
    };
    let text = spelling.spell(word);
    match text.get(..LONGEST_WORD) {
        Some(start) if start.len() < text.len() => format!("{start}..."),
        _ => text,
    }
}

pub fn listed(positions: &[usize]) -> String {
    let shown: Vec<String> = positions
        .iter()
        .take(LONGEST_LIST)
        .map(usize::to_string)
        .collect();
    let more = if shown.len() < positions.len() {
        ", ..."
    } else {
        ""
    };
    shown.join(", ") + more
}

/// Rows lined up in columns. The first `left` columns are words, and the others are figures.
pub fn columns(rows: &[Vec<String>], left: usize) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(String::len)
            .max()
    };
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cell = |(column, (text, &width)): (usize, (&String, &usize))| match column < left {
            true => format!("{text:<width$}"),
            false => format!("{text:>width$}"),
        };
        let cells: Vec<String> = row.iter().zip(&widths).enumerate().map(cell).collect();
        cells.join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
