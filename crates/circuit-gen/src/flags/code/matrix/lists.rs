//! The rows in brackets and in calls such as `np.array(...)`.

use codes_core::Poly;

use super::item::{Gap, Item, Kind, leaves};
use super::{Row, Source, cells, stated};
use crate::format::error::{Error, Result};

pub const PRINT_IT: &str = "run the program, and save the matrix that it prints";

/// Calls that hand on their list as it is.
const WRAPPERS: [&str; 13] = [
    "array", "asarray", "matrix", "mat", "vector", "tensor", "sparse", "logical", "double",
    "uint8", "gf", "gf2", "c",
];
/// Calls that name a field, which [`stated`] has checked.
const FIELDS: [&str; 4] = ["gf", "finitefield", "zmod", "integers"];
const HARMLESS_KEYWORDS: [&str; 4] = ["dtype", "order", "sparse", "immutable"];

fn function(source: Source, item: &Item) -> String {
    let name = source.of(item).rsplit('.').next().unwrap_or_default();
    name.to_ascii_lowercase()
}

/// Whether `value` is brackets or a call around symbols, and so neither a title nor a remark.
pub fn is_expression(source: Source, value: &[Item]) -> bool {
    let holds_symbols = |group: &Item| {
        let inner = group.inner().unwrap_or_default();
        let shaped = leaves(inner)
            .filter(|item| cells::is_shaped(source, item))
            .count();
        2 * shaped > leaves(inner).count()
    };
    let holds_list = |group: &Item| {
        let inner = group.inner().unwrap_or_default();
        inner
            .iter()
            .any(|item| !item.is_arguments() && holds_symbols(item))
            || inner.first().is_some_and(holds_symbols)
    };
    match value {
        // As in `(7,4) Hamming code`.
        [size, word, ..]
            if size.inner().is_some_and(|inner| leaves(inner).count() <= 3)
                && source.of(word).starts_with(char::is_alphabetic) =>
        {
            false
        }
        [first, ..] if first.inner().is_some() => {
            let is_computed = |inner: &[Item]| {
                inner
                    .iter()
                    .skip(1)
                    .any(|item| item.is_arguments() && holds_symbols(item))
            };
            holds_symbols(first)
                || holds_list(first)
                || (!source.of(first).starts_with('(') && first.inner().is_some_and(is_computed))
        }
        [name, arguments, rest @ ..] if arguments.is_arguments() => {
            let is_wrapper = WRAPPERS.contains(&function(source, name).as_str());
            let is_long = leaves(std::slice::from_ref(arguments)).count() > 3;
            holds_list(arguments)
                || rest.first().is_some_and(holds_list)
                || (is_wrapper && is_long && holds_symbols(arguments))
        }
        _ => false,
    }
}

/// The rows of a list, of a call around one, or of several lists that each hold a row.
pub fn expression<'a>(source: Source<'a>, value: &'a [Item]) -> Result<Vec<Row<'a>>> {
    // GAP's factor only moves the entries into a field.
    let factor = value
        .iter()
        .position(|item| source.of(item).starts_with('*'));
    let (value, factor) = value.split_at(factor.unwrap_or(value.len()));
    if let (Some(first), Some(last)) = (factor.first(), factor.last()) {
        let text = source.text[first.span().start + 1..last.span().end].trim();
        let is_field = text.starts_with("Z(") || text.starts_with("One(GF(");
        if !is_field || factor.len() > 2 + usize::from(text.starts_with('O')) {
            return Err(unknown(source, last));
        }
    }
    let mut lists = Vec::new();
    let mut rest = value;
    while let [first, others @ ..] = rest {
        let (rows, used) = match (first.inner(), others) {
            (Some(inner), _) => (list(source, inner, value.len() == 1)?, 1),
            (_, [field, arguments, ..])
                if field.is_arguments()
                    && arguments.is_arguments()
                    && FIELDS.contains(&function(source, first).as_str()) =>
            {
                (call(source, first, arguments)?, 3)
            }
            (_, [arguments, ..]) if arguments.is_arguments() => {
                (call(source, first, arguments)?, 2)
            }
            _ => return Err(unknown(source, first)),
        };
        if !lists.is_empty() && source.of(first).starts_with('(') && first.is_arguments() {
            return Err(unknown(source, first));
        }
        lists.push((first, rows));
        rest = &rest[used..];
    }
    if let [_, (second, _), ..] = lists[..] {
        let gaps = || {
            lists[1..]
                .iter()
                .map(|(item, _)| item.gap.has(Gap::SEMICOLON))
        };
        let is_side_by_side = gaps().any(|ends_row| ends_row) && !gaps().all(|ends_row| ends_row);
        if is_side_by_side || lists.iter().any(|(_, rows)| rows.len() != 1) {
            return Err(source.refuse(
                second,
                "this is several matrices, or blocks of one",
                "write one matrix, with a whole row in each list",
            ));
        }
    }
    Ok(lists.into_iter().flat_map(|(_, rows)| rows).collect())
}

