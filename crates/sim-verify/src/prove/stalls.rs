//! Proves that stalls change nothing: under every schedule, each output beat is the same formula as
//! without stalls.
//!
//! Schedules that reach the same control state with the same beats in and out are followed as one.
//! A flip-flop on which they disagree becomes unknown, as do the power-up state and idle inputs.
//! The proof holds if no unknown ever reaches an output.

use std::collections::{BTreeSet, HashMap};

use circuit_gen::internal::errors::{Error, Result};

use super::claim::{Counterexample, Finding};
use super::driver::{Driver, Edge, Move, Progress, Run, check_memory, schedule};
use super::logic::{Logic, Signal};
use super::solver::Solver;
use super::trace::digits;
use crate::report::grouped;
use crate::tools::process::Deadline;

const JUNK: Signal = Signal::unknown(0);

struct Situation {
    progress: Progress,
    state: Vec<Signal>,
    first_reached_by: Option<Edge>,
}

struct Search<'a> {
    driver: &'a Driver<'a>,
    control: Vec<usize>,
    situations: Vec<Situation>,
    known: HashMap<(Progress, Vec<Option<bool>>), usize>,
    /// By beats moved, so that a situation tends to have all its arrivals before it is left.
    pending: BTreeSet<(usize, usize)>,
    /// Unknown number i + 1 arose where this edge met this situation.
    disagreements: Vec<(Edge, usize)>,
}

pub fn prove(
    logic: &mut Logic,
    driver: &Driver,
    unstalled: &Run,
    deadline: Deadline,
) -> Result<Finding> {
    let mut search = Search {
        driver,
        control: driver.netlist.flops_apart_from(&driver.data_in),
        situations: Vec::new(),
        known: HashMap::new(),
        pending: BTreeSet::new(),
        disagreements: Vec::new(),
    };
    let Some((edge, culprit)) = search.explore(logic, unstalled, deadline)? else {
        let count = grouped(search.situations.len() as u64);
        let evidence = format!("the stalls lead to {count} control states, all of them followed");
        return Ok(Finding::Holds(evidence));
    };
    let mut suspects = vec![search.schedule(Some(edge))];
    if let Some(origin @ 1..) = culprit.origin() {
        let (other, situation) = search.disagreements[origin - 1];
        let first = search.situations[situation].first_reached_by;
        suspects.extend([Some(other), first].map(|edge| search.schedule(edge)));
    }
    for schedule in suspects {
        let stalled = driver.run(logic, &schedule, deadline)?;
        if let Some(counterexample) = compare(logic, driver, &stalled, unstalled, deadline)? {
            return Ok(Finding::Broken(counterexample));
        }
    }
    Err(Error::new(
        "an output may depend on the stalls, but no schedule was found that shows it",
        "simulate the core with `sim-verify run`",
    ))
}

fn compare(
    logic: &mut Logic,
    driver: &Driver,
    stalled: &Run,
    unstalled: &Run,
    deadline: Deadline,
) -> Result<Option<Counterexample>> {
    let pairs = || stalled.beats.iter().zip(&unstalled.beats);
    let differences: Vec<Signal> = pairs().map(|(a, b)| logic.differ(a, b)).collect();
    let goal = logic.any(differences.iter().copied());
    let Some(assignment) = Solver::default().satisfy(logic, Signal::TRUE, goal, deadline)? else {
        return Ok(Counterexample::of_hang(logic, driver, stalled));
    };
    let index = differences
        .iter()
        .position(|&differs| assignment.of(differs));
    let index = index.expect("the solution was checked");
    let [with, without] =
        [stalled, unstalled].map(|run| digits(&assignment.constants(&run.beats[index])));
    let lines = vec![
        format!("output beat {index}, counted from reset, is {with} in the run shown"),
        format!("and {without} in a run of the same blocks without stalls"),
    ];
    let trace = stalled.trace.under(&assignment);
    Ok(Some(Counterexample::new(lines, &trace, driver.netlist)))
}

impl Search<'_> {
    /// The first edge on which an output is not what it should be, and that output.
    fn explore(
        &mut self,
        logic: &mut Logic,
        unstalled: &Run,
        deadline: Deadline,
    ) -> Result<Option<(Edge, Signal)>> {
        let (driver, moves) = (self.driver, self.driver.moves());
        let (_, values) = driver.reset(logic, |_| JUNK);
        let state = driver.netlist.next_state(&values);
        self.arrive(Progress::default(), state, None);
        while let Some((_, from)) = self.pending.pop_first() {
            deadline.check()?;
            let each = 5 * driver.netlist.flop_count() + 200;
            check_memory(logic.bytes() + self.situations.len() * each)?;
            let progress = self.situations[from].progress;
            let state = &self.situations[from].state;
            let mut values = driver.netlist.prepare(logic, state, |_| JUNK);
            for &chosen in &moves {
                let (edge, expected) = ((from, chosen), &unstalled.beats[progress.received]);
                let step = match driver.step(logic, &mut values, progress, chosen, |_| JUNK) {
                    Ok(step) => step,
                    Err(undecided) => return Ok(Some((edge, undecided))),
                };
                let mut outputs = step.beat.iter().flatten().zip(expected);
                if let Some((&actual, _)) = outputs.find(|(actual, expected)| actual != expected) {
                    return Ok(Some((edge, actual)));
                }
                if step.progress.received < driver.beats_out {
                    let state = driver.netlist.next_state(&values);
                    self.arrive(step.progress, state, Some(edge));
                }
            }
        }
        Ok(None)
    }

    fn arrive(&mut self, progress: Progress, state: Vec<Signal>, edge: Option<Edge>) {
        let control = self.control.iter().map(|&flop| state[flop].constant());
        let fresh = self.situations.len();
        let index = *self
            .known
            .entry((progress, control.collect()))
            .or_insert(fresh);
        if index == fresh {
            self.situations.push(Situation {
                progress,
                state,
                first_reached_by: edge,
            });
        } else {
            let disagreement = Signal::unknown(self.disagreements.len() + 1);
            let mut changed = false;
            for (kept, new) in self.situations[index].state.iter_mut().zip(state) {
                if *kept != new && !kept.is_unknown() {
                    let is_older = new.origin().is_some_and(|origin| origin > 0);
                    *kept = if is_older { new } else { disagreement };
                    changed = true;
                }
            }
            if !changed {
                return;
            }
            self.disagreements.extend(edge.map(|edge| (edge, index)));
        }
        self.pending
            .insert((progress.sent + progress.received, index));
    }

    fn schedule(&self, last: Option<Edge>) -> Vec<Move> {
        schedule(last, |index| self.situations[index].first_reached_by)
    }
}
