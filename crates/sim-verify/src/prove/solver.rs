//! Questions to ABC, the solver that comes with Yosys.

use std::collections::HashSet;

use circuit_gen::internal::error::{Error, Result};

use super::aiger::{self, Latch, Problem};
use super::logic::{Assignment, Logic, Signal};
use crate::process::{self, Deadline};
use crate::tool::{self, ABC};

/// ABC scripts to try in turn, and the words by which they answer. Anything else is no answer.
struct Engine {
    scripts: &'static [&'static str],
    never: &'static str,
    found: &'static str,
}

/// Decision diagrams often settle a message that has not cancelled, on which SAT is slow.
const SATISFIABILITY: Engine = Engine {
    scripts: &[
        "dsat -C 10000; write_cex witness.txt",
        "collapse -B 200000; strash; dsat; write_cex witness.txt",
        "dsat; write_cex witness.txt",
    ],
    never: "UNSATISFIABLE",
    found: "SATISFIABLE",
};

const REACHABILITY: Engine = Engine {
    scripts: &["pdr; write_cex -a witness.txt"],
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
    /// Values of the variables that make `goal` 1, or `None` if there are none.
    pub fn satisfy(
        &mut self,
        logic: &Logic,
        goal: Signal,
        deadline: Deadline,
    ) -> Result<Option<Assignment>> {
        if let Some(constant) = goal.constant() {
            return Ok(constant.then(|| logic.evaluate(&[])));
        }
        let problem = aiger::problem(logic, goal, &[]);
        if self.unsatisfiable.contains(&problem.bytes) {
            return Ok(None);
        }
        let Some(witness) = ask(&SATISFIABILITY, &problem, deadline)? else {
            self.unsatisfiable.insert(problem.bytes);
            return Ok(None);
        };
        let assignment = logic.evaluate(&ones(&problem, witness.trim()));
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
    let folder = tool::scratch()?;
    tool::write(&folder.path().join("problem.aig"), &problem.bytes)?;
    let mut complaint = String::new();
    for script in engine.scripts {
        let mut abc = ABC.command()?;
        abc.current_dir(folder.path());
        abc.args(["-s", "-c", &format!("read_aiger problem.aig; {script}")]);
        let output = process::run(&mut abc, deadline)?;
        let said = String::from_utf8_lossy(&output.stdout);
        if output.status.success() && said.contains(engine.never) {
            return Ok(None);
        }
        if output.status.success() && said.contains(engine.found) {
            return tool::read(&folder.path().join("witness.txt")).map(Some);
        }
        complaint = process::last_lines(&[output.stdout, output.stderr].concat());
    }
    Err(Error::new(
        format!("ABC gave no answer:\n{complaint}"),
        HELP,
    ))
}
