//! From the items of rows to symbols.

use codes_core::{Field, Symbol, Vector};

use super::item::{Gap, Item, leaves};
use super::{MOST_ROWS, Row, Source, latex, too_many_rows};
use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::format::phrase::counted;
use crate::format::word::number::{self, Number};
use crate::format::word::{self, symbol};

/// Whether an item is written like symbols, even if not like those of this field.
pub fn is_shaped(source: Source, item: &Item) -> bool {
    let text = source.of(item);
    if item.inner().is_some() || item.is_equals() {
        return false;
    }
    if is_digits(text) {
        return true;
    }
    let cell = &plain(text);
    let is_decimal = cell.contains(|c: char| c.is_ascii_digit()) && cell.parse::<f64>().is_ok();
    let is_gap = cell.starts_with("Z(") || cell.starts_with("0*Z(") || cell == ".";
    let is_greek = !cell.starts_with(['a', 'w']) && symbol::is_power(cell);
    is_decimal
        || is_gap
        || is_greek
        || is_ellipsis(cell)
        || is_digits(cell)
        || Number::split(cell).is_some()
        || symbol(cell, source.field).is_some()
}

/// Digits, which underscores may group.
fn is_digits(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'_')
}

pub fn is_ellipsis(text: &str) -> bool {
    ["...", "…", "⋯", "⋮", "⋱"].contains(&text)
        || (text.starts_with('\\') && text.ends_with("dots"))
}

/// Whether an item is a binary number such as `0x5`.
pub fn is_number(source: Source, item: &Item) -> bool {
    source.field.is_binary() && Number::split(source.of(item)).is_some()
}

/// Whether one item holds several symbols.
pub fn is_word(source: Source, item: &Item) -> bool {
    let text = source.of(item);
    match Number::split(text).filter(|_| source.field.is_binary()) {
        Some(number) => {
            number.value().is_none_or(|value| value > 1)
                || number.size > Some(1)
                || (text.starts_with("0b") && text.len() > 3)
        }
        None => {
            source.field.order() <= 10 && text.len() > 1 && is_digits(text.trim_start_matches('\''))
        }
    }
}

/// A cell without LaTeX's styles and a decimal comma.
fn plain(cell: &str) -> String {
    let cell = cell
        .strip_prefix('\'')
        .filter(|digits| is_digits(digits))
        .unwrap_or(cell);
    latex::unstyled(cell).replace(',', ".")
}

/// The cells of an atom: where each symbol is one digit, they may run together.
pub fn split<'a>(atom: &'a str, field: &Field) -> Vec<&'a str> {
    // A spreadsheet keeps leading zeros behind an apostrophe.
    let digits = atom.strip_prefix('\'').unwrap_or(atom);
    if field.order() <= 10 && is_digits(digits) {
        word::characters(digits)
            .filter(|digit| *digit != "_")
            .collect()
    } else {
        vec![atom]
    }
}

pub fn symbol(cell: &str, field: &Field) -> Option<Symbol> {
    symbol::parse(cell, field).or_else(|| {
        let cell = plain(cell);
        match cell.as_str() {
            "." | "False" | "false" | "FALSE" => Some(0),
            "True" | "true" | "TRUE" => Some(1),
            _ if cell.starts_with("0*Z(") && cell.ends_with(')') => Some(0),
            _ if cell.starts_with("Z(") => gap_element(&cell[2..], field),
            _ => match cell.parse::<f64>() {
                Ok(value) if value.fract() == 0.0 => {
                    symbol::parse(&(value as i64).to_string(), field)
                }
                _ => symbol::parse(&cell, field),
            },
        }
    })
}

/// GAP writes `Z(q)^i` for a power of the primitive element of the subfield GF(q).
fn gap_element(element: &str, field: &Field) -> Option<Symbol> {
    let (order, power) = element.split_once(')')?;
    let (base, degree) = order.split_once('^').unwrap_or((order, "1"));
    let order = base
        .parse::<u32>()
        .ok()?
        .checked_pow(degree.parse().ok()?)?;
    let power: u16 = match power {
        "" => 1,
        _ => power.strip_prefix('^')?.parse().ok()?,
    };
    let (units, all_units) = (order.checked_sub(1)?, field.order() - 1);
    let is_subfield = all_units.is_multiple_of(units) && field.order().is_multiple_of(order);
    is_subfield.then(|| field.alpha_pow(i64::from(all_units / units) * i64::from(power)))
}

/// The first item that is not written like a symbol.
pub fn stranger_in<'a>(source: Source, items: &'a [Item]) -> Option<&'a Item> {
    leaves(items).find(|item| !is_shaped(source, item))
}

