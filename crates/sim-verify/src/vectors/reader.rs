//! Reads a vector file: text or CSV, with or without a title and a line of headings.

use std::collections::BTreeMap;

use circuit_gen::internal::errors::{self, Error, Result};
use circuit_gen::internal::manifest::Subject;
use circuit_gen::internal::words;
use clap::ValueEnum;
use codes_core::{Field, Vector};

use super::order::{Order, name_of};
use super::{Heading, Row};
use crate::interface::crc_beat_bits;
use crate::stored::StoredCore;

/// Those that never stand within a word come first.
const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', ' '];
const UNCORRECTABLE: [&str; 3] = ["uncorrectable", "failed", "fail"];

struct Reader<'a> {
    name: &'a str,
    text: &'a str,
    stored: &'a StoredCore,
    /// From a line of headings. A column that is none of ours has no heading.
    columns: Option<(Vec<Option<Heading>>, char)>,
    orders: Vec<Order>,
    rows: Vec<Row>,
}

pub fn rows(name: &str, text: &str, stored: &StoredCore) -> Result<Vec<Row>> {
    let mut reader = Reader {
        name,
        text,
        stored,
        columns: None,
        orders: Vec::new(),
        rows: Vec::new(),
    };
    for (line, number) in text.lines().zip(1..) {
        reader.read(words::uncommented(line).trim_matches(' '), number)?;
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
        if !line.contains(char::is_alphanumeric) {
            return Ok(());
        }
        let unquoted = line.trim_start_matches('"');
        if unquoted
            .get(..6)
            .is_some_and(|start| start.eq_ignore_ascii_case("order:"))
        {
            let order = Order::parse(&unquoted[6..]);
            let order = order.ok_or_else(|| self.refuse(line, "unknown order", Order::HELP))?;
            self.orders.push(order);
            return Ok(());
        }
        if self.read_headings(line)? {
            return Ok(());
        }
        // Only words above the first row make a title: a slip in a row must not hide it.
        let is_prose = |part: &str| {
            part.len() > 2
                && part.chars().all(char::is_alphabetic)
                && !part.chars().all(|c| c.is_ascii_hexdigit())
        };
        let starts_like_a_row = unquoted.starts_with(|c: char| c.is_ascii_digit() || c == '[');
        let is_title =
            !starts_like_a_row && line.split(|c: char| !c.is_alphanumeric()).any(is_prose);
        if is_title && self.rows.is_empty() && self.columns.is_none() {
            return Ok(());
        }
        let row = self.row(line, number)?;
        self.rows
            .push(self.orders.iter().fold(row, |row, order| order.apply(row)));
        Ok(())
    }

    fn read_headings(&mut self, line: &str) -> Result<bool> {
        let splits = |&separator: &char| cells(line, separator).len() > 1;
        let separator = SEPARATORS.into_iter().find(splits).unwrap_or('\t');
        let cells = cells(line, separator);
        let columns: Vec<Option<Heading>> = cells.iter().map(|cell| heading(cell)).collect();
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
            return self.unlabelled(line);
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

    fn unlabelled<'l>(&self, line: &'l str) -> Result<Vec<(Heading, &'l str)>> {
        let [first, second] = self.default_columns();
        let splits = SEPARATORS.map(|separator| cells(line, separator));
        let fits = |heading, cell| self.word(heading, cell).is_ok();
        if second == Heading::Codeword && fits(second, line) {
            return Ok(vec![(second, line)]);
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
                (cells.len() == code.k() + code.n()).then_some(code.k())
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
        match sound.or(pairs.first()) {
            Some(pair) => Ok(pair.to_vec()),
            None if second == Heading::Codeword && splits.iter().all(|c| c.len() == 1) => {
                Ok(vec![(second, line)])
            }
            None => Err(self.refuse(
                line,
                "cannot tell the words of this row apart",
                self.layout_help(),
            )),
        }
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
                Heading::Errors => row.errors = Some(Some(self.count(cell).map_err(in_file)?)),
                _ => {
                    _ = row
                        .words
                        .insert(heading, self.word(heading, cell).map_err(in_file)?)
                }
            }
        }
        use Heading::*;
        let has = |headings: &[Heading]| headings.iter().any(|&h| row.get(h).is_some());
        let is_whole = has(&[Codeword, Received])
            || (has(&[Data]) && has(&[Crc]))
            || (has(&[Input]) && has(&[Product, Quotient, Remainder]));
        if !is_whole || has(&[Input]) != has(&[Product, Quotient, Remainder]) {
            let help =
                "give a codeword or a received word, data and crc, or an input and its result";
            return Err(self.refuse(line, "this row leaves nothing to compare", help));
        }
        Ok(row)
    }

    fn count(&self, cell: &str) -> Result<usize> {
        let block_code = self.stored.block_code()?;
        let (codes_core::Correction::Errors(most) | codes_core::Correction::Burst(most)) =
            block_code.correction;
        let count = cell
            .trim_end_matches(".0")
            .parse()
            .ok()
            .filter(|&count| count <= most);
        let help = format!("write a count from 0 to {most}, or uncorrectable");
        count.ok_or_else(|| Error::new("the decoder never reports this", help))
    }

    fn word(&self, heading: Heading, cell: &str) -> Result<Vector> {
        let (subject, options) = (&self.stored.subject, &self.stored.manifest.options);
        let parse = |field: &Field, length| Ok(words::parse(cell, field, length)?.0);
        match (heading, subject, subject.polynomial()) {
            (Heading::Message, Subject::Block(s), _) => parse(s.code.field(), Some(s.code.k())),
            (Heading::Codeword | Heading::Received, Subject::Block(s), _) => {
                parse(s.code.field(), Some(s.code.n()))
            }
            (Heading::Mask, Subject::Block(s), _) if options.mask_port => {
                parse(s.code.field(), Some(s.code.n() - s.code.k()))
            }
            (Heading::Input | Heading::Product | Heading::Quotient, _, Some(g)) => {
                parse(g.field(), None)
            }
            (Heading::Remainder, _, Some(g)) => parse(g.field(), g.degree()),
            (Heading::Crc, Subject::Crc(crc), _) => hexadecimal(&hex_digits(cell), crc.width()),
            (Heading::Data, Subject::Crc(_), _) => self.frame(&hex_digits(cell)),
            _ => Err(Error::new(
                "this core has no use for such a column",
                self.layout_help(),
            )),
        }
    }

    fn frame(&self, digits: &str) -> Result<Vector> {
        let options = &self.stored.manifest.options;
        let (bits, beat) = (4 * digits.len(), crc_beat_bits(options));
        let frame = hexadecimal(digits, bits)?;
        if !bits.is_multiple_of(8) {
            return Err(Error::new(
                "the hexadecimal digits are odd in number",
                "write two for each byte",
            ));
        }
        if !options.keep && !bits.is_multiple_of(beat) {
            let cause = format!("{bits} bits do not fill beats of {beat}");
            return Err(Error::new(
                cause,
                "use whole beats, or generate the core with --keep",
            ));
        }
        Ok(frame)
    }
}

fn hex_digits(cell: &str) -> String {
    let parts = cell.split(|c: char| c.is_whitespace() || ",;:_[]".contains(c));
    parts
        .map(|part| part.trim_start_matches("0x").trim_start_matches("0X"))
        .collect()
}

fn hexadecimal(digits: &str, bits: usize) -> Result<Vector> {
    Ok(words::parse(&format!("0x{digits}"), &Field::binary(), Some(bits))?.0)
}
