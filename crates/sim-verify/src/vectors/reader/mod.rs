//! Reads a vector file: text or CSV, with or without a title and a line of headings.

mod prose;

use std::collections::BTreeMap;

use circuit_gen::internal::errors::{self, Error, Result};
use circuit_gen::internal::manifest::Subject;
use circuit_gen::internal::words::{self, Dialect};
use clap::ValueEnum;

use super::cell::CellReader;
use super::order::{Order, name_of};
use super::{Heading, Row};
use crate::stored::StoredCore;

/// Those that never stand within a word come first.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];
const UNCORRECTABLE: [&str; 3] = ["uncorrectable", "failed", "fail"];

struct Reader<'a> {
    name: &'a str,
    text: &'a str,
    stored: &'a StoredCore,
    dialect: Dialect,
    /// From a line of headings. A column that is none of ours has no heading.
    columns: Option<(Vec<Option<Heading>>, char)>,
    orders: Vec<Order>,
    rows: Vec<Row>,
}

pub fn rows(name: &str, text: &str, stored: &StoredCore, dialect: Dialect) -> Result<Vec<Row>> {
    let mut reader = Reader {
        name,
        text,
        stored,
        dialect,
        columns: None,
        orders: Vec::new(),
        rows: Vec::new(),
    };
    for (line, number) in text.lines().zip(1..) {
        reader.read(
            reader.without_comment(line, number).trim_matches(' '),
            number,
        )?;
    }
    if reader.rows.is_empty() {
        return Err(Error::new(
            format!("{name} holds no vectors"),
            reader.layout_help(),
        ));
    }
    Ok(reader.rows)
}

