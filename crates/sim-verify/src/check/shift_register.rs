//! The checks of a multiplier or divider, cycle by cycle.

use circuit_gen::models::Stepper;
use codes_core::{Poly, Symbol, Vector};
use rand::RngExt;

use super::plan::{Budget, Check, Plan, VECTORS};
use crate::report::grouped;
use crate::sim::batch::{Batch, Column, Schedule};
use crate::stimulus::{Random, disguised, nonzero_symbol, random_symbol, word_of};
use crate::vectors::{Heading, Row, Vectors};

/// Seconds for each of the two checks at an effort of 1.
const SECONDS: f64 = 0.04;
const BATCHES: usize = 4;

pub struct ShiftRegisterPlan<'a> {
    pub g: &'a Poly,
    pub divides: bool,
    pub effort: f64,
    /// Someone else's `dout` may show anything in a cycle without a shift.
    pub is_foreign: bool,
}

#[derive(Clone, Copy)]
struct Cycle {
    rst: bool,
    en: bool,
    symbol: Symbol,
    /// `symbol`, or a value outside the field that stands for it.
    din: Symbol,
}

/// The outputs before one clock edge. What is absent is not compared.
#[derive(Default)]
struct Outputs {
    dout: Option<Symbol>,
    remainder: Option<Vector>,
}

impl ShiftRegisterPlan<'_> {
    fn degree(&self) -> usize {
        self.g.degree().unwrap_or(0)
    }

    /// Polynomials between resets: dense, sparse, or followed by zeros, and with or without gaps.
    fn cycles(&self, count: usize, random: &mut Random) -> Vec<Cycle> {
        let (field, degree) = (self.g.field(), self.degree());
        let mut cycles = Vec::new();
        while cycles.len() < count {
            let busy = [1.0, 1.0, 0.9, 0.5][random.random_range(0..4)];
            let density = [1.0, 1.0, 1.0, 0.1][random.random_range(0..4)];
            let shortest = if cycles.is_empty() { 2 * degree + 8 } else { 1 };
            let length = random.random_range(shortest..=3 * degree + 16);
            for index in 0..=length + [0, degree][random.random_range(0..2)] {
                let en = random.random_bool(if index == 0 { 0.5 } else { busy });
                let symbol = match index {
                    1 => nonzero_symbol(field, random),
                    _ if en && (index > length || !random.random_bool(density)) => 0,
                    _ => random_symbol(field, random),
                };
                cycles.push(Cycle {
                    rst: index == 0,
                    en,
                    symbol,
                    din: disguised(symbol, field, random),
                });
            }
        }
        cycles
    }

    /// The outputs from one reset to the next, by multiplying and dividing whole polynomials.
    fn by_arithmetic(&self, frame: &[Cycle]) -> Vec<Outputs> {
        let (field, degree) = (self.g.field(), self.degree());
        let shifts = |cycle: &Cycle| cycle.en && !cycle.rst;
        let fed: Vec<Symbol> = frame
            .iter()
            .filter(|c| shifts(c))
            .map(|c| c.symbol)
            .collect();
        let mut power = fed.len();
        let input = Poly::from_vector(word_of(field, power, |i| fed[power - 1 - i]));
        let (result, lead) = if self.divides {
            (input.div_rem(self.g).0, 0)
        } else {
            (&input * self.g, degree)
        };
        let mut remainder = Vector::zeros(field, degree);
        let outputs = |cycle: &Cycle| {
            let before = (self.divides && !cycle.rst).then(|| remainder.clone());
            power -= usize::from(shifts(cycle));
            if shifts(cycle) && self.divides {
                let longer = word_of(field, 1, |_| cycle.symbol).concat(&remainder);
                remainder = (&Poly::from_vector(longer) % self.g).to_vector(degree);
            }
            Outputs {
                dout: shifts(cycle).then(|| result.coefficient(power + lead)),
                remainder: before,
            }
        };
        frame.iter().map(outputs).collect()
    }

    fn model(&self) -> Stepper {
        if self.divides {
            Stepper::divider(self.g)
        } else {
            Stepper::multiplier(self.g)
        }
    }

    fn by_model(&self, cycles: &[Cycle]) -> Vec<Outputs> {
        let mut model = self.model();
        let outputs = |cycle: &Cycle| {
            let remainder = self.divides.then(|| {
                let register = model.register();
                word_of(self.g.field(), self.degree(), |stage| register[stage])
            });
            let dout = Some(model.clock(cycle.rst, cycle.en, cycle.din));
            Outputs {
                dout: dout.filter(|_| !self.is_foreign || (cycle.en && !cycle.rst)),
                remainder: remainder.filter(|_| !(self.is_foreign && cycle.rst)),
            }
        };
        let mut outputs: Vec<Outputs> = cycles.iter().map(outputs).collect();
        // Until the first reset has acted, the hardware holds anything.
        outputs[0] = Outputs::default();
        outputs
    }

    fn batch(&self, cycles: &[Cycle], outputs: &[Outputs]) -> Batch {
        let size = self.g.field().symbol_bits();
        let mut inputs = [("rst", 1), ("en", 1), ("din", size)].map(|(p, w)| Column::new(p, w));
        for cycle in cycles {
            inputs[0].push(cycle.rst);
            inputs[1].push(cycle.en);
            inputs[2].push(cycle.din);
        }
        let mut dout = Column::new("dout", size);
        let mut remainder = Column::new("remainder", self.degree() * size);
        for row in outputs {
            dout.push(row.dout.unwrap_or(0));
            dout.cared.push_flag(row.dout.is_some());
            remainder.push_word(row.remainder.as_ref());
        }
        let outputs = [Some(dout), self.divides.then_some(remainder)];
        let schedule = Schedule::Script {
            cycles: cycles.len(),
        };
        Batch::new(
            schedule,
            inputs.into(),
            outputs.into_iter().flatten().collect(),
        )
    }

    /// The user's polynomials, each after a reset, and the results that the user expects.
    fn known(&self, rows: &[&Row]) -> Batch {
        let (mut cycles, mut outputs) = (Vec::new(), Vec::new());
        let mut push = |rst, en, symbol, expected| {
            let din = symbol;
            cycles.push(Cycle {
                rst,
                en,
                symbol,
                din,
            });
            outputs.push(expected);
        };
        for row in rows {
            let (heading, trailing_zeros) = if self.divides {
                (Heading::Quotient, 0)
            } else {
                (Heading::Product, self.degree())
            };
            let result = row.get(heading).cloned().map(Poly::from_vector);
            let zeros = Vector::zeros(self.g.field(), trailing_zeros);
            let fed = zeros.concat(&row[Heading::Input]);
            // Leading zeros give an expected result that is too long the chance to disagree.
            let longest = row.get(heading).map_or(0, Vector::len).max(fed.len());
            push(true, false, 0, Outputs::default());
            for (power, symbol) in fed.slice(0..longest).iter().enumerate().rev() {
                let dout = result.as_ref().map(|result| result.coefficient(power));
                push(
                    false,
                    true,
                    symbol,
                    Outputs {
                        dout,
                        remainder: None,
                    },
                );
            }
            let remainder = row.get(Heading::Remainder).cloned();
            push(
                false,
                false,
                0,
                Outputs {
                    dout: None,
                    remainder,
                },
            );
        }
        self.batch(&cycles, &outputs)
    }

    /// The cycles for each of `batches` batches, at `cost` nanoseconds a bit of the register.
    fn length(&self, batches: usize, cost: f64) -> usize {
        let bits = self.degree() * self.g.field().symbol_bits();
        let budget = Budget {
            effort: self.effort.min(1.0),
            item_cost: 300.0 + cost * bits as f64,
        };
        (budget.items(SECONDS) as usize / batches).max(32)
    }
}

