//! The checks of a textbook encoder or decoder, cycle by cycle.
//!
//! The words and their answers are those that a streaming module gets, here shifted through.

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::FailedData;
use circuit_gen::models::Stepper;
use codes_core::{Decoder, Poly, Symbol, Vector};
use rand::RngExt;

use super::Settings;
use super::decoder::DecoderPlan;
use super::encoder::EncoderPlan;
use super::plan::{Budget, Check, Plan};
use crate::interface::{Codec, Gated};
use crate::report::grouped;
use crate::sim::batch::{Batch, Column, Schedule};
use crate::stimulus::{Random, disguised, random_symbol, word_of};
use crate::vectors::Vectors;

/// Seconds in lock step at an effort of 1.
const SECONDS: f64 = 0.3;
/// The streaming check whose mixture of words serves the lock step, and those that only concern a handshake.
const MIXTURE: &str = "stalls";
const HANDSHAKE: [&str; 3] = ["drain", "reset", "power-up"];

pub struct TextbookPlan<'a> {
    codec: Codec<'a>,
    gated: Gated<'a>,
    streaming: Box<dyn Plan + 'a>,
    effort: f64,
}

/// One word, highest position last.
struct Passage {
    given: Vector,
    sent: Vector,
    fails: bool,
}

#[derive(Clone, Copy)]
struct Cycle {
    rst: bool,
    en: bool,
    is_sending: bool,
    din: Symbol,
}

/// The outputs before one clock edge. What is absent is not compared.
#[derive(Default)]
struct Outputs {
    /// `dout` and `detected`.
    symbols: Option<[Symbol; 2]>,
    register: Option<Vector>,
}

/// A batch in the making.
struct Script {
    cycles: usize,
    inputs: [Column; 4],
    outputs: [Column; 3],
}

impl Script {
    fn new(gated: Gated) -> Self {
        let size = gated.symbol_bits;
        let column = |(port, width)| Column::new(port, width);
        Self {
            cycles: 0,
            inputs: [("rst", 1), ("en", 1), (gated.gate, 1), ("din", size)].map(column),
            outputs: [
                (gated.register, gated.register_bits()),
                ("dout", size),
                ("detected", size),
            ]
            .map(column),
        }
    }

    fn push(&mut self, cycle: Cycle, outputs: Outputs) {
        self.cycles += 1;
        let inputs = [
            cycle.rst.into(),
            cycle.en.into(),
            cycle.is_sending.into(),
            cycle.din,
        ];
        for (column, value) in self.inputs.iter_mut().zip(inputs) {
            column.push(value);
        }
        let [register, symbols @ ..] = &mut self.outputs;
        register.push_word(outputs.register.as_ref());
        for (column, value) in symbols.iter_mut().zip(outputs.symbols.unwrap_or_default()) {
            column.push(value);
            column.cared.push_flag(outputs.symbols.is_some());
        }
    }

    fn finish(self, gated: Gated) -> Batch {
        let mut outputs = Vec::from(self.outputs);
        outputs.truncate(2 + usize::from(gated.is_decoder));
        Batch::new(
            Schedule::Script {
                cycles: self.cycles,
            },
            self.inputs.into(),
            outputs,
        )
    }
}

impl<'a> TextbookPlan<'a> {
    pub fn new(codec: Codec<'a>, settings: &Settings) -> Result<Self> {
        // Whoever wrote it, this circuit leaves no choice about the data of a failed word.
        let mut strict = codec;
        strict.promises.is_foreign = false;
        Ok(Self {
            codec,
            gated: codec
                .gated()
                .expect("its ports were checked against the code"),
            streaming: match codec.is_decoder {
                true => Box::new(DecoderPlan::new(strict, &FailedData::Window, settings)?),
                false => Box::new(EncoderPlan::new(strict, settings)?),
            },
            effort: settings.effort,
        })
    }

    fn passages(&self, batch: &Batch) -> impl Iterator<Item = Passage> {
        let Schedule::Stream {
            blocks, statuses, ..
        } = &batch.schedule
        else {
            unreachable!("a streaming plan makes streams");
        };
        let field = self.gated.g.field();
        (0..*blocks).map(move |block| Passage {
            given: self.codec.input.unpack(
                &batch.inputs[0].values,
                block * self.gated.taken,
                field,
            ),
            sent: self.codec.output.unpack(
                &batch.outputs[0].values,
                block * self.gated.length,
                field,
            ),
            fails: statuses
                .first()
                .is_some_and(|failed| failed.values.get(block, 1) == 1),
        })
    }

    /// A cycle without a shift, with junk on the other inputs.
    fn idle(&self, rst: bool, random: &mut Random) -> Cycle {
        Cycle {
            rst,
            en: rst && random.random(),
            is_sending: random.random(),
            din: random_symbol(self.gated.g.field(), random),
        }
    }

    /// Shift number `shift` of a word, from 0.
    fn shift(&self, passage: &Passage, shift: usize, random: &mut Random) -> Cycle {
        let field = self.gated.g.field();
        let position = self.gated.taken.checked_sub(shift + 1);
        let symbol =
            position.map_or_else(|| random_symbol(field, random), |at| passage.given.get(at));
        Cycle {
            rst: false,
            en: true,
            is_sending: position.is_none(),
            din: disguised(symbol, field, random),
        }
    }

    /// `word` times x^`power`, modulo g(x).
    fn reduced(&self, word: &Vector, power: usize) -> Vector {
        let shifted = Vector::zeros(word.field(), power).concat(word);
        (&Poly::from_vector(shifted) % self.gated.g).to_vector(self.gated.stages)
    }

