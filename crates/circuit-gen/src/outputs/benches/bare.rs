//! The check of a multiplier or divider: one long polynomial, with pauses.

use askama::Template;
use codes_core::Poly;

use super::{Dut, Random, random_word, word_constant};
use crate::format::options::Role;
use crate::rtl::Module;

/// Shifts after the register has filled.
const EXTRA_SHIFTS: usize = 64;

#[derive(Template)]
#[template(path = "benches/bare.v", escape = "none")]
struct Check<'a> {
    dut: &'a Dut<'a>,
    shifts: usize,
    given: String,
    wanted: String,
    remainder: Option<String>,
}

pub fn check(dut: &Dut, role: Role, g: &Poly, random: &mut Random) -> Module {
    let degree = g.degree().unwrap_or(0);
    let shifts = degree + EXTRA_SHIFTS;
    let (given, wanted, remainder) = if role == Role::Multiplier {
        let factor = Poly::from_vector(random_word(random, g.field(), EXTRA_SHIFTS));
        (
            &factor * &Poly::monomial(g.field(), degree),
            &factor * g,
            None,
        )
    } else {
        let dividend = Poly::from_vector(random_word(random, g.field(), shifts));
        let (quotient, remainder) = dividend.div_rem(g);
        (dividend, quotient, Some(remainder))
    };
    let body = Check {
        dut,
        shifts,
        given: word_constant(&given.to_vector(shifts)),
        wanted: word_constant(&wanted.to_vector(shifts)),
        remainder: remainder.map(|remainder| word_constant(&remainder.to_vector(degree))),
    };
    dut.check_module("shifts one polynomial through, with pauses", &body)
}
