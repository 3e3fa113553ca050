//! What a module must compute, as formulas over the beats of a run without stalls.

use circuit_gen::internal::errors::{Error, Result};

use super::claim::{Claim, Counterexample, Finding};
use super::driver::{Driver, Run};
use super::logic::{Assignment, Logic, Signal};
use super::netlist::Netlist;
use super::solver::Solver;
use super::words::Word;
use crate::tools::process::Deadline;

/// A claim about one block or frame.
pub struct Obligation {
    pub assumption: Signal,
    /// A demanding case within the assumption, which must be possible, and the words to show of it.
    pub witness: Option<(Signal, Vec<(&'static str, Word)>)>,
    pub violation: Signal,
    /// What to print of a counterexample.
    pub shown: Vec<(&'static str, Word)>,
}

/// Turns the output beats into obligations.
pub type Judge<'a> = Box<dyn Fn(&mut Logic, &[Vec<Signal>]) -> Vec<Obligation> + 'a>;

pub struct Specification<'a> {
    pub driver: Driver<'a>,
    /// How much the driver sends, such as "the first 3 blocks".
    pub extent: String,
    pub claims: Vec<(Claim, Judge<'a>)>,
}

impl Obligation {
    /// That `actual` is `expected`, whatever `input` is.
    pub fn equality(logic: &mut Logic, input: &Word, expected: Word, actual: Word) -> Self {
        Self {
            assumption: Signal::TRUE,
            witness: None,
            violation: logic.differ(&expected.bits, &actual.bits),
            shown: vec![
                ("input", input.clone()),
                ("expected", expected),
                ("actual", actual),
            ],
        }
    }
}

pub fn depth(extent: &str) -> String {
    format!("{extent} after a reset from any state, without stalls")
}

fn describe(words: &[(&str, Word)], assignment: &Assignment) -> Vec<String> {
    let line = |(name, word): &(&str, Word)| format!("{name} {}", word.spelled(assignment));
    words.iter().map(line).collect()
}

pub fn prove(
    logic: &mut Logic,
    driver: &Driver,
    run: &Run,
    judge: &Judge,
    deadline: Deadline,
) -> Result<Finding> {
    if let Some(hang) = Counterexample::of_hang(logic, driver, run) {
        return Ok(Finding::Broken(hang));
    }
    decide(logic, driver.netlist, run, judge, deadline)
}

/// For a run that has all its beats.
pub fn decide(
    logic: &mut Logic,
    netlist: &Netlist,
    run: &Run,
    judge: &Judge,
    deadline: Deadline,
) -> Result<Finding> {
    let mut solver = Solver::default();
    let mut evidence = "every input is covered".to_owned();
    for (index, obligation) in judge(logic, &run.beats).into_iter().enumerate() {
        let assumption = obligation.assumption;
        if let Some(assignment) =
            solver.satisfy(logic, assumption, obligation.violation, deadline)?
        {
            let mut lines = vec![format!("in block {index}, counted from reset:")];
            lines.extend(describe(&obligation.shown, &assignment));
            let trace = run.trace.under(&assignment);
            return Ok(Finding::Broken(Counterexample::new(lines, &trace, netlist)));
        }
        if let Some((witness, shown)) = obligation.witness {
            let assignment = solver
                .satisfy(logic, assumption, witness, deadline)?
                .ok_or_else(|| {
                    Error::new("the assumption cannot be met", "generate the core again")
                })?;
            let example = describe(&shown, &assignment).join(", ");
            evidence = format!("the solver meets the assumption, for example with {example}");
        }
    }
    let cycles = run.trace.inputs.len();
    Ok(Finding::Holds(format!(
        "{evidence}; {cycles} clock{}",
        if cycles == 1 { "" } else { "s" }
    )))
}