impl Plan for ShiftRegisterPlan<'_> {
    fn checks(&self) -> Vec<Check<'_>> {
        let rounds = self.effort.ceil() as usize;
        let summary = |cycles: usize, against: &str| {
            format!(
                "at least {} cycles against {against}",
                grouped((cycles * rounds) as u64)
            )
        };
        let length = self.length(BATCHES, 2.0);
        let arithmetic = move |_, random: &mut Random| {
            let cycles = self.cycles(length, random);
            let frames = cycles.chunk_by(|_, next| !next.rst);
            let outputs: Vec<Outputs> = frames.flat_map(|f| self.by_arithmetic(f)).collect();
            self.batch(&cycles, &outputs)
        };
        let in_step = self.length(1, 2000.0);
        let lock_step = move |_, random: &mut Random| {
            let mut cycles = self.cycles(in_step, random);
            cycles.truncate(in_step.max(self.degree() + 16));
            self.batch(&cycles, &self.by_model(&cycles))
        };
        let whole = "polynomial arithmetic, with gaps, junk, resets and random power-up";
        vec![
            Check::new(
                "arithmetic",
                summary(BATCHES * length, whole),
                BATCHES * rounds,
                arithmetic,
            ),
            Check::new(
                "lock-step",
                summary(in_step, "the rust-hdl model"),
                rounds,
                lock_step,
            ),
        ]
    }

    fn stepper(&self) -> Option<Stepper> {
        Some(self.model())
    }

    fn known_answers<'s>(&'s self, vectors: &'s Vectors) -> Option<Check<'s>> {
        let results: &[Heading] = if self.divides {
            &[Heading::Quotient, Heading::Remainder]
        } else {
            &[Heading::Product]
        };
        let rows: Vec<&Row> = vectors.with(results).collect();
        let summary = vectors.summary(rows.len());
        (!rows.is_empty()).then(|| Check::new(VECTORS, summary, 1, move |_, _| self.known(&rows)))
    }
}
