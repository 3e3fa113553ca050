//! The rows and columns of a trace, before any layout.

use codes_core::{Poly, Symbol};

use super::{Trace, vector};
use crate::format::word::Spelling;
use crate::textbook::models::{Shift, Textbook};

/// A piece of text, marked so that each format can set it in its own way.
#[derive(Clone)]
pub enum Cell {
    Words(String),
    Symbols(String),
    Polynomial(String),
}

pub struct Table {
    pub title: Vec<Cell>,
    pub columns: Vec<&'static str>,
    pub rows: Vec<Vec<Cell>>,
    /// Labelled lines below the table.
    pub results: Vec<(&'static str, Vec<Cell>)>,
}

impl Cell {
    pub fn text(&self) -> &str {
        match self {
            Self::Words(text) | Self::Symbols(text) | Self::Polynomial(text) => text,
        }
    }

    fn symbol(value: Option<Symbol>) -> Self {
        Self::Words(value.map(|value| value.to_string()).unwrap_or_default())
    }
}

impl Table {
    pub fn of(trace: &Trace) -> Self {
        let mut columns = vec!["shift", "input", "register", "polynomial", "output"];
        if trace.wiring.circuit == Textbook::Decoder {
            columns.splice(4..4, ["buffer", "error"]);
        }
        let notes: Vec<String> = (0..trace.shifts.len())
            .map(|index| note(trace, index))
            .collect();
        let has_notes =
            trace.wiring.circuit == Textbook::Decoder || notes.iter().any(|note| !note.is_empty());
        columns.extend(has_notes.then_some("note"));
        let rows = notes.into_iter().enumerate().map(|(index, note)| {
            let mut cells = row(trace, index + 1, &trace.shifts[index]);
            cells.extend(has_notes.then_some(Cell::Words(note)));
            cells
        });
        let results = trace.results.iter().map(|finding| {
            let mut cells = vec![Cell::Symbols(finding.text.clone())];
            if let Some(polynomial) = &finding.polynomial {
                cells.push(Cell::Words(" = ".into()));
                cells.push(Cell::Polynomial(polynomial.to_string()));
            }
            (finding.label, cells)
        });
        Self {
            title: title(trace),
            columns,
            rows: rows.collect(),
            results: results.collect(),
        }
    }
}

fn title(trace: &Trace) -> Vec<Cell> {
    let (wiring, field) = (&trace.wiring, trace.wiring.field());
    let subject = match &trace.code {
        Some(code) => format!("the {code} code with "),
        None => String::new(),
    };
    let over = if field.is_binary() {
        String::new()
    } else {
        format!(" over GF({})", field.order())
    };
    vec![
        Cell::Words(format!("{} for {subject}", wiring.circuit.title())),
        Cell::Polynomial(format!("g(x) = {}", wiring.g)),
        Cell::Words(format!(
            "{over}.\nEach row shows the register after the shift, lowest power first."
        )),
    ]
}

fn row(trace: &Trace, number: usize, shift: &Shift) -> Vec<Cell> {
    let field = trace.wiring.field();
    let register = vector(field, &shift.register);
    let mut cells = vec![
        Cell::Words(number.to_string()),
        Cell::symbol(shift.input),
        Cell::Symbols(Spelling::plain(field).spell(&register)),
        Cell::Polynomial(Poly::from_vector(register).to_string()),
    ];
    if trace.wiring.circuit == Textbook::Decoder {
        let corrected = shift.output.zip(shift.error);
        let buffered = corrected.map(|(output, error)| field.add(output, error));
        cells.extend([Cell::symbol(buffered), Cell::symbol(shift.error)]);
    }
    cells.push(Cell::symbol(shift.output));
    cells
}

fn note(trace: &Trace, index: usize) -> String {
    let shift = &trace.shifts[index];
    let fires = shift.error.is_some_and(|error| error != 0);
    let position = trace.shifts.len() - 1 - index;
    match (shift.is_parity, fires) {
        (true, true) => "parity bit disagrees".into(),
        (true, false) => "parity bit".into(),
        (false, true) => format!("detector fires: position {position}"),
        _ if trace.wiring.circuit == Textbook::Decoder && index + 1 == trace.wiring.length => {
            "syndrome".into()
        }
        _ => String::new(),
    }
}
