//! The forms of a Hamming code: whole or shortened, cyclic or positional.

use codes_core::{Code, Field, Matrix};

use super::error::{Error, Result};

pub fn code(checks: usize, length: Option<usize>, positional: bool, field: &Field) -> Result<Code> {
    if positional && !field.is_binary() {
        return Err(Error::new(
            "--positional needs a binary code",
            "leave out --positional",
        ));
    }
    let whole = Code::hamming(checks, field)?;
    let n = length.unwrap_or(whole.n());
    // The last check bit of a positional code stands at 2^(checks - 1).
    let shortest = if positional {
        (1 << (checks - 1)).max(3)
    } else {
        checks + 1
    };
    if !(shortest..=whole.n()).contains(&n) {
        return Err(Error::new(
            format!(
                "with {checks} check symbols this code is from {shortest} to {} long, not {n}",
                whole.n()
            ),
            format!(
                "use --length {}, or another number of check symbols",
                n.clamp(shortest, whole.n())
            ),
        ));
    }
    Ok(match whole.generator_polynomial() {
        _ if positional => Code::positional_hamming(n)?,
        _ if n == whole.n() => whole,
        Some(g) => Code::from_polynomial(g.clone(), Some(n))?,
        None => {
            let checks = whole.parity_check_matrix();
            let kept = checks
                .rows()
                .iter()
                .map(|row| row.slice(whole.n() - n..whole.n()));
            Code::from_parity_check(Matrix::from_rows(field, kept.collect())?)?
        }
    })
}
