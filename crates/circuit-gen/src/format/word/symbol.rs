//! One symbol of a field as it is typed or typeset.

use codes_core::{Field, Symbol};

use super::characters;
use super::number::Number;

/// Names of the primitive element, each before any that it starts with.
const ROOTS: [&str; 8] = ["\\alpha", "\\omega", "alpha", "omega", "α", "ω", "a", "w"];
/// The conjugate of ω in GF(4), without braces.
const CONJUGATES: [&str; 5] = [
    "\\bar\\omega",
    "\\overline\\omega",
    "\\barw",
    "ω\u{304}",
    "ω\u{305}",
];

/// A number, or in an extension field a sum of powers such as `a^2+1` or `\omega^{2}`.
/// Odd prime fields also take negative values.
pub fn parse(token: &str, field: &Field) -> Option<Symbol> {
    let is_odd_prime = field.degree() == 1 && !field.is_binary();
    let magnitude = token.strip_prefix('-').filter(|_| is_odd_prime);
    let token = magnitude.unwrap_or(token);
    let value: Symbol = match Number::split(token) {
        Some(number) => number.value()?.try_into().ok()?,
        None if token == "X" && field.order() == 11 => 10,
        None => token.parse().ok().or_else(|| sum(token, field))?,
    };
    (u32::from(value) < field.order()).then(|| magnitude.map_or(value, |_| field.neg(value)))
}

/// Whether `token` names a power of the primitive element, whichever the field is.
pub fn is_power(token: &str) -> bool {
    let rest = ROOTS.iter().find_map(|root| token.strip_prefix(root));
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['^', '+']))
}

/// Whether a lone `a` among these tokens may be the hexadecimal digit.
pub fn may_be_hexadecimal<'a>(mut tokens: impl Iterator<Item = &'a str>, field: &Field) -> bool {
    field.order() > 10 && !tokens.any(|token| token != "a" && is_power(token))
}

fn sum(token: &str, field: &Field) -> Option<Symbol> {
    // Where x is not primitive, a name could stand for x or for a primitive element.
    if field.degree() == 1 || u32::from(field.alpha_pow(1)) != field.characteristic() {
        return None;
    }
    let token = token.replace(['{', '}'], "").replace("**", "^");
    if field.order() == 4 && CONJUGATES.contains(&token.as_str()) {
        return Some(field.alpha_pow(2));
    }
    let add = |sum, typed| Some(field.add(sum, term(typed, field)?));
    token.split('+').try_fold(0, add)
}

fn term(typed: &str, field: &Field) -> Option<Symbol> {
    let scalar = |digits: &str| {
        digits
            .parse()
            .ok()
            .filter(|&n: &Symbol| u32::from(n) < field.characteristic())
    };
    let (factor, power) = typed.split_once('*').unwrap_or(("1", typed));
    let Some(exponent) = ROOTS.iter().find_map(|root| power.strip_prefix(root)) else {
        return scalar(typed);
    };
    let exponent = match exponent.strip_prefix('^') {
        Some(digits) => digits.parse::<i32>().ok()?,
        None if exponent.is_empty() => 1,
        None => exponent.chars().try_fold(0, |sum: i32, raised| {
            let digit = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|c| c == raised)?;
            sum.checked_mul(10)?.checked_add(digit as i32)
        })?,
    };
    Some(field.mul(scalar(factor)?, field.alpha_pow(exponent.into())))
}

/// A token as symbols: where each is one digit, they may run together.
pub fn split<'a>(token: &'a str, field: &Field) -> Vec<&'a str> {
    let is_whole = token.starts_with('-')
        || token.contains(|c: char| !c.is_ascii_digit()) && parse(token, field).is_some();
    if field.order() <= 10 && !is_whole {
        characters(token).collect()
    } else {
        vec![token]
    }
}
