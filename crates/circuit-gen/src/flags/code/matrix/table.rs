//! A table's header, index and empty cells, as spreadsheets, pandas and R write them.

use super::item::{Gap, Item, Kind};
use super::{Row, Source, cells};
use crate::format::error::Result;
use crate::format::phrase;

const INDEX_NAMES: [&str; 8] = ["index", "idx", "id", "row", "rows", "no", "nr", "unnamed0"];

/// Whether the items are 0, 1, 2, ... or 1, 2, 3, ...
pub fn counts<'a>(source: Source, items: impl IntoIterator<Item = &'a Item>) -> bool {
    is_count(items.into_iter().map(|item| source.of(item)))
}

fn is_count<'a>(numbers: impl Iterator<Item = &'a str>) -> bool {
    let is = |number: &str, due: u32| {
        number == due.to_string() || (number.contains('.') && number.parse() == Ok(f64::from(due)))
    };
    let mut numbers = numbers.peekable();
    let start = u32::from(numbers.peek().is_some_and(|first| is(first, 1)));
    numbers.zip(start..).all(|(number, due)| is(number, due))
}

/// Whether the names differ only in a count, as `r1` and `r2` do.
pub fn is_family(source: Source, names: &[&Item]) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let stem = |name: &Item| source.of(name).replace(is_digit, "");
    let numbers = names
        .iter()
        .map(|name| source.of(name).trim_matches(|c| !is_digit(c)));
    names
        .iter()
        .all(|name| !cells::is_shaped(source, name) && stem(name) == stem(names[0]))
        && is_count(numbers)
}

/// Whether a line is names of columns, with digits only as in `c0, c1`.
pub fn names_columns(source: Source, line: &[Item]) -> bool {
    let is_numbered = |name: &&Item| source.of(name).contains(|c: char| c.is_ascii_digit());
    let numbered: Row = line.iter().filter(is_numbered).collect();
    numbered.len() > 1 && is_family(source, &numbered)
}

/// `rows` without header and index. `prose` is the line above them.
pub fn rows<'a>(
    source: Source<'a>,
    mut rows: Vec<Row<'a>>,
    prose: Option<&'a [Item]>,
) -> Result<Vec<Row<'a>>> {
    let (header, is_numbered) = match starts_with_header(source, &rows) {
        true => (rows.remove(0), true),
        false => (
            prose.into_iter().flatten().collect(),
            prose.is_some_and(|line| names_columns(source, line)),
        ),
    };
    let is_separated = |name: &&Item| name.gap.has(Gap::COMMA.with(Gap::SEMICOLON));
    if rows
        .iter()
        .all(|row| (2..header.len()).contains(&row.len()))
        && header[1..].iter().all(is_separated)
    {
        source.warn(
            header[0].span().start,
            "this header names more columns than the rows have",
        );
    }
    if rows.iter().all(|row| filled(row).len() > 1)
        && has_index(source, &rows, &header, is_numbered)
    {
        for row in &mut rows {
            row.drain(..=row.len() - filled(row).len());
        }
    }
    without_empty_columns(source, rows)
}

/// A row from its first cell that is not empty.
fn filled<'r, 'a>(row: &'r [&'a Item]) -> &'r [&'a Item] {
    &row[row.iter().take_while(|item| item.is_empty()).count()..]
}

fn first_column<'a>(rows: &[Row<'a>]) -> Row<'a> {
    rows.iter().map(|row| filled(row)[0]).collect()
}

fn are_symbols(source: Source, items: &[&Item]) -> bool {
    let mut cells = items
        .iter()
        .flat_map(|item| cells::split(source.of(item), source.field));
    cells.all(|cell| cells::symbol(cell, source.field).is_some())
}

/// Whether the first row only counts the columns.
fn starts_with_header(source: Source, rows: &[Row]) -> bool {
    let [first, second, ..] = rows else {
        return false;
    };
    let (names, width) = (filled(first), filled(second).len());
    if names.len() < 2 || !counts(source, names.iter().copied()) {
        return false;
    }
    let index = first_column(&rows[1..]);
    let is_indexed = first.len() == second.len()
        || counts(source, index.iter().copied())
        || is_family(source, &index);
    if is_indexed && names.len() + 1 == width {
        return true;
    }
    let is_header = names.len() == width && !are_symbols(source, names);
    if is_header || names.len() > 2 {
        doubt(
            source,
            names[0],
            "this row counts the columns",
            "a header",
            is_header,
        );
    }
    is_header
}

/// Whether the first column only names the rows.
fn has_index(source: Source, rows: &[Row], header: &[&Item], is_numbered: bool) -> bool {
    let (index, names, width) = (first_column(rows), filled(header), filled(&rows[0]).len());
    let is_counted = counts(source, index.iter().copied());
    let is_named = is_family(source, &index);
    let is_announced = if names.len() == width {
        let name = phrase::squashed(source.of(names[0]));
        INDEX_NAMES.contains(&name.as_str())
            || (is_numbered && is_counted && !name.contains(|c: char| c.is_ascii_digit()))
    } else {
        let has_corner = header.len() == rows[0].len();
        names.len() + 1 == width && (has_corner || (is_numbered && (is_counted || is_named)))
    };
    let is_foreign = !are_symbols(source, &index);
    if is_announced && !is_counted && !is_foreign {
        doubt(
            source,
            index[0],
            "the first column has no name of its own",
            "an index",
            true,
        );
    }
    if is_announced
        || (is_named && rows.len() > 1)
        || index.iter().all(|name| source.of(name).ends_with(':'))
    {
        return true;
    }
    // Two rows often start with 0 and 1 by chance.
    let is_header_amiss = if is_numbered {
        names.len() != width
    } else {
        header.len() + 1 >= width
    };
    let is_set_apart =
        matches!(index[0].kind, Kind::Quoted) && matches!(filled(&rows[0])[1].kind, Kind::Atom);
    if is_counted && (rows.len() > 2 || (rows.len() == 2 && (is_header_amiss || is_set_apart))) {
        doubt(
            source,
            index[0],
            "the first column counts the rows",
            "an index",
            is_foreign,
        );
    }
    is_counted && is_foreign
}

fn doubt(source: Source, place: &Item, finding: &str, label: &str, is_label: bool) {
    let reading = match is_label {
        true => {
            format!("is left out as {label}; if it is data, mend the header or give its --field")
        }
        false => format!("is read as data; if it is {label}, delete it"),
    };
    source.warn(place.span().start, &format!("{finding}, and {reading}"));
}

/// An empty column is only spacing. Any other empty cell may be a zero, or a symbol that was lost.
pub fn without_empty_columns<'a>(
    source: Source<'a>,
    mut rows: Vec<Row<'a>>,
) -> Result<Vec<Row<'a>>> {
    let mut is_filled = vec![false; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, item) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        is_filled[column] |= !item.is_empty();
    }
    for (row, number) in rows.iter().zip(1..) {
        if let Some((hole, _)) = row
            .iter()
            .zip(&is_filled)
            .find(|(item, is_filled)| item.is_empty() && **is_filled)
        {
            return Err(source.refuse(
                hole,
                format!("row {number} has an empty cell"),
                "write 0 where a zero is meant",
            ));
        }
    }
    rows.iter_mut()
        .for_each(|row| row.retain(|item| !item.is_empty()));
    Ok(rows)
}