pub fn refuse(source: Source, row: usize, item: &Item) -> Error {
    if is_ellipsis(source.of(item)) {
        let help = "save it in full, for example with numpy.savetxt";
        return source.refuse(
            item,
            "part of this matrix was left out when it was printed",
            help,
        );
    }
    let order = source.field.order();
    let help = match source.of(item) {
        "a" if source.field.degree() > 1 => {
            "write a^1 for the primitive element, or 0xA for the number".to_owned()
        }
        _ => format!(
            "symbols are 0 to {}; --field chooses another field, and # starts a comment",
            order - 1
        ),
    };
    source.refuse(
        item,
        format!(
            "row {row} has {}, which is not a symbol of GF({order})",
            source.shown(item)
        ),
        help,
    )
}

pub fn vectors(source: Source, rows: Vec<Row>) -> Result<Vec<Vector>> {
    let is_one_number = |row: &Row| matches!(row[..], [item] if is_number(source, item));
    if rows.is_empty() {
        return Err(Error::new(
            format!("{} holds no matrix", source.name),
            "write one row a line, such as 1 0 1 1",
        ));
    }
    let symbols = if rows.iter().all(is_one_number) {
        numbers(source, &rows)?
    } else {
        let atoms = rows.iter().flatten().map(|item| source.of(item));
        let is_doubtful = symbol::may_be_hexadecimal(atoms, source.field);
        let read = |(row, number)| symbols(source, row, number, is_doubtful);
        rows.iter()
            .take(MOST_ROWS + 1)
            .zip(1..)
            .map(read)
            .collect::<Result<_>>()?
    };
    let columns = usual_length(&symbols);
    if rows.len() > MOST_ROWS {
        return Err(too_many_rows(source.name, columns));
    }
    let help = "put each row on a line of its own; give a long cyclic code by --poly";
    limits::at_most(
        "the number of columns",
        columns,
        limits::MATRIX_COLUMNS,
        help,
    )?;
    if let Some(index) = symbols.iter().position(|row| row.len() != columns) {
        let (row, found) = (&rows[index], counted(symbols[index].len(), "symbol"));
        return Err(source.refuse(
            row[row.len() - 1],
            format!(
                "row {} has {found}, where {columns} are expected",
                index + 1
            ),
            "all rows must be equally long; a spreadsheet may have dropped leading zeros",
        ));
    }
    doubt_runs(source, &rows);
    let vectors = symbols
        .iter()
        .map(|row| Vector::from_symbols(source.field, row));
    Ok(vectors.collect::<std::result::Result<_, _>>()?)
}

fn symbols(source: Source, row: &Row, number: usize, is_doubtful: bool) -> Result<Vec<Symbol>> {
    let mut symbols = Vec::new();
    for item in row {
        for cell in split(source.of(item), source.field) {
            let is_read = !(is_doubtful && cell == "a" || item.inner().is_some());
            let symbol = symbol(cell, source.field).filter(|_| is_read);
            symbols.push(symbol.ok_or_else(|| refuse(source, number, item))?);
        }
    }
    Ok(symbols)
}

/// Rows whose bit i is position i. Only a size, or the digits of a binary number, state zeros on top.
fn numbers(source: Source, rows: &[Row]) -> Result<Vec<Vec<Symbol>>> {
    let (mut read, mut columns) = (Vec::new(), 0);
    for number in rows
        .iter()
        .take(MOST_ROWS + 1)
        .filter_map(|row| Number::split(source.of(row[0])))
    {
        let bits = number.bits(source.name, source.text)?;
        let is_stated = number.size.is_some() || number.radix == 2;
        columns = columns.max(if is_stated {
            bits.len()
        } else {
            number::used(&bits)
        });
        limits::at_most(
            "the number of columns",
            columns,
            limits::MATRIX_COLUMNS,
            "give a long cyclic code by --poly",
        )?;
        read.push((bits, number.size));
    }
    let padded = |(mut bits, size): (Vec<Symbol>, Option<usize>)| {
        bits.resize(size.unwrap_or(columns), 0);
        bits
    };
    Ok(read.into_iter().map(padded).collect())
}

/// The length that most rows have; the earliest such row settles a tie.
fn usual_length(rows: &[Vec<Symbol>]) -> usize {
    let lengths = || rows.iter().take(limits::MATRIX_COLUMNS).map(Vec::len);
    let rows_of = |&length: &usize| lengths().filter(|&other| other == length).count();
    lengths().rev().max_by_key(rows_of).unwrap_or(0)
}

/// Digits that run together beside other cells may be a row each, or symbols of a larger field.
fn doubt_runs(source: Source, rows: &[Row]) {
    let shape = |row: &Row| {
        row.iter()
            .map(|item| source.of(item).len() * usize::from(is_word(source, item)))
            .collect::<Vec<_>>()
    };
    let has_runs = |row: &&Row| row.len() > 1 && row.iter().any(|item| is_word(source, item));
    let Some(row) = rows.iter().find(has_runs) else {
        return;
    };
    let is_partition = rows.len() > 1 && rows.iter().all(|other| shape(other) == shape(row));
    if !is_partition || row.iter().any(|item| item.gap.has(Gap::COMMA)) {
        let doubt = "each digit is read as a symbol of one row; put ; between rows, or give the --field of larger symbols";
        source.warn(row[0].span().start, doubt);
    }
}
