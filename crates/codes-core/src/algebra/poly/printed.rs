//! Polynomials as programs print them: inside `Poly(...)`, or beside their number.

use super::lexer::{EXAMPLE, Plain};
use crate::error::{Error, Result};
use crate::{Field, Poly};

fn spelled(plain: &[Plain]) -> String {
    let ascii = |c: &Plain| {
        if c.character.is_ascii() {
            c.character
        } else {
            '?'
        }
    };
    plain.iter().map(ascii).collect()
}

fn refuse(plain: &[Plain], message: String, help: &str) -> Error {
    Error::new(message, help).at(plain[0].span.start..plain[plain.len() - 1].span.end)
}

/// Where `mark` stands outside all brackets.
fn outside_brackets(text: &str, mark: char) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    text.char_indices().filter_map(move |(at, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        (c == mark && depth == 0).then_some(at)
    })
}

/// The first argument of `Poly(x^3 + x + 1, GF(2))`, whose others must agree with `field`.
pub(super) fn argument<'a>(plain: &'a [Plain], field: &Field) -> Result<&'a [Plain]> {
    let text = spelled(plain);
    if text.starts_with("g(x) ") || text.starts_with("h(x) ") {
        return Ok(&plain[5..]);
    }
    let Some(inner) = text
        .strip_prefix("poly(")
        .and_then(|rest| rest.strip_suffix(')'))
    else {
        return Ok(plain);
    };
    let ends: Vec<usize> = outside_brackets(inner, ',').chain([inner.len()]).collect();
    for pair in ends.windows(2) {
        let other = inner[pair[0] + 1..pair[1]].replace([' ', '\''], "");
        let value = other.rsplit('=').next().unwrap_or_default();
        let order = value.trim_start_matches("gf(").trim_end_matches(')');
        let (base, degree) = order.split_once('^').unwrap_or((order, "1"));
        let order =
            (base.parse::<u32>().ok()).and_then(|base| base.checked_pow(degree.parse().ok()?));
        let place = &plain[5 + pair[0]..5 + pair[1]];
        match order {
            Some(order) if order == field.order() => {}
            Some(order) => {
                let message =
                    format!("the polynomial is over GF({order}), and is read over {field}");
                return Err(refuse(place, message, &format!("use --field {order}")));
            }
            None if other.len() == 1 => {}
            None => {
                return Err(refuse(
                    place,
                    format!("`{other}` is neither a variable nor a field"),
                    EXAMPLE,
                ));
            }
        }
    }
    Ok(&plain[5..5 + ends[0]])
}

/// `x^3 + x + 1  (0xB)`, `x^3 + x + 1 = 0xB` or `0xB  x^3 + x + 1`. `None` for anything else,
/// which may be a product.
pub(super) fn stated_twice(
    plain: &[Plain],
    parse: impl Fn(&[Plain]) -> Result<Poly>,
) -> Option<Result<Poly>> {
    let text = spelled(plain);
    let (terms, number) = match (text.rfind(" (0x"), text.find('='), text.find(' ')) {
        (Some(at), ..) => (0..at, at..text.len()),
        (_, Some(at), _) => (0..at, at + 1..text.len()),
        (.., Some(at)) if text.starts_with("0x") => (at..text.len(), 0..at),
        _ => return None,
    };
    let is_sum = outside_brackets(&text[terms.clone()], '+').next().is_some();
    let is_factor = !is_sum && text[terms.clone()].contains('(');
    let (first, second) = (parse(&plain[terms]).ok()?, parse(&plain[number]).ok()?);
    if is_factor || !first.field().is_binary() {
        None
    } else if first == second {
        Some(Ok(first))
    } else {
        let message = format!("this states two polynomials, {first} and {second}");
        is_sum.then(|| {
            Err(refuse(
                plain,
                message,
                "keep one, or put * between factors in brackets",
            ))
        })
    }
}
