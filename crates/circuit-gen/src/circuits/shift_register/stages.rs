//! One shift of a register that has an adder between its stages.

use askama::Template;
use codes_core::Symbol;

use crate::logic::field::{Arithmetic, Operand, SymbolMap};
use crate::rtl::spell;

/// A register in which stage `i` takes stage `i - 1` plus `taps[i]` times `source`.
pub struct Stages<'a> {
    pub register: &'a str,
    /// The condition on which it shifts.
    pub enable: &'a str,
    /// The register's next value as a polynomial, for the comment above the gates.
    pub formula: String,
    pub taps: Vec<Symbol>,
    pub source: Operand,
    /// What stage 0 takes in place of a stage below it.
    pub entering: Option<Operand>,
    /// A decoder's error value, and the multiple of it that each stage takes as well.
    pub repair: Option<(Operand, Vec<Symbol>)>,
}

#[derive(Template)]
#[template(path = "shift_register/stages.v", escape = "none")]
struct Shift<'a> {
    stages: &'a Stages<'a>,
    /// The constant multipliers, where they need wires of their own.
    network: String,
    cleared: String,
    updates: Vec<String>,
}

impl Stages<'_> {
    /// The clocked block. The caller declares the register.
    pub fn print(&self, gf: &Arithmetic) -> String {
        let (register, length) = (self.register, self.taps.len());
        let name = format!("{register}_next");
        let mut inputs = gf.symbols(register, length);
        inputs.extend(self.entering.clone());
        inputs.push(self.source.clone());
        inputs.extend(self.repair.as_ref().map(|repair| repair.0.clone()));
        let next = gf.express(&name, &self.map(), &inputs);
        let is_whole = !next.network.is_empty() && next.rows.len() == length;
        spell::render(&Shift {
            stages: self,
            updates: if is_whole {
                vec![format!("{register} <= {name};")]
            } else {
                self.stage_by_stage(gf, &next.rows)
            },
            network: next.network,
            cleared: gf.zeros(length),
        })
    }

    fn repair_tap(&self, stage: usize) -> Symbol {
        self.repair.as_ref().map_or(0, |repair| repair.1[stage])
    }

    fn only_shifts(&self, stage: usize) -> bool {
        stage > 0 && self.taps[stage] == 0 && self.repair_tap(stage) == 0
    }

    /// An assignment for each tap, and one for each run of stages between the taps.
    fn stage_by_stage(&self, gf: &Arithmetic, next: &[String]) -> Vec<String> {
        let part = |stages| gf.part(self.register, self.taps.len(), stages);
        let only_shifts = |stage| self.only_shifts(stage);
        let mut sums = next.iter();
        let update = |run: &[usize]| {
            let (low, end) = (run[0], run[0] + run.len());
            let value = if only_shifts(low) {
                part(low - 1..end - 1)
            } else {
                sums.next().expect("each tap has its sum").clone()
            };
            format!("{} <= {value};", part(low..end))
        };
        let stages: Vec<usize> = (0..self.taps.len()).collect();
        stages
            .chunk_by(|&below, &above| only_shifts(below) && only_shifts(above))
            .map(update)
            .collect()
    }

    /// A row for each stage that does more than shift.
    /// Over the stages, then the entering symbol if there is one, then the source and the error.
    fn map(&self) -> SymbolMap {
        let entering = self.entering.as_ref().map(|_| self.taps.len());
        let source = self.taps.len() + entering.iter().count();
        let row = |(stage, &tap): (usize, &Symbol)| {
            let below = stage.checked_sub(1).or(entering).map(|input| (input, 1));
            let added = [(source, tap), (source + 1, self.repair_tap(stage))];
            let added = added.into_iter().filter(|term| term.1 != 0);
            below.into_iter().chain(added).collect()
        };
        let taps = self.taps.iter().enumerate();
        SymbolMap {
            rows: taps
                .filter(|tap| !self.only_shifts(tap.0))
                .map(row)
                .collect(),
        }
    }
}