    /// The words back to back, against their answers and the remainders of whole polynomials.
    fn by_arithmetic(&self, words: &Batch, random: &mut Random) -> Batch {
        let Gated {
            length,
            taken,
            shifts,
            stages,
            is_decoder,
            ..
        } = self.gated;
        let (mut script, field) = (Script::new(self.gated), self.gated.g.field());
        let zero = || Some(Vector::zeros(field, stages));
        script.push(self.idle(true, random), Outputs::default());
        for passage in self.passages(words) {
            for shift in 0..shifts {
                let symbols = |at: usize| {
                    let sent = passage.sent.get(at);
                    [
                        sent,
                        if is_decoder {
                            field.sub(passage.given.get(at), sent)
                        } else {
                            0
                        },
                    ]
                };
                let outputs = Outputs {
                    symbols: Some(shifts - 1 - shift)
                        .filter(|&at| at < length)
                        .map(symbols),
                    register: match shift {
                        0 => zero(),
                        _ => (shift == taken).then(|| self.reduced(&passage.given, length - taken)),
                    },
                };
                script.push(self.shift(&passage, shift, random), outputs);
            }
            if passage.fails {
                let register = Some(self.reduced(&passage.sent, length));
                script.push(
                    self.idle(false, random),
                    Outputs {
                        symbols: None,
                        register,
                    },
                );
                script.push(self.idle(true, random), Outputs::default());
            }
        }
        script.push(
            self.idle(false, random),
            Outputs {
                symbols: None,
                register: zero(),
            },
        );
        script.finish(self.gated)
    }

    /// `count` words with gaps and resets, against every output of the model in every cycle.
    fn by_model(&self, words: &Batch, count: usize, random: &mut Random) -> Batch {
        let passages: Vec<Passage> = self.passages(words).collect();
        let mut cycles = vec![self.idle(true, random)];
        for (number, passage) in passages.iter().cycle().take(count).enumerate() {
            let (gaps, is_cut) = ([0.0, 0.3][number % 2], number % 4 == 2);
            let shifts = if is_cut {
                random.random_range(1..self.gated.shifts)
            } else {
                self.gated.shifts
            };
            for shift in 0..shifts {
                while random.random_bool(gaps) {
                    cycles.push(self.idle(false, random));
                }
                cycles.push(self.shift(passage, shift, random));
            }
            if is_cut || passage.fails {
                cycles.extend([false, true].map(|rst| self.idle(rst, random)));
            }
        }
        cycles.push(self.idle(false, random));

        let (mut script, mut model) = (Script::new(self.gated), self.model());
        for cycle in cycles {
            let register = model.register();
            let register = word_of(self.gated.g.field(), register.len(), |stage| {
                register[stage]
            });
            model.set_sending(cycle.is_sending);
            let symbols = [
                model.clock(cycle.rst, cycle.en, cycle.din),
                model.detected(),
            ];
            let matters = cycle.en && (cycle.is_sending || !self.gated.is_decoder);
            let outputs = Outputs {
                symbols: (matters || !self.codec.promises.is_foreign).then_some(symbols),
                register: Some(register),
            };
            // What shows during a reset depends on its style.
            script.push(
                cycle,
                if cycle.rst {
                    Outputs::default()
                } else {
                    outputs
                },
            );
        }
        script.finish(self.gated)
    }

    fn model(&self) -> Stepper {
        let (g, block_code) = (self.gated.g, self.codec.block_code);
        if !self.gated.is_decoder {
            return Stepper::encoder(g);
        }
        let reference = Decoder::new(&block_code.code, block_code.correction);
        Stepper::decoder(
            g,
            self.gated.length,
            reference.expect("the oracle has one too"),
        )
    }

    fn lock_step<'s>(&'s self, mixture: Check<'s>) -> Check<'s> {
        let Gated {
            shifts,
            stages,
            length,
            ..
        } = self.gated;
        let budget = Budget {
            effort: self.effort.min(1.0),
            item_cost: (shifts * stages * (4000 + length)) as f64,
        };
        let (count, rounds) = (
            (budget.items(SECONDS) as usize).max(4),
            self.effort.ceil() as usize,
        );
        let summary = format!(
            "{} words against the rust-hdl model, registers included, with gaps, junk and resets",
            grouped((count * rounds) as u64)
        );
        Check::new("lock-step", summary, rounds, move |_, random| {
            self.by_model(&(mixture.make)(0, random), count, random)
        })
    }

    fn shifted<'s>(&'s self, check: Check<'s>) -> Check<'s> {
        let make = check.make;
        Check {
            make: Box::new(move |number, random| self.by_arithmetic(&make(number, random), random)),
            ..check
        }
    }
}

impl Plan for TextbookPlan<'_> {
    fn checks(&self) -> Vec<Check<'_>> {
        let mut checks = Vec::new();
        for check in self.streaming.checks() {
            if check.name == MIXTURE {
                checks.insert(0, self.lock_step(check));
            } else if !HANDSHAKE.contains(&check.name) {
                checks.push(self.shifted(check));
            }
        }
        checks
    }

    fn known_answers<'s>(&'s self, vectors: &'s Vectors) -> Option<Check<'s>> {
        Some(self.shifted(self.streaming.known_answers(vectors)?))
    }

    fn stepper(&self) -> Option<Stepper> {
        Some(self.model())
    }
}
