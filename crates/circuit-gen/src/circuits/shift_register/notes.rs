//! The header of the multiplier and the divider: order, timing and a worked vector.

use codes_core::{Poly, Symbol};

use crate::format::phrase::counted;
use crate::logic::field::Arithmetic;

type Notes = Vec<(&'static str, String)>;

/// Longer examples keep this many coefficients.
const LONGEST_EXAMPLE: usize = 40;

pub fn multiplier(gf: &Arithmetic, g: &Poly, degree: usize) -> Notes {
    let factor = sum_of_powers(g, &[3, 1]);
    let flushed = &factor * &Poly::monomial(g.field(), degree);
    let shifts = degree + 4;
    let order = format!(
        "highest power first; follow the factor with {} to get the whole product, \
         which also clears the register",
        counted(degree, "zero")
    );
    let example = format!(
        "({factor}) g(x): in {} -> out {}",
        sent(&flushed, shifts),
        sent(&(&factor * g), shifts)
    );
    notes(gf, g, order, "dout follows din within the clock", example)
}

pub fn divider(gf: &Arithmetic, g: &Poly, degree: usize) -> Notes {
    let quotient = sum_of_powers(g, &[3, 2, 0]);
    let remainder = sum_of_powers(g, &[degree - 1]);
    let dividend = &(&quotient * g) + &remainder;
    let shifts = degree + 4;
    let order = format!(
        "highest power first; the quotient comes after {}, and the remainder is ready \
         after the last shift. Reset before the next dividend",
        counted(degree, "zero")
    );
    let example = format!(
        "in {} -> out {}: quotient {quotient}, remainder {remainder}",
        sent(&dividend, shifts),
        sent(&quotient, shifts)
    );
    let timing = "dout is the quotient's coefficient of the same power as din";
    notes(gf, g, order, timing, example)
}

fn notes(gf: &Arithmetic, g: &Poly, order: String, timing: &str, example: String) -> Notes {
    let mut notes = vec![match gf.symbol_note() {
        Some(_) => ("g(x)", g.to_string()),
        None => ("g(x)", format!("{g}  ({})", g.to_hex())),
    }];
    notes.extend(gf.symbol_note().map(|note| ("symbols", note)));
    notes.extend([
        ("order", order),
        ("timing", format!("1 {} a clock; {timing}", gf.unit())),
        ("example", example),
    ]);
    notes
}

fn sum_of_powers(like: &Poly, powers: &[usize]) -> Poly {
    let field = like.field();
    powers.iter().fold(Poly::zero(field), |sum, &power| {
        &sum + &Poly::monomial(field, power)
    })
}

/// The lowest `count` coefficients in the order in which they travel, both ends of a long list.
fn sent(polynomial: &Poly, count: usize) -> String {
    let list = |symbols: &[Symbol]| {
        let symbols: Vec<String> = symbols.iter().map(Symbol::to_string).collect();
        symbols.join(",")
    };
    let symbols: Vec<Symbol> = (0..count)
        .rev()
        .map(|power| polynomial.coefficient(power))
        .collect();
    let shown = LONGEST_EXAMPLE * 2 / (1 + (polynomial.field().order() - 1).to_string().len());
    if count <= shown {
        return list(&symbols);
    }
    let (head, tail) = (&symbols[..shown / 2], &symbols[count - shown / 2..]);
    let skipped = count - head.len() - tail.len();
    format!("{}, ({skipped} more), {}", list(head), list(tail))
}
