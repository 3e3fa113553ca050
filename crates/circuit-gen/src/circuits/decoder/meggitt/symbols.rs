//! The Meggitt decoder over GF(q), whose detector gives the value of an error as well as its place.

use askama::Template;
use codes_core::Vector;

use crate::circuits::circuit::Stage;
use crate::circuits::decoder::residues::{Residues, Term};
use crate::circuits::decoder::shell::{Intake, Kernel, Shell};
use crate::circuits::patterns::{self, ErrorAt, Patterns};
use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::format::manifest::FailedData;
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::logic::field::Arithmetic;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "decoder/meggitt/symbols.v", escape = "none")]
struct Detector<'a> {
    gf: &'a Arithmetic,
    degree: usize,
    entries: Vec<Entry>,
    turned: String,
    stepping: String,
}

/// A correctable pattern with an error in the symbol that is leaving.
struct Entry {
    syndrome: String,
    value: String,
    pattern: String,
}

pub fn kernel(shell: &mut Shell) -> Result<Kernel> {
    let intake = &shell.intake;
    let (gf, length) = (&intake.gf, intake.length);
    let residues = Residues::new(intake.g, gf);
    let degree = residues.degree();
    // The symbol that is leaving counts x^(degree - 1), so its error stands in the top stage.
    let top = degree as i64 - 1;

    check_size(intake)?;
    let patterns = intake.patterns().beginning_at(0..1);
    let columns: Vec<Vector> = residues.powers(top, -1).take(length).collect();
    let entries: Vec<Entry> = patterns
        .iter()
        .map(|pattern| entry(gf, pattern, &columns))
        .collect();

    let stages = vec![
        Stage::new(
            "Syndrome",
            format!("{} modulo g(x)", counted(degree, "symbol")),
        ),
        Stage::new(
            "Meggitt detector",
            format!(
                "{} with their error values",
                counted(entries.len(), "syndrome")
            ),
        ),
    ];
    let shifted = [
        residues.times("syndrome", 1),
        Term::new("negated", 1, top + 1),
    ];
    let detector = Detector {
        gf,
        degree,
        entries,
        turned: residues.declare("turned", &shifted),
        stepping: shell
            .run
            .stepping(0)
            .expect("a code has a message and a check symbol"),
    };
    let sections = [
        residues.syndrome_front(intake, top),
        spell::render(&detector),
    ];
    Ok(Kernel {
        can_fail: true,
        stages,
        ..Kernel::new(
            Architecture::Table,
            FailedData::Window,
            "Meggitt's decoder",
            &sections,
        )
    })
}

fn entry(gf: &Arithmetic, pattern: &[ErrorAt], columns: &[Vector]) -> Entry {
    let mut syndrome = Vector::zeros(gf.field(), columns[0].len());
    for &(behind, value) in pattern {
        syndrome.add_scaled(&columns[behind], value);
    }
    let bits = gf.bits();
    let errors: Vec<String> = pattern
        .iter()
        .map(|(behind, value)| format!("{value} at {behind}"))
        .collect();
    Entry {
        syndrome: spell::literal(syndrome.len() * bits, |bit| {
            syndrome.get(bit / bits) >> (bit % bits) & 1 == 1
        }),
        value: gf.constant(pattern[0].1),
        pattern: errors.join(", "),
    }
}

fn check_size(intake: &Intake) -> Result<()> {
    if intake.lanes > 1 {
        return Err(Error::new(
            "over this field the Meggitt decoder takes one symbol a clock",
            "leave out --width",
        ));
    }
    let most = limits::detector_entries(intake.gf.field());
    let order = intake.gf.field().order();
    let fits = |correction| Patterns::new(correction, intake.length, order).count_from(0) <= most;
    let asked = intake.job.block_code.correction;
    if fits(asked) {
        return Ok(());
    }
    Err(Error::new(
        format!("the Meggitt detector of this code would hold more than {most} syndromes"),
        format!(
            "use {}, or a Reed-Solomon code (--rs) with --decoder berlekamp",
            patterns::largest_fitting(asked, fits)
        ),
    ))
}
