//! Questions to ABC, the solver that comes with Yosys.

use std::collections::HashSet;

use circuit_gen::internal::errors::{Error, Result};

use super::aiger::{self, Latch, Problem};
use super::exhaustive::{self, Trial};
use super::logic::{Assignment, Logic, Signal};
use crate::tools::process::{self, Deadline};
use crate::tools::{self, ABC};

/// An ABC script and the words by which it answers. Anything else is no answer.
struct Engine {
    script: &'static str,
    never: &'static str,
    found: &'static str,
}

const SAT: Engine = Engine {
    script: "dsat; write_cex witness.txt",
    never: "UNSATISFIABLE",
    found: "SATISFIABLE",
};
const BRIEF_SAT: Engine = Engine {
    script: "dsat -C 5000; write_cex witness.txt",
    ..SAT
};
const DECISION_DIAGRAM: Engine = Engine {
    script: "collapse -B 200000; strash; dsat; write_cex witness.txt",
    ..SAT
};
const REACHABILITY: Engine = Engine {
    script: "pdr; write_cex -a witness.txt",
    never: "Property proved",
    found: "was asserted in frame",
};

const HELP: &str = "check that yosys-abc is the one that came with Yosys 0.23 or later";

#[derive(Default)]
pub struct Solver {
    /// The blocks of a stream give one and the same problem, but for the names of its variables.
    unsatisfiable: HashSet<Vec<u8>>,
}

impl Solver {
    /// Values of the variables that make both formulas 1, or `None` if there are none.
    pub fn satisfy(
        &mut self,
        logic: &mut Logic,
        assumption: Signal,
        condition: Signal,
        deadline: Deadline,
    ) -> Result<Option<Assignment>> {
        let goal = logic.and(assumption, condition);
        if let Some(constant) = goal.constant() {
            return Ok(constant.then(|| logic.evaluate(&[])));
        }
        let problem = aiger::problem(logic, goal, &[]);
        if self.unsatisfiable.contains(&problem.bytes) {
            return Ok(None);
        }
        let by = |engine| {
            let witness = ask(engine, &problem, deadline)?;
            Ok(witness.map(|digits| ones(&problem, digits.trim())))
        };
        let solution = by(&BRIEF_SAT).or_else(|_: Error| {
            match exhaustive::try_all(logic, assumption, goal, deadline)? {
                Trial::Never => Ok(None),
                Trial::Found(ones) => Ok(Some(ones)),
                Trial::TooMany => by(&DECISION_DIAGRAM).or_else(|_| by(&SAT)),
            }
        })?;
        let Some(ones) = solution else {
            self.unsatisfiable.insert(problem.bytes);
            return Ok(None);
        };
        let assignment = logic.evaluate(&ones);
        match assignment.of(goal) {
            true => Ok(Some(assignment)),
            false => Err(Error::new("ABC's solution does not hold", HELP)),
        }
    }
}

/// For each cycle, the variables that are 1 on a way to make `goal` 1; `None` if it never is.
pub fn reach(
    logic: &Logic,
    goal: Signal,
    latches: &[Latch],
    deadline: Deadline,
) -> Result<Option<Vec<Vec<Signal>>>> {
    if goal == Signal::FALSE {
        return Ok(None);
    }
    let problem = aiger::problem(logic, goal, latches);
    let witness = ask(&REACHABILITY, &problem, deadline)?;
    // The first line holds the latches.
    let cycles = |text: String| {
        text.lines()
            .skip(1)
            .map(|line| ones(&problem, line))
            .collect()
    };
    Ok(witness.map(cycles))
}

fn ones(problem: &Problem, digits: &str) -> Vec<Signal> {
    let values = problem.inputs.iter().zip(digits.chars());
    values
        .filter_map(|(&input, digit)| (digit == '1').then_some(input))
        .collect()
}

fn ask(engine: &Engine, problem: &Problem, deadline: Deadline) -> Result<Option<String>> {
    let folder = tools::scratch()?;
    tools::write(&folder.path().join("problem.aig"), &problem.bytes)?;
    let mut abc = ABC.command()?;
    abc.current_dir(folder.path());
    abc.args([
        "-s",
        "-c",
        &format!("read_aiger problem.aig; {}", engine.script),
    ]);
    let output = process::succeed(&mut abc, deadline, HELP)?;
    let said = String::from_utf8_lossy(&output.stdout);
    if said.contains(engine.never) {
        Ok(None)
    } else if said.contains(engine.found) {
        tools::read(&folder.path().join("witness.txt")).map(Some)
    } else {
        let said = process::last_lines(&output.stdout);
        Err(Error::new(format!("ABC gave no answer:\n{said}"), HELP))
    }
}
