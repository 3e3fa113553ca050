//! Matrices as people have them: plain rows, CSV, and what MATLAB, NumPy, GAP and LaTeX write.
//!
//! Whatever is only wrapping is blanked out in a copy of the text. The copy keeps every byte
//! offset, so that a message can point into the original.

use std::ops::Range;

use codes_core::{Field, Symbol, Vector};

use crate::format::error::{Error, Result};
use crate::format::phrase::counted;
use crate::format::{limits, text, word};

/// Stands for LaTeX's `\\` in the copy.
const ROW_BREAK: &str = "\u{1}";
const OPENERS: [char; 2] = ['[', '{'];
const CLOSERS: [char; 2] = [']', '}'];

/// The symbols of a row, as slices of the copy.
type Row<'a> = Vec<&'a str>;

pub fn parse(name: &str, original: &str, field: &Field) -> Result<Vec<Vector>> {
    let copy: String = original.split_inclusive('\n').map(unwrapped).collect();
    let reader = Reader {
        name,
        original,
        copy: &copy,
        field,
    };
    let (lines, titles) = reader.sort_lines();
    let rows = reader.rows(&lines)?;
    let Some(columns) = usual_length(&rows) else {
        let error = Error::new(
            format!("{name} holds no matrix"),
            "write one row a line, such as 1 0 1 1, without labels",
        );
        let stranger = titles
            .last()
            .and_then(|title| title.iter().find(|token| !is_matrix_token(token)));
        return Err(match stranger {
            Some(token) => reader.point(error, token),
            None => error,
        });
    };
    limits::at_most(
        "the number of columns",
        columns,
        limits::MATRIX_COLUMNS,
        "put each row on a line of its own; give a long cyclic code by --poly",
    )?;
    for title in &titles {
        reader.check_title(title, columns, &rows)?;
    }
    let vector = |(index, row): (usize, &Row)| reader.vector(index + 1, row, columns);
    rows.iter().enumerate().map(vector).collect()
}

/// The length that most rows have; the earliest such row settles a tie.
fn usual_length(rows: &[Row]) -> Option<usize> {
    let lengths = || rows.iter().take(limits::MATRIX_COLUMNS).map(Vec::len);
    lengths()
        .rev()
        .max_by_key(|&length| lengths().filter(|&other| other == length).count())
}

fn blank(line: &mut String, range: Range<usize>) {
    line.replace_range(range.clone(), &" ".repeat(range.len()));
}

/// `line` without comments, LaTeX commands, a `G =` in front and a `dtype=...` behind.
fn unwrapped(original: &str) -> String {
    let mut line = original.to_owned();
    let end = original.trim_end_matches('\n').len();
    blank(&mut line, text::uncommented(&original[..end]).len()..end);
    let latex = [line.find("\\begin"), line.find("\\left")]
        .into_iter()
        .flatten()
        .min();
    if let Some(start) = latex.filter(|&start| line[..start].trim_end().ends_with('=')) {
        blank(&mut line, 0..start);
    }
    blank_latex(&mut line);

    let opener = line.find(OPENERS);
    let equals = line.find('=');
    match (opener, equals) {
        (Some(opener), _) => {
            let label = line[..opener].trim_end();
            if label.contains(char::is_alphabetic)
                && !label.contains(CLOSERS)
                && label.ends_with(['=', '(', ','])
            {
                blank(&mut line, 0..opener);
            }
        }
        (None, Some(equals)) => {
            let value = &line[equals..];
            let is_row = value.matches(char::is_numeric).count() >= 3;
            if is_row && !value.contains(char::is_alphabetic) {
                blank(&mut line, 0..equals + 1);
            }
        }
        (None, None) => {}
    }
    if let Some(closer) = line.rfind(CLOSERS)
        && line[closer + 1..]
            .trim_start()
            .starts_with([',', '*', ')', ';'])
        && !line[closer..].contains(OPENERS)
    {
        blank(&mut line, closer + 1..end);
    }
    line
}

