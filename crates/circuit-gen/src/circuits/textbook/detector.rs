//! The syndromes on which Meggitt's detector fires.

use codes_core::{Poly, Vector};

use crate::circuits::job::Job;
use crate::circuits::patterns::{ErrorAt, Patterns, largest_fitting};
use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::logic::field::Arithmetic;
use crate::rtl::spell;

/// A correctable pattern with an error in position n - 1.
pub struct Entry {
    pub syndrome: String,
    /// The error in that position.
    pub value: String,
    pub pattern: String,
}

pub fn entries(job: Job, gf: &Arithmetic, g: &Poly) -> Result<Vec<Entry>> {
    let (length, field) = (job.code().n(), g.field());
    let degree = length - job.code().k();
    let most = limits::detector_entries(field);
    let patterns = |correction| Patterns::new(correction, length, field.order());
    let (asked, fits) = (job.block_code.correction, |correction| {
        patterns(correction).count_from(0) <= most
    });
    if !fits(asked) {
        return Err(Error::new(
            format!("the Meggitt detector of this code would hold more than {most} syndromes"),
            format!(
                "use {}, or use --interface stream",
                largest_fitting(asked, fits)
            ),
        ));
    }
    let entry = |pattern: &Vec<ErrorAt>| {
        let mut errors = Vector::zeros(field, length);
        for &(behind, value) in pattern {
            errors.set(length - 1 - behind, value);
        }
        let errors = Poly::from_vector(errors);
        let (syndrome, bits) = ((&errors % g).to_vector(degree), gf.bits());
        Entry {
            syndrome: spell::literal(degree * bits, |bit| {
                syndrome.get(bit / bits) >> (bit % bits) & 1 == 1
            }),
            value: gf.constant(pattern[0].1),
            pattern: errors.to_string(),
        }
    };
    Ok(patterns(asked)
        .beginning_at(0..1)
        .iter()
        .map(entry)
        .collect())
}