fn unknown(source: Source, item: &Item) -> Error {
    let cause = match source.of(item) {
        "'" | ".'" | ".T" | "^T" | "^{T}" | "^\\top" => "this matrix is transposed".to_owned(),
        _ if cells::is_ellipsis(source.of(item)) => return cells::refuse(source, 0, item),
        _ => format!(
            "{} stands beside the rows, and is not understood",
            source.shown(item)
        ),
    };
    source.refuse(item, cause, "write out the matrix itself, and nothing else")
}

/// What stands in one pair of brackets. Only the outermost pair may have a row on each line.
fn list<'a>(source: Source<'a>, inner: &'a [Item], is_outermost: bool) -> Result<Vec<Row<'a>>> {
    if inner.iter().any(|item| item.inner().is_some()) {
        return expression(source, inner);
    }
    if is_outermost {
        return Ok(split(
            source,
            inner.iter().map(|item| (item, item.gap.has(Gap::LINE))),
            true,
        ));
    }
    let rows = inner.chunk_by(|_, item| !item.gap.has(Gap::SEMICOLON.with(Gap::BREAK)));
    Ok(rows.map(|row| row.iter().collect()).collect())
}

fn call<'a>(source: Source<'a>, name: &'a Item, arguments: &'a Item) -> Result<Vec<Row<'a>>> {
    let (called, inner) = (
        function(source, name),
        arguments.inner().unwrap_or_default(),
    );
    let refuse = |item| {
        source.refuse(
            item,
            format!(
                "{} is computed, and only values are read",
                source.shown(item)
            ),
            PRINT_IT,
        )
    };
    if !WRAPPERS.contains(&called.as_str()) {
        return Err(refuse(name));
    }
    if called == "c" {
        return list(source, inner, false);
    }
    let (mut numbers, mut rows) = (Vec::new(), None);
    for argument in inner.chunk_by(|_, item| !item.gap.has(Gap::COMMA)) {
        let first = &argument[0];
        match argument {
            [_, equals, ..]
                if equals.is_equals() && HARMLESS_KEYWORDS.contains(&source.of(first)) => {}
            [_, equals, ..] if equals.is_equals() => return Err(unknown(source, first)),
            [_, _] if FIELDS.contains(&function(source, first).as_str()) => {}
            [_] if first.inner().is_none() => match source.of(first).parse::<usize>() {
                Ok(number) => numbers.push((first, number)),
                // Sage's ring comes before the entries, NumPy's type after them.
                Err(_) if rows.is_none() && numbers.is_empty() && called == "matrix" => {}
                Err(_) if source.of(first).contains("int") => {}
                Err(_) => return Err(unknown(source, first)),
            },
            _ if rows.is_none() => rows = Some(expression(source, argument)?),
            _ => return Err(unknown(source, first)),
        }
    }
    let rows = rows.ok_or_else(|| refuse(name))?;
    match (called.as_str(), &numbers[..]) {
        (_, []) => Ok(rows),
        ("gf", [(item, degree), rest @ ..]) if rest.len() < 2 => {
            if source.field.characteristic() != 2 || source.field.degree() != *degree {
                let help = format!("use --field {}", 1u64 << degree.min(&16));
                return Err(source.refuse(
                    item,
                    format!("GF(2^{degree}) is stated, and is not the field"),
                    help,
                ));
            }
            let stated = rest.iter().map(|&(_, bits)| Poly::from_bits(bits as u64));
            stated
                .into_iter()
                .try_for_each(|polynomial| stated::same_polynomial(source.field, &polynomial))?;
            Ok(rows)
        }
        ("matrix", [(item, height), rest @ ..]) if rest.len() < 2 => {
            let is_flat = rows.len() == 1 || argument_is_flat(inner);
            let cells: Row = rows.iter().flatten().copied().collect();
            let width = rest
                .first()
                .map_or(cells.len() / height.max(&1), |&(_, width)| width);
            if cells.is_empty()
                || height.checked_mul(width) != Some(cells.len())
                || !(is_flat || rows.len() == *height)
            {
                let cause = format!(
                    "{} entries do not make {height} rows of {width}",
                    cells.len()
                );
                return Err(source.refuse(item, cause, "correct the size or the entries"));
            }
            Ok(if is_flat {
                cells.chunks(width).map(<[_]>::to_vec).collect()
            } else {
                rows
            })
        }
        (_, [(item, _), ..]) => Err(unknown(source, item)),
    }
}