fn blank_latex(line: &mut String) {
    let mut from = 0;
    while let Some(start) = line[from..].find('\\').map(|at| from + at) {
        let rest = &line[start + 1..];
        let command = &rest[..rest
            .find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(rest.len())];
        let group_end = |at: usize| rest[at..].find('}').map_or(at, |close| at + close + 1);
        let next_char = |at: usize| {
            at + rest[at..]
                .chars()
                .next()
                .filter(|&c| c != '\n')
                .map_or(0, char::len_utf8)
        };
        let length = match command {
            "begin" if rest.starts_with("begin{array}") || rest.starts_with("begin{tabular}") => {
                let name_end = group_end(0);
                rest[name_end..]
                    .rfind('}')
                    .filter(|_| rest[name_end..].starts_with("{*"))
                    .map_or(group_end(name_end), |close| name_end + close + 1)
            }
            "begin" | "mathbf" | "boldsymbol" | "bm" | "label" | "cline" => group_end(0),
            "" if rest.starts_with("\\[") => rest
                .find(']')
                .filter(|&close| rest[..close].ends_with(char::is_alphabetic))
                .map_or(1, |close| close + 1),
            "end" => group_end(0) + usize::from(rest[group_end(0)..].starts_with('.')),
            "left" | "right" | "" => next_char(command.len()),
            // An ellipsis hides symbols, so it stays to be refused.
            _ if command.ends_with("dots") => {
                from = start + 1;
                continue;
            }
            _ => command.len(),
        };
        let is_row_break = rest.starts_with('\\') || command == "cr";
        blank(line, start..start + 1 + length);
        if is_row_break {
            line.replace_range(start..start + 1, ROW_BREAK);
        }
        from = start + 1;
    }
}

fn tokens(line: &str) -> Vec<&str> {
    let is_mark = |c: char| "[]{};".contains(c) || ROW_BREAK.contains(c);
    let is_space = |c: char| c.is_whitespace() || ",&|\"$`".contains(c);
    let pieces = line
        .split(is_space)
        .flat_map(|piece| piece.split_inclusive(is_mark));
    pieces
        .flat_map(|piece| match piece.strip_suffix(is_mark) {
            Some(symbol) => [symbol, &piece[symbol.len()..]],
            None => [piece, ""],
        })
        .map(|token| {
            if token.contains('Z') {
                token
            } else {
                token.trim_matches(['(', ')'])
            }
        })
        .filter(|token| !token.chars().all(|c| "-+:=".contains(c)))
        .collect()
}

fn is_mark(token: &str) -> bool {
    matches!(token, "[" | "]" | "{" | "}" | ";" | "..." | ROW_BREAK)
}

fn is_matrix_token(token: &str) -> bool {
    let is_number = token.contains(|c: char| c.is_ascii_digit()) && token.parse::<f64>().is_ok();
    let is_gap = token.starts_with("Z(") || token.starts_with("0*Z(") || token == ".";
    is_mark(token) || is_number || is_gap || token == "X" || token.starts_with("0x")
}

/// MATLAB prints a wide matrix in blocks, each under a line such as `Columns 1 through 13`.
fn is_column_heading(line: &[&str]) -> bool {
    matches!(line, ["Column", _] | ["Columns", _, "through" | "and", _])
}

struct Reader<'a> {
    name: &'a str,
    original: &'a str,
    copy: &'a str,
    field: &'a Field,
}

impl<'a> Reader<'a> {
    fn point(&self, error: Error, token: &str) -> Error {
        error.pointing_at(self.name, self.original, text::span_of(token, self.copy))
    }

    /// The lines of the matrix, and the lines of text above and below it.
    fn sort_lines(&self) -> (Vec<Row<'a>>, Vec<Row<'a>>) {
        let mut lines: Vec<Row> = self.copy.lines().map(tokens).collect();
        lines.retain(|line| line.iter().any(|&token| token != ";"));
        let is_matrix =
            |line: &Row| is_column_heading(line) || line.iter().all(|token| is_matrix_token(token));
        let first = lines.iter().position(is_matrix).unwrap_or(0);
        let end = lines.iter().rposition(is_matrix).map_or(0, |last| last + 1);
        let matrix = lines.drain(first..end).collect();
        (matrix, lines)
    }

    /// A first or last row with a slip in it must not pass for a title.
    fn check_title(&self, title: &Row<'a>, columns: usize, rows: &[Row]) -> Result<()> {
        let is_stranger = |cell: &&str| self.symbol(cell).is_none();
        let tokens = title.iter().filter(|token| !is_mark(token));
        let whole: Row = tokens.clone().flat_map(|token| self.cells(token)).collect();
        let split: Row = tokens.flat_map(|token| word::characters(token)).collect();
        for cells in [whole, split] {
            let strangers = cells.iter().copied().filter(is_stranger).count();
            let is_damaged_row = cells.len().abs_diff(columns) <= 1 && 2 * strangers < columns;
            let holds_row = cells
                .split(is_stranger)
                .any(|run| run.len() == columns.max(3));
            let stranger = cells.iter().copied().find(is_stranger);
            if let Some(stranger) = stranger.filter(|_| is_damaged_row || holds_row) {
                let is_above = stranger.as_ptr() < rows[0][0].as_ptr();
                return Err(self.stranger(if is_above { 1 } else { rows.len() + 1 }, stranger));
            }
        }
        Ok(())
    }

