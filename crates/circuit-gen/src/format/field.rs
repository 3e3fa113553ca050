//! Fields and polynomials as they are typed and stored.

use codes_core::{Field, Poly};

use super::error::{Error, Result};

pub fn polynomial(flag: &str, typed: &str, field: &Field) -> Result<Poly> {
    Poly::parse(typed, field).map_err(|error| Error::in_text(error, flag, typed))
}

/// The field that `--field` and `--field-poly` stand for.
pub fn symbol_field(order: Option<u32>, defining: Option<&str>) -> Result<Field> {
    match defining {
        Some(typed) => extension_field(order, typed),
        None => Ok(Field::new(order.unwrap_or(2))?),
    }
}

/// GF(`order`) as `typed` defines it; without an order, the binary field of its degree.
pub fn extension_field(order: Option<u32>, typed: &str) -> Result<Field> {
    let prime = match order {
        Some(order) => Field::new(Field::new(order)?.characteristic())?,
        None => Field::binary(),
    };
    let defining = polynomial("--field-poly", typed, &prime)?;
    let order = match (order, defining.degree()) {
        (Some(order), _) => order,
        (None, Some(degree @ 2..=16)) => 1 << degree,
        _ => {
            return Err(Error::new(
                format!("{defining} defines no field GF(2^m) with m from 2 to 16"),
                "give an irreducible polynomial with its top term, such as 0x11D for GF(256)",
            ));
        }
    };
    Ok(Field::with_polynomial(order, &defining)?)
}

/// The order of the smallest GF(2^m) that is long enough for a code of length `n`.
pub fn order_above(n: usize) -> u32 {
    (n.clamp(3, 0xFFFF) as u32 + 1).next_power_of_two()
}
