//! Matrices as people have them. Every token is understood, or named in a message.
//!
//! [`lexer`] cuts the text into items, [`statements`] tells the matrix from the prose around it,
//! [`lists`] and [`table`] find its rows, and [`cells`] their symbols.

mod alist;
mod cells;
mod item;
mod latex;
mod lexer;
mod lists;
mod stated;
mod statements;
mod table;

use std::path::Path;

use codes_core::{Field, Vector};

use self::item::Item;
use crate::format::error::{Error, Result, warn};
use crate::format::{limits, text};

/// An alist has a line for each row and each column, and four more.
const MOST_ROWS: usize = 2 * limits::MATRIX_COLUMNS + 4;

/// The items of a row. Digits that run together are still one item.
type Row<'a> = Vec<&'a Item>;

/// A matrix's text, and the field of its symbols.
#[derive(Clone, Copy)]
struct Source<'a> {
    name: &'a str,
    text: &'a str,
    field: &'a Field,
}

pub fn read(path: &Path, field: &Field) -> Result<Vec<Vector>> {
    let name = &text::source_name(path);
    let text = text::read_unless(path, |start| refuse_endless(name, start, field))?;
    parse(name, &text, field)
}

pub fn parse(name: &str, text: &str, field: &Field) -> Result<Vec<Vector>> {
    let source = Source { name, text, field };
    stated::check(source)?;
    let items = lexer::items(source)?;
    let document = statements::sort(source, &items)?;
    let rows = document.rows()?;
    let vectors = match alist::read(source, &rows)? {
        Some(vectors) => vectors,
        None => cells::vectors(source, rows)?,
    };
    document.check_prose(&vectors)?;
    Ok(vectors)
}

/// The start of a long file is enough to see that it has too many rows.
fn refuse_endless(name: &str, start: &str, field: &Field) -> Result<()> {
    let is_row = |line: &&str| {
        line.bytes()
            .all(|byte| b"0123456789 \t,;.eE+-\"".contains(&byte))
    };
    let lines = start.lines().filter(|line| !line.trim().is_empty());
    let rows: Vec<&str> = lines
        .skip_while(|line| !is_row(line))
        .take_while(is_row)
        .collect();
    if rows.len() <= MOST_ROWS || start.contains(['[', '{', '(']) {
        return Ok(());
    }
    Err(too_many_rows(name, parse(name, rows[0], field)?[0].len()))
}

fn too_many_rows(name: &str, columns: usize) -> Error {
    Error::new(
        format!("{name} has more than {MOST_ROWS} rows of {columns} symbols"),
        format!(
            "the rows must be independent, so there are fewer than {columns}: \
             check that this is the matrix, and not a list of words"
        ),
    )
}

impl<'a> Source<'a> {
    fn of(self, item: &Item) -> &'a str {
        &self.text[item.span()]
    }

    /// An item for a message.
    fn shown(self, item: &Item) -> String {
        let text = self.of(item);
        let start: String = text.chars().take_while(|&c| c != '\n').take(30).collect();
        format!(
            "`{start}{}`",
            if start.len() < text.len() { "..." } else { "" }
        )
    }

    fn refuse(self, item: &Item, cause: impl Into<String>, help: impl Into<String>) -> Error {
        Error::new(cause, help).pointing_at(self.name, self.text, item.span())
    }

    /// Warns about the line that holds the byte `at`.
    fn warn(self, at: usize, doubt: &str) {
        let line = self.text[..at].matches('\n').count() + 1;
        warn(&format!("{}, line {line}: {doubt}", self.name));
    }
}