    fn rows(&self, lines: &[Row<'a>]) -> Result<Vec<Row<'a>>> {
        let mut blocks = lines
            .split(|line| is_column_heading(line))
            .filter(|block| !block.is_empty());
        let mut rows = blocks
            .next()
            .map_or(Ok(Vec::new()), |block| self.block_rows(block))?;
        for block in blocks {
            for (index, part) in self.block_rows(block)?.into_iter().enumerate() {
                match rows.get_mut(index) {
                    Some(row) => row.extend(part),
                    None => rows.push(part),
                }
            }
        }
        Ok(rows)
    }

    fn block_rows(&self, lines: &[Row<'a>]) -> Result<Vec<Row<'a>>> {
        let all = || lines.iter().flatten().copied();
        let is_opener = |token: &str| token.starts_with(OPENERS);
        let is_nested = all()
            .zip(all().skip(1))
            .any(|(a, b)| is_opener(a) && is_opener(b));
        let rows_span_lines = is_nested || all().any(|token| token == ROW_BREAK);
        // In a spreadsheet's file semicolons stand between single symbols; in MATLAB, between rows.
        let mut fields = lines
            .iter()
            .flat_map(|line| line.split(|&token| token == ";"));
        let semicolon_ends_row =
            fields.any(|field| field.iter().flat_map(|token| self.cells(token)).count() > 1);

        let mut rows = vec![Vec::new()];
        for line in lines {
            for (index, &token) in line.iter().enumerate() {
                match token {
                    "..." if is_nested || index + 1 < line.len() || line.len() == 1 => {
                        let error = Error::new(
                            "part of this matrix was left out when it was printed",
                            "save it in full, for example with numpy.savetxt",
                        );
                        return Err(self.point(error, token));
                    }
                    "..." => {}
                    ";" if !semicolon_ends_row => {}
                    _ if is_mark(token) => rows.push(Vec::new()),
                    _ => rows
                        .last_mut()
                        .into_iter()
                        .for_each(|row| row.extend(self.cells(token))),
                }
            }
            if !rows_span_lines && line.last() != Some(&"...") {
                rows.push(Vec::new());
            }
        }
        rows.retain(|row| !row.is_empty());
        Ok(rows)
    }

    fn cells(&self, token: &'a str) -> Vec<&'a str> {
        if token.bytes().all(|byte| byte.is_ascii_digit()) {
            word::split_digits(token, self.field)
        } else {
            vec![token]
        }
    }

    fn vector(&self, number: usize, row: &Row, columns: usize) -> Result<Vector> {
        let read = |cell: &&str| self.symbol(cell).ok_or_else(|| self.stranger(number, cell));
        let symbols = row.iter().map(read).collect::<Result<Vec<_>>>()?;
        if row.len() != columns {
            let error = Error::new(
                format!(
                    "row {number} has {}, where {columns} are expected",
                    counted(row.len(), "symbol")
                ),
                "all rows must be equally long; a spreadsheet may have dropped leading zeros",
            );
            return Err(self.point(error, row[row.len().min(columns + 1) - 1]));
        }
        Ok(Vector::from_symbols(self.field, &symbols)?)
    }

    fn symbol(&self, cell: &str) -> Option<Symbol> {
        if let Some(symbol) = word::symbol(cell, self.field) {
            return Some(symbol);
        }
        if cell == "." || cell.starts_with("0*Z(") {
            return Some(0);
        }
        if let Some(element) = cell.strip_prefix("Z(") {
            return self.gap_element(element);
        }
        let value = cell
            .parse::<f64>()
            .ok()
            .filter(|value| value.fract() == 0.0)?;
        word::symbol(&(value as i64).to_string(), self.field)
    }

    /// GAP writes `Z(q)^i` for a power of the primitive element of the subfield GF(q).
    fn gap_element(&self, element: &str) -> Option<Symbol> {
        let (order, power) = element.split_once(')')?;
        let (base, degree) = order.split_once('^').unwrap_or((order, "1"));
        let units = base
            .parse::<u32>()
            .ok()?
            .checked_pow(degree.parse().ok()?)?
            .checked_sub(1)?;
        let power: u16 = if power.is_empty() {
            1
        } else {
            power.strip_prefix('^')?.parse().ok()?
        };
        let all_units = self.field.order() - 1;
        let is_subfield =
            all_units.is_multiple_of(units) && self.field.order().is_multiple_of(units + 1);
        is_subfield.then(|| {
            self.field
                .alpha_pow(i64::from(all_units / units) * i64::from(power))
        })
    }

    fn stranger(&self, row: usize, cell: &str) -> Error {
        let order = self.field.order();
        let error = Error::new(
            format!("row {row} has `{cell}`, which is not a symbol of GF({order})"),
            format!(
                "symbols are 0 to {}; --field chooses another field, and # starts a comment",
                order - 1
            ),
        );
        self.point(error, cell)
    }
}
