//! The field that a matrix's text states, held against the one in which it is read.

use codes_core::{Field, Poly};

use super::Source;
use crate::format::error::{Error, Result};
use crate::format::recipe::spell_polynomial;
use crate::format::text;

/// What stands before the order of a field.
const MARKS: [&str; 13] = [
    "GF(",
    "GF{",
    "FiniteField(",
    "Z(",
    "Zmod(",
    "Integers(",
    "\\mathbb{F}_",
    "F_",
    "Field of size",
    "order=",
    "q =",
    "q=",
    "modulus=",
];
const ADJECTIVES: [(&str, u32); 2] = [("ternary", 3), ("quaternary", 4)];
/// The polynomials by which GAP defines GF(2^m) for m from 2 on.
const CONWAY: [u64; 11] = [
    0x7, 0xB, 0x13, 0x25, 0x5B, 0x83, 0x11D, 0x211, 0x46F, 0x805, 0x10EB,
];

pub fn check(source: Source) -> Result<()> {
    for line in source
        .text
        .lines()
        .filter(|line| line.contains(char::is_alphabetic))
    {
        check_orders(source, line)?;
        check_polynomial(source, line)?;
    }
    let conway = CONWAY
        .get(source.field.degree().wrapping_sub(2))
        .map(|&bits| Poly::from_bits(bits));
    if let Some(at) = source.text.find("Z(2^")
        && let Some(conway) = conway.filter(|_| source.field.characteristic() == 2)
        && source.field.polynomial().as_ref() != Some(&conway)
    {
        let doubt = "Z(q) is read as this field's primitive element; GAP's is that of --field-poly";
        source.warn(at, &format!("{doubt} {}", conway.to_hex()));
    }
    Ok(())
}

/// `8`, `2^3`, `2**3` or `{2^3}` at the start of `text`.
fn order(text: &str) -> Option<u32> {
    fn number(text: &str) -> Option<(u32, &str)> {
        let text = text.trim_start_matches([' ', '{']);
        let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        Some((digits.parse().ok()?, rest))
    }
    let (base, rest) = number(text)?;
    match rest.strip_prefix('^').or(rest.strip_prefix("**")) {
        Some(degree) => base.checked_pow(number(degree)?.0),
        None => Some(base),
    }
}

fn check_orders(source: Source, line: &str) -> Result<()> {
    let field = source.field;
    let code = text::uncommented(line);
    let marked = MARKS.iter().flat_map(|mark| line.match_indices(mark));
    let marked = marked.filter_map(|(at, mark)| Some((at, mark, order(&line[at + mark.len()..])?)));
    let lower = line.to_ascii_lowercase();
    let named = ADJECTIVES
        .iter()
        .filter_map(|&(word, order)| Some((lower.find(word)?, word, order)));
    for (at, mark, order) in marked.chain(named) {
        let is_subfield = || {
            (1..=field.degree() as u32).any(|degree| field.characteristic().pow(degree) == order)
        };
        let is_inside_word = line[..at].ends_with(char::is_alphanumeric);
        if order == field.order() || is_inside_word || (mark == "Z(" && is_subfield()) {
            continue;
        }
        let stated = format!(
            "GF({order}) is stated, and the matrix is read over GF({})",
            field.order()
        );
        let span = text::span_of(&line[at..at + mark.len()], source.text);
        // A title may speak of another field, such as that of the roots.
        let is_code = at < code.len() && (mark == "Z(" || code.contains(['[', '=']));
        if is_code && !is_subfield() && Field::new(order).is_ok() {
            let error = Error::new(stated, format!("use --field {order}"));
            return Err(error.pointing_at(source.name, source.text, span));
        }
        source.warn(
            span.start,
            &format!("{stated}; --field {order} reads it there"),
        );
        break;
    }
    Ok(())
}

/// MATLAB's `Primitive polynomial = D^3+D^2+1 (13 decimal)`, and the like.
fn check_polynomial(source: Source, line: &str) -> Result<()> {
    let lower = line.to_ascii_lowercase();
    let names = [
        "primitive poly",
        "irreducible poly",
        "irreducible_poly",
        "field poly",
        "modulus",
    ];
    let stated = || {
        let at = names.iter().find_map(|name| lower.find(name))?;
        let typed = line[at..]
            .split_once(['=', ':'])?
            .1
            .split(['(', ')', ','])
            .next()?
            .trim();
        let prime = Field::new(source.field.characteristic()).ok()?;
        let polynomial = match typed.parse() {
            Ok(bits) if prime.is_binary() => Poly::from_bits(bits),
            _ => Poly::parse(typed, &prime).ok()?,
        };
        Some((typed, polynomial))
    };
    match stated() {
        Some((typed, polynomial)) => same_polynomial(source.field, &polynomial).map_err(|error| {
            error.pointing_at(source.name, source.text, text::span_of(typed, source.text))
        }),
        None => Ok(()),
    }
}

/// Refuses a polynomial that defines a field of this size in another way.
pub fn same_polynomial(field: &Field, stated: &Poly) -> Result<()> {
    match field.polynomial() {
        Some(used) if used != *stated && used.degree() == stated.degree() => Err(Error::new(
            format!("the matrix is in the field of {stated}, and is read in that of {used}"),
            format!(
                "use --field-poly {}",
                spell_polynomial(stated).replace(' ', "")
            ),
        )),
        _ => Ok(()),
    }
}
