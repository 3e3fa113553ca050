//! One shift of a register that has an adder between its stages.

use codes_core::Symbol;

use crate::hardware::arithmetic::{Arithmetic, Operand, SymbolMap};

/// A register in which stage `i` takes stage `i - 1` plus `taps[i]` times `source`.
pub struct Stages<'a> {
    pub register: &'a str,
    pub taps: Vec<Symbol>,
    pub source: Operand,
    /// What stage 0 takes in place of a stage below it.
    pub entering: Option<Operand>,
}

/// A shift as Verilog.
pub struct Shift {
    /// The constant multipliers, where they need wires of their own.
    pub network: String,
    /// The assignments of the clocked block, stage 0 first.
    pub updates: Vec<String>,
}

impl Stages<'_> {
    pub fn print(&self, gf: &Arithmetic) -> Shift {
        let (register, length) = (self.register, self.taps.len());
        let name = format!("{register}_next");
        let mut inputs = gf.symbols(register, length);
        inputs.extend(self.entering.clone());
        inputs.push(self.source.clone());
        let next = gf.express(&name, &self.map(), &inputs);
        if !next.network.is_empty() {
            return Shift {
                network: format!(
                    "// Each stage takes the one below it, plus its tap times {}.\n{}",
                    self.source, next.network
                ),
                updates: vec![format!("{register} <= {name};")],
            };
        }
        let only_shifts = |stage: usize| stage > 0 && self.taps[stage] == 0;
        let stages: Vec<usize> = (0..length).collect();
        let update = |run: &[usize]| {
            let (low, end) = (run[0], run[0] + run.len());
            let value = if only_shifts(low) {
                gf.part(register, length, low - 1..end - 1)
            } else {
                next.rows[low].clone()
            };
            format!("{} <= {value};", gf.part(register, length, low..end))
        };
        Shift {
            network: String::new(),
            updates: stages
                .chunk_by(|&below, &above| only_shifts(below) && only_shifts(above))
                .map(update)
                .collect(),
        }
    }

    /// Over the stages, then the entering symbol if there is one, then the source.
    fn map(&self) -> SymbolMap {
        let entering = self.entering.as_ref().map(|_| self.taps.len());
        let source = self.taps.len() + entering.iter().count();
        let row = |(stage, &tap): (usize, &Symbol)| {
            let below = stage.checked_sub(1).or(entering).map(|input| (input, 1));
            below
                .into_iter()
                .chain((tap != 0).then_some((source, tap)))
                .collect()
        };
        SymbolMap {
            rows: self.taps.iter().enumerate().map(row).collect(),
        }
    }
}