/// The cells of `line`. A separator counts only outside quotes and brackets.
fn cells(line: &str, separator: char) -> Vec<&str> {
    let (mut quoted, mut depth) = (false, 0);
    let at_separator = |c: char| {
        match c {
            '"' => quoted = !quoted,
            '[' | '(' => depth += 1,
            ']' | ')' => depth -= 1,
            _ => {}
        }
        c == separator && !quoted && depth <= 0
    };
    let cells = line
        .split(at_separator)
        .map(|cell| cell.trim_matches([' ', '\t', '"', '\'']));
    let mut cells: Vec<&str> = cells.collect();
    // A spreadsheet pads rows at the end, and spaces line columns up.
    cells.retain(|cell| separator != ' ' || !["", "->", "=>", "→"].contains(cell));
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

fn heading(cell: &str) -> Option<Heading> {
    let name = cell.split(['(', '[']).next().unwrap_or_default();
    let name = words::squashed(name);
    let known = |name: &str| Heading::from_str(name, true).ok();
    known(&name).or_else(|| known(name.strip_suffix('s')?))
}

impl Reader<'_> {
    fn refuse(&self, part: &str, cause: impl Into<String>, help: impl Into<String>) -> Error {
        Error::new(cause, help).pointing_at(self.name, self.text, words::span_of(part, self.text))
    }

    fn cell_reader(&self) -> CellReader<'_> {
        CellReader {
            stored: self.stored,
            dialect: self.dialect,
        }
    }

    fn warn(&self, number: usize, doubt: &str) {
        errors::warn(&format!("{}, line {number}: {doubt}", self.name));
    }

    fn default_columns(&self) -> [Heading; 2] {
        match self.stored.subject {
            Subject::Block(_) => [Heading::Message, Heading::Codeword],
            Subject::Crc(_) => [Heading::Data, Heading::Crc],
            Subject::Polynomial(_) => [Heading::Input, Heading::Product],
        }
    }

    fn layout_help(&self) -> String {
        let [first, second] = self.default_columns().map(|heading| name_of(&heading));
        format!(
            "write one `{first} {second}` pair a line, or name the columns in a line above them"
        )
    }

    fn read(&mut self, line: &str, number: usize) -> Result<()> {
        if !line.contains(char::is_alphanumeric) || self.read_declaration(line)? {
            return Ok(());
        }
        // Only words above the first row make a title: a slip in a row must not hide it.
        let is_prose = |part: &str| {
            part.len() > 2
                && part.chars().all(char::is_alphabetic)
                && !part.chars().all(|c| c.is_ascii_hexdigit())
        };
        let starts_like_a_row = line
            .trim_start_matches('"')
            .starts_with(|c: char| c.is_ascii_digit() || c == '[');
        let is_title = self.rows.is_empty()
            && self.columns.is_none()
            && !starts_like_a_row
            && line.split(|c: char| !c.is_alphanumeric()).any(is_prose);
        if self.read_headings(line)? || is_title {
            return self.check_prose(line, number);
        }
        let row = self.row(line, number)?;
        let data = self
            .labelled(line)?
            .into_iter()
            .find(|(heading, _)| *heading == Heading::Data);
        if let Some(doubt) = data.and_then(|(_, cell)| self.cell_reader().doubt(cell)) {
            self.warn(number, doubt);
        }
        self.rows
            .push(self.orders.iter().fold(row, |row, order| order.apply(row)));
        Ok(())
    }

    fn read_headings(&mut self, line: &str) -> Result<bool> {
        let splits = |&separator: &char| cells(line, separator).len() > 1;
        let separator = SEPARATORS.into_iter().find(splits).unwrap_or('\t');
        let cells = cells(line, separator);
        let mut columns: Vec<Option<Heading>> = cells.iter().map(|cell| heading(cell)).collect();
        // Beside other words, a column of bits holds their length.
        if columns.contains(&Some(Heading::Data)) || !matches!(self.stored.subject, Subject::Crc(_))
        {
            columns
                .iter_mut()
                .for_each(|column| _ = column.take_if(|heading| *heading == Heading::Bits));
        }
        let known = columns.iter().flatten().count();
        let has_a_number = cells
            .iter()
            .any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        if known == 0 || has_a_number || (separator == ' ' && known < 2 && cells.len() > 1) {
            return Ok(false);
        }
        for (index, (cell, column)) in cells.iter().zip(&columns).enumerate() {
            if column.is_none() && !cell.is_empty() {
                errors::warn(&format!(
                    "{}: the column `{}` is ignored",
                    self.name,
                    cell.escape_debug()
                ));
            } else if column.is_some() && columns[..index].contains(column) {
                return Err(self.refuse(cell, "this column is named twice", "rename one of them"));
            }
        }
        self.columns = Some((columns, separator));
        Ok(true)
    }

    /// Each cell of a row that is not empty, with its heading.
    fn labelled<'l>(&self, line: &'l str) -> Result<Vec<(Heading, &'l str)>> {
        let Some((columns, separator)) = &self.columns else {
            let cause = "cannot tell the words of this row apart";
            return self
                .unlabelled(line)
                .ok_or_else(|| self.refuse(line, cause, self.layout_help()));
        };
        let cells = if columns.len() == 1 {
            vec![line]
        } else {
            cells(line, *separator)
        };
        // Between spaces, an empty cell cannot be told from a missing one.
        if cells.len() > columns.len() || (*separator == ' ' && cells.len() < columns.len()) {
            let cause = format!(
                "this row has {} cells under {} headings",
                cells.len(),
                columns.len()
            );
            return Err(self.refuse(
                line,
                cause,
                "put a word with spaces or commas in \"quotes\"",
            ));
        }
        let given = |(column, cell): (&Option<Heading>, &'l str)| {
            column.zip(Some(cell).filter(|cell| !["", "-"].contains(cell)))
        };
        Ok(columns.iter().zip(cells).filter_map(given).collect())
    }

    fn unlabelled<'l>(&self, line: &'l str) -> Option<Vec<(Heading, &'l str)>> {
        let [first, second] = self.default_columns();
        let splits = SEPARATORS.map(|separator| cells(line, separator));
        let fits = |heading, cell| self.cell_reader().word(heading, cell).is_ok();
        if second == Heading::Codeword && fits(second, line) {
            return Some(vec![(second, line)]);
        }
        // Where every symbol has a cell, the cut is wherever both halves are words.
        let halves = |cells: &[&'l str], cut: usize| {
            let span = |index: usize| words::span_of(cells[index], line);
            let left = &line[span(0).start..span(cut - 1).end];
            [
                (first, left),
                (second, &line[span(cut).start..span(cells.len() - 1).end]),
            ]
        };
        let cut = |cells: &[&str]| match &self.stored.subject {
            Subject::Block(block_code) if cells.len() > 2 => {
                let code = &block_code.code;
                let size = if self.dialect.notation.hex && code.field().is_binary() {
                    8
                } else {
                    1
                };
                (cells.len() * size == code.k() + code.n())
                    .then_some(code.k() / size)
                    .filter(|&cut| cut > 0)
            }
            // The CRC is the last cell, after bytes that may have spaces between them.
            Subject::Crc(_) => (cells.len() > 1).then(|| cells.len() - 1),
            _ => (cells.len() == 2).then_some(1),
        };
        let pairs = splits
            .iter()
            .filter_map(|cells| Some(halves(cells, cut(cells)?)));
        let pairs: Vec<_> = pairs.collect();
        let sound = pairs
            .iter()
            .find(|pair| pair.iter().all(|&(heading, cell)| fits(heading, cell)));
        let is_lone = second == Heading::Codeword && splits.iter().all(|cells| cells.len() == 1);
        let pair = sound.or(pairs.first()).map(|pair| pair.to_vec());
        pair.or_else(|| is_lone.then(|| vec![(second, line)]))
    }

    fn row(&self, line: &str, number: usize) -> Result<Row> {
        let mut row = Row {
            line: number,
            words: BTreeMap::new(),
            errors: None,
        };
        for (heading, cell) in self.labelled(line)? {
            let in_file = |error: Error| {
                let error = error.about(name_of(&heading));
                error.pointing_at(self.name, self.text, words::span_of(cell, self.text))
            };
            let failed = UNCORRECTABLE
                .iter()
                .any(|word| cell.eq_ignore_ascii_case(word));
            match heading {
                Heading::Errors | Heading::Codeword if failed => row.errors = Some(None),
                Heading::Errors => {
                    row.errors = Some(Some(self.cell_reader().count(cell).map_err(in_file)?))
                }
                _ => {
                    let reader = self.cell_reader();
                    let heading = reader.heading_of(heading, cell);
                    row.words
                        .insert(heading, reader.word(heading, cell).map_err(in_file)?);
                }
            }
        }
        use Heading::*;
        let has = |headings: &[Heading]| headings.iter().any(|&h| row.get(h).is_some());
        let is_whole = has(&[Codeword, Received])
            || (has(&[Data, Bits]) && has(&[Crc]))
            || (has(&[Input]) && has(&[Product, Quotient, Remainder]));
        if !is_whole || has(&[Input]) != has(&[Product, Quotient, Remainder]) {
            let help =
                "give a codeword or a received word, data and crc, or an input and its result";
            return Err(self.refuse(line, "this row leaves nothing to compare", help));
        }
        Ok(row)
    }
}
