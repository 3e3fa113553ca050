//! The Reed-Solomon kernel: three parts that each work on a different block.
//!
//! A wide beat widens the syndrome and search units. Interleaved words get a one-symbol unit for
//! each lane, in which they take turns. The key equation is folded or replicated to fit the time.

mod erasures;
mod folding;
mod key_equation;
mod links;
mod plan;
mod search;
mod solvers;
mod syndromes;
#[cfg(test)]
mod tests;

use askama::Template;
use codes_core::Correction;

use self::folding::Folding;
use self::links::{Bundle, numbered};
use self::plan::Plan;
use self::solvers::Solvers;
use super::shell::{Intake, Kernel, Shell};
use crate::circuits::circuit::Stage;
use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::format::manifest::FailedData;
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "reed_solomon/kernel.v", escape = "none")]
struct Body {
    /// The latency of a syndrome unit.
    summing: usize,
    syndrome_units: Vec<String>,
    solvers: String,
    first_load: &'static str,
    /// The ticks from that pulse to `launch`.
    idling: usize,
    search_units: Vec<String>,
}

pub fn kernel(shell: &mut Shell) -> Result<Kernel> {
    let job = shell.intake.job;
    let plan = plan(&shell.intake)?;
    let folding = Folding::choose(&plan).ok_or_else(|| {
        Error::new(
            format!(
                "a word this short leaves no time to queue {} of them in a lane",
                plan.depth
            ),
            format!("use --width {}", job.options.interleave),
        )
    })?;

    let name = |part: &str| format!("{}_{part}", job.module);
    let syndromes = syndromes::module(name("syndromes"), &plan, folding);
    let key_equation = key_equation::module(name("key_equation"), &plan, folding);
    let inverter = search::inverter(name("inverse"), &plan.gf, plan.surplus(folding.pivot));
    let search = search::module(name("search"), &plan, &inverter);
    let ragged = (plan.padding > 0).then(|| shell.run.last(0));
    let idling = match ragged {
        Some(_) => search::ROOT_LAG,
        None => search::latency(&plan) - 2,
    };

    let findings = Bundle::of(&syndromes);
    let solvers = Solvers::new(&plan, folding, &key_equation, &findings);
    let syndrome_unit = |unit| {
        let instance = instance(&plan, &syndromes, "syndrome_unit", unit, |port| {
            findings.has(port).then(|| numbered(port, unit, plan.units))
        });
        format!("{}\n\n{instance}", findings.wires(unit, plan.units))
    };
    let search_unit = |unit| {
        instance(&plan, &search, "search", unit, |port| match port {
            "ragged" => ragged.clone(),
            _ => solvers.result(unit, port),
        })
    };
    let body = Body {
        summing: syndromes::latency(&plan),
        syndrome_units: (0..plan.units).map(syndrome_unit).collect(),
        solvers: spell::render(&solvers),
        first_load: solvers.first_load(),
        idling,
        search_units: (0..plan.units).map(search_unit).collect(),
    };
    let solving = solvers.latency();
    Ok(Kernel {
        search_ticks: body.summing + solving + idling,
        lead: search::latency(&plan) - 1 - idling,
        can_fail: true,
        submodules: vec![syndromes, key_equation, search, inverter],
        stages: stages(&plan, folding, solving),
        ..Kernel::new(
            Architecture::Berlekamp,
            FailedData::Locator {
                root_polynomial: None,
                descending: true,
            },
            "syndromes, key equation and error search",
            &[spell::render(&body)],
        )
    })
}

fn plan(intake: &Intake) -> Result<Plan> {
    let (job, code) = (intake.job, intake.job.code());
    let (Some((first_root, root_step)), Correction::Errors(corrects)) =
        (code.reed_solomon_roots(), job.block_code.correction)
    else {
        return Err(Error::new(
            "over this field the Berlekamp decoder needs a Reed-Solomon code",
            "choose the code with --rs N,K, or leave out --decoder",
        ));
    };
    let words = job.options.interleave;
    let (units, lanes) = if words > 1 {
        (intake.lanes, 1)
    } else {
        (1, intake.lanes)
    };
    check_width(intake, lanes)?;
    let beats = code.n().div_ceil(lanes);
    let syndromes = code.n() - code.k();
    Ok(Plan {
        gf: intake.gf.clone(),
        syndromes,
        corrects,
        erasures: job.options.erasures,
        lanes,
        beats,
        padding: beats * lanes - code.n(),
        units,
        depth: words / units,
        optimize: job.options.optimize,
        lut_inputs: job.options.lut_inputs,
        first_root: 1 - (first_root + syndromes) as i64,
        step: code.field().alpha_pow(-(root_step as i64)),
    })
}

/// `lanes` are those of one word.
fn check_width(intake: &Intake, lanes: usize) -> Result<()> {
    let gf = &intake.gf;
    if gf.is_modular() && intake.lanes > 1 {
        return Err(Error::new(
            format!(
                "over GF({}) the Reed-Solomon decoder takes one symbol a clock",
                gf.field().order()
            ),
            "leave out --width, or use --only encoder",
        ));
    }
    let widest = limits::SYNDROME_MATRIX / (intake.checks() * gf.bits() * gf.bits());
    let what = "for this code's decoder the number of symbols a clock";
    limits::at_most(what, lanes, widest, &format!("use --width {widest}"))
}

/// A syndrome or search unit on its lanes of the kernel's ports. `own` links its other ports.
fn instance(
    plan: &Plan,
    module: &Module,
    label: &str,
    unit: usize,
    own: impl Fn(&str) -> Option<String>,
) -> String {
    let lanes = |signal: &str, bits: usize| {
        spell::slice(
            signal,
            plan.units * bits,
            (plan.units - 1 - unit) * bits,
            bits,
        )
    };
    let symbols = plan.lanes * plan.gf.bits();
    module.instance(&numbered(label, unit, plan.units), |port| match port {
        "take" => "accept".to_owned(),
        "last" => "in_last".to_owned(),
        "received" => lanes("received", symbols),
        "erased" => lanes("in_erased", plan.lanes),
        "error" => lanes("fix", symbols),
        "failed" => lanes("failed", 1),
        _ => own(port).unwrap_or_else(|| port.to_owned()),
    })
}

fn stages(plan: &Plan, folding: Folding, solving: usize) -> Vec<Stage> {
    let mut sums = format!("{} by Horner's rule", plan.syndromes);
    if plan.erasures {
        sums += ", and the erasures' locators";
    }
    let mut solver = format!(
        "{}, {}",
        counted(2 * folding.lanes, "multiplier"),
        counted(solving, "clock")
    );
    if folding.solvers > 1 {
        solver = format!("{} solvers of {solver}", folding.solvers);
    }
    let forney = match plan.units * plan.lanes {
        1 => "table of inverses, one multiplier".to_owned(),
        lanes => format!("table of inverses and a multiplier in each of {lanes} lanes"),
    };
    vec![
        Stage::new("Syndromes", sums),
        Stage::new("Berlekamp-Massey", solver),
        Stage::new(
            "Chien search",
            format!("locator of degree up to {}", plan.degree()),
        ),
        Stage::new("Forney", forney),
    ]
}
