//! Rows that are not one word of the full length: interleaved blocks, and short words.

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::{Options, Width};
use codes_core::{Code, Vector};

use super::{Heading, Row};
use crate::interface::words_of;

fn full_length(code: &Code, heading: Heading) -> usize {
    match heading {
        Heading::Message => code.k(),
        _ => code.n(),
    }
}

/// A message or a word of any length that the core takes. `parse` is told the length if it is known.
pub fn read(
    code: &Code,
    options: &Options,
    heading: Heading,
    parse: impl Fn(Option<usize>) -> Result<Vector>,
) -> Result<Vector> {
    let length = full_length(code, heading);
    let other = || match options.width {
        _ if options.interleave > 1 => parse(Some(options.interleave * length)).ok(),
        Width::Symbols(lanes) if options.variable_length => parse(None).ok().filter(|word| {
            (length - code.k() + 1..length).contains(&word.len())
                && word.len().is_multiple_of(lanes)
        }),
        _ => None,
    };
    parse(Some(length)).or_else(|error| other().ok_or(error))
}

/// `row`, or one row for each word if it holds a whole block.
pub fn rows_of(row: Row, code: &Code, options: &Options, file: &str) -> Result<Vec<Row>> {
    let depth = options.interleave;
    if depth == 1 && !options.variable_length {
        return Ok(vec![row]);
    }
    let refuse =
        |cause, help| Err(Error::new(cause, help).about(format!("{file}, line {}", row.line)));
    let headings = [Heading::Message, Heading::Codeword, Heading::Received];
    // Whether a word is a block, and else by how much it is short.
    let shape =
        |&heading: &Heading| Some(full_length(code, heading).checked_sub(row.get(heading)?.len()));
    let mut shapes: Vec<Option<usize>> = headings.iter().filter_map(shape).collect();
    shapes.dedup();
    match shapes[..] {
        [] | [Some(_)] => Ok(vec![row]),
        [None] if row.errors.is_some() => refuse(
            "the errors of a block do not tell those of its words",
            "leave the count out, or give each word a row of its own",
        ),
        [None] => {
            let mut rows = vec![row.clone(); depth];
            for (heading, block) in row.words {
                for (row, word) in rows.iter_mut().zip(words_of(block, depth)) {
                    row.words.insert(heading, word);
                }
            }
            Ok(rows)
        }
        _ => refuse(
            "the lengths of these words do not go together",
            "write all words of a row in the same way",
        ),
    }
}
