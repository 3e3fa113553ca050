//! How words reach the key-equation solvers, and how their solutions reach the search.
//!
//! Each arrangement reads `summed` and the syndrome units' outputs, and drives `load`.

use askama::Template;

use super::folding::Folding;
use super::links::{Bundle, delayed, numbered};
use super::plan::Plan;
use crate::format::phrase;
use crate::logic::counter::Counter;
use crate::rtl::{Module, spell};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrangement {
    /// One solver takes each word as it comes.
    Single,
    /// A block is over sooner than a solver, so several take the blocks in turn.
    Dealt,
    /// The words of an interleaved block queue up for their solver.
    Shared,
}

#[derive(Template)]
#[template(path = "reed_solomon/solvers.v", escape = "none")]
pub struct Solvers<'a> {
    plan: &'a Plan,
    folding: Folding,
    arrangement: Arrangement,
    solver: &'a Module,
    findings: &'a Bundle<'a>,
    solution: Bundle<'a>,
}

impl<'a> Solvers<'a> {
    pub fn new(plan: &'a Plan, folding: Folding, solver: &'a Module, findings: &'a Bundle) -> Self {
        let arrangement = match folding.solvers {
            _ if plan.units * plan.depth > 1 => Arrangement::Shared,
            1 => Arrangement::Single,
            _ => Arrangement::Dealt,
        };
        let solution = Bundle::of(solver);
        Self {
            plan,
            folding,
            arrangement,
            solver,
            findings,
            solution,
        }
    }

    /// The pulse beside a block's first `load`.
    pub fn first_load(&self) -> &'static str {
        match self.arrangement {
            Arrangement::Shared => "closed",
            _ => "load",
        }
    }

    /// The ticks from the one with `summed` to the one with that pulse.
    pub fn latency(&self) -> usize {
        let ticks = self.folding.words(self.plan) * self.folding.ticks;
        match self.arrangement {
            Arrangement::Single => ticks,
            Arrangement::Dealt => ticks + 1,
            Arrangement::Shared => ticks + 3,
        }
    }

    /// What an input of the search unit `unit` is connected to, if it is part of a solution.
    pub fn result(&self, unit: usize, port: &str) -> Option<String> {
        let vector = numbered("solution", unit, self.plan.units);
        match self.arrangement {
            Arrangement::Single => None,
            _ => self.solution.field(&vector, port),
        }
    }

    /// Solver `index` and the wires of its outputs.
    fn solver(&self, index: usize) -> String {
        let count = self.folding.solvers;
        let own = |vector: &str| spell::slice(vector, count, index, 1);
        let link = |port: &str| match (self.arrangement, port) {
            (Arrangement::Single, "start") => "summed".to_owned(),
            (Arrangement::Single, "done") => "load".to_owned(),
            (Arrangement::Dealt, "start") => own("starts"),
            (_, "done") => own("dones"),
            _ if self.solution.has(port) => numbered(port, index, count),
            (Arrangement::Shared, _) => {
                let picked = self.findings.field(&numbered("picked", index, count), port);
                picked.unwrap_or_else(|| port.to_owned())
            }
            _ => port.to_owned(),
        };
        let instance = self
            .solver
            .instance(&numbered("solver", index, count), link);
        format!("{}\n\n{instance}", self.solution.wires(index, count))
    }

    fn finished_solution(&self) -> String {
        let count = self.folding.solvers;
        let offer = |index| {
            let done = spell::replicate(self.solution.bits(), &format!("dones[{index}]"));
            format!("({done} & {})", self.solution.packed(index, count))
        };
        (0..count).map(offer).collect::<Vec<_>>().join(" | ")
    }

    fn counter(&self, name: &str, step: &str) -> String {
        let words = self.folding.words(self.plan);
        Counter::new(name, words, &format!("advance && {step}"))
            .flag(&format!("last_{step}"), words - 1)
            .print()
    }

    fn turn_bits(&self) -> usize {
        spell::bits_for(self.folding.units - 1)
    }

    fn turn(&self, value: usize) -> String {
        spell::decimal(self.turn_bits(), value)
    }

    /// The pulse `pulse`, when it concerns `unit`.
    fn on_turn(&self, pulse: &str, unit: usize) -> String {
        match self.folding.units {
            1 => pulse.to_owned(),
            units => format!("({pulse} && {pulse}_turn == {})", self.turn(unit % units)),
        }
    }

    /// The queue in which a unit's words wait for their solver.
    fn syndrome_queue(&self, unit: usize) -> String {
        let (units, depth) = (self.plan.units, self.plan.depth);
        let step = match depth {
            1 => "advance && filling".to_owned(),
            _ => format!("advance && (filling || {})", self.on_turn("fetch", unit)),
        };
        let source = self.findings.packed(unit, units);
        delayed(
            &numbered("held", unit, units),
            &source,
            self.findings.bits(),
            depth,
            &step,
        )
    }

    /// The register in front of solver `index`, which takes the head of its units' queues in turn.
    fn pick(&self, index: usize) -> String {
        fn choose(heads: &[String], bits: usize) -> String {
            if let [head] = heads {
                return head.clone();
            }
            let (low, high) = heads.split_at(heads.len().next_power_of_two() / 2);
            let bit = spell::slice("fetch_turn", bits, low.len().ilog2() as usize, 1);
            let side = |heads: &[String]| match heads.len() {
                1 => choose(heads, bits),
                _ => format!("({})", choose(heads, bits)),
            };
            format!("{bit} ? {} : {}", side(high), side(low))
        }
        let (units, each) = (self.plan.units, self.folding.units);
        let served = index * each..units.min((index + 1) * each);
        let heads: Vec<String> = served.map(|unit| numbered("held", unit, units)).collect();
        let name = numbered("picked", index, self.folding.solvers);
        let head = choose(&heads, self.turn_bits());
        delayed(&name, &head, self.findings.bits(), 1, "advance && fetch")
    }

    /// The queue in which a unit's solutions wait for the rest of the block.
    fn solution_queue(&self, unit: usize) -> String {
        let (units, depth) = (self.plan.units, self.plan.depth);
        let step = match depth {
            1 => format!("advance && {}", self.on_turn("done", unit)),
            _ => format!("advance && (load || {})", self.on_turn("done", unit)),
        };
        let source = self
            .solution
            .packed(unit / self.folding.units, self.folding.solvers);
        delayed(
            &numbered("solution", unit, units),
            &source,
            self.solution.bits(),
            depth,
            &step,
        )
    }
}