fn argument_is_flat(arguments: &[Item]) -> bool {
    let inner = arguments.iter().filter_map(Item::inner).flatten();
    inner.into_iter().all(|item| item.inner().is_none())
}

/// Cuts cells into rows. Each comes with whether it starts a line.
pub fn split<'a>(
    source: Source<'a>,
    cells: impl Iterator<Item = (&'a Item, bool)> + Clone,
    is_bracketed: bool,
) -> Vec<Row<'a>> {
    let filled = || cells.clone().filter(|(item, _)| !item.is_empty());
    let later = || filled().skip(1);
    let is_word = |item: &Item| cells::is_word(source, item);
    let all_words = filled().all(|(item, _)| is_word(item) || cells::is_number(source, item))
        && filled().any(|(item, _)| is_word(item));
    let is_apart =
        |item: &Item| item.gap.has(Gap::COMMA.with(Gap::LINE)) || matches!(item.kind, Kind::Quoted);
    let is_one_line = later().all(|(_, starts_line)| !starts_line);
    // As in [101, 011] and ["101" "011"].
    if all_words
        && (is_bracketed || is_one_line)
        && later().all(|(item, _)| is_apart(item) && !item.gap.has(Gap::SEMICOLON.with(Gap::BREAK)))
    {
        return filled().map(|(item, _)| vec![item]).collect();
    }
    // In a spreadsheet's file semicolons stand between single symbols; in MATLAB, between rows.
    let shares_field =
        later().any(|(item, starts_line)| !starts_line && !item.gap.has(Gap::SEMICOLON));
    let mut ends = Gap::BREAK;
    if all_words || shares_field {
        ends = ends.with(Gap::SEMICOLON);
    }
    let has_breaks = later().any(|(item, _)| item.gap.has(Gap::BREAK))
        || cells
            .clone()
            .any(|(item, _)| item.is_empty() && item.gap.has(Gap::BREAK));
    let mut rows = vec![Vec::new()];
    for (item, starts_line) in cells {
        if item.gap.has(ends) || (starts_line && !has_breaks) {
            rows.push(Vec::new());
        }
        rows.last_mut().into_iter().for_each(|row| row.push(item));
    }
    rows.retain(|row| row.iter().any(|item| !item.is_empty()));
    rows
}
