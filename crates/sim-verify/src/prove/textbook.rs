//! The specification of a textbook encoder or decoder.

use std::rc::Rc;

use circuit_gen::internal::errors::Result;
use codes_core::{Poly, Vector};

use super::blocks::Spec;
use super::claim::Claim;
use super::driver::Driver;
use super::logic::{Logic, Signal};
use super::netlist::Netlist;
use super::registers::always_ready;
use super::specification::{Judge, Obligation, Specification, depth};
use super::words::{Word, at_least};
use crate::interface::{Codec, Gated};

/// A second word squares the number of error patterns, so by default only short codes get one.
const LONGEST_PAIRED_BITS: usize = 12;

/// One word's variables.
struct Given {
    message: Word,
    codeword: Word,
    /// Zero for an encoder.
    errors: Word,
    /// What is shifted in.
    input: Word,
}

/// What the ports showed of one word.
struct Seen {
    output: Word,
    /// Empty for an encoder.
    detected: Word,
    /// The register once the word is in, and after the last shift.
    held: Word,
    left: Word,
}

#[derive(Clone, Copy)]
struct Circuit<'a> {
    codec: &'a Codec<'a>,
    gated: Gated<'a>,
}

type Rule<'a> = fn(Circuit<'a>, &mut Logic, &Given, Seen) -> Obligation;

pub fn specification<'a>(
    logic: &mut Logic,
    codec: &'a Codec<'a>,
    netlist: &'a Netlist,
    count: Option<usize>,
) -> Result<Specification<'a>> {
    Spec(codec).check_size()?;
    let gated = codec
        .gated()
        .expect("its ports were checked against the code");
    let circuit = Circuit { codec, gated };
    let is_short = gated.length * gated.symbol_bits <= LONGEST_PAIRED_BITS;
    let count = count.unwrap_or(if is_short { 2 } else { 1 });
    let words: Rc<[Given]> = (0..count).map(|_| circuit.given(logic)).collect();
    let extent = match count {
        1 => "the first word".to_owned(),
        _ => format!("the first {count} words"),
    };
    let claim = |name, statement: &str, assumes: Option<String>, rule: Rule<'a>| {
        let words = Rc::clone(&words);
        let judge: Judge = Box::new(move |logic, beats| {
            // After a failure the circuit needs a reset.
            let mut all_correctable = Signal::TRUE;
            let oblige = |(index, given): (usize, &Given)| {
                let seen = circuit.seen(&beats[index * gated.shifts..]);
                let mut obligation = rule(circuit, logic, given, seen);
                obligation.assumption = logic.and(obligation.assumption, all_correctable);
                let correctable = circuit.is_correctable(logic, &given.errors);
                all_correctable = logic.and(all_correctable, correctable);
                obligation
            };
            words.iter().enumerate().map(oblige).collect()
        });
        let (statement, depth) = (statement.to_owned(), depth(&extent));
        (
            Claim {
                name,
                statement,
                assumes,
                depth,
            },
            judge,
        )
    };
    let claims = if gated.is_decoder {
        let corrects = "for every message and every correctable error pattern, the register forms the\n\
            syndrome and ends as zero, dout gives the codeword and detected the errors";
        let flags = "for every received word, if the register ends as zero, dout gives a codeword that\n\
            differs from it by a correctable pattern";
        let earlier = "the words before it were correctable";
        let assumes = format!("{}; {earlier}", Spec(codec).assumption());
        vec![
            claim("correction", corrects, Some(assumes), Circuit::corrects),
            claim("verdict", flags, Some(earlier.to_owned()), Circuit::flags),
        ]
    } else {
        let encodes = "for every message, the register forms the remainder and ends as zero, and dout\n\
            gives the codeword";
        vec![claim("encoding", encodes, None, Circuit::corrects)]
    };
    Ok(Specification {
        driver: circuit.driver(netlist, &words)?,
        extent,
        claims,
    })
}

impl<'a> Circuit<'a> {
    fn given(self, logic: &mut Logic) -> Given {
        let code = self.codec.code();
        let message = Word::any(logic, code.field(), code.k(), Logic::message_variable);
        let codeword = message.through(logic, |message| code.encode(message));
        let (errors, input) = if self.gated.is_decoder {
            let errors = Word::any(logic, code.field(), code.n(), Logic::variable);
            (errors.clone(), codeword.plus(logic, &errors))
        } else {
            (
                Word::constant(&Vector::zeros(code.field(), code.n())),
                message.clone(),
            )
        };
        Given {
            message,
            codeword,
            errors,
            input,
        }
    }

    fn driver(self, netlist: &'a Netlist, words: &[Given]) -> Result<Driver<'a>> {
        let (gated, size) = (self.gated, self.gated.symbol_bits);
        let (gate, din) = (netlist.bit(gated.gate)?, netlist.bus("din", size)?);
        let mut data_out = [
            netlist.bus(gated.register, gated.register_bits())?,
            netlist.bus("dout", size)?,
        ]
        .concat();
        if gated.is_decoder {
            data_out.extend(netlist.bus("detected", size)?);
        }
        let taking = |symbol: &[Signal]| -> Vec<_> {
            let bits = din.iter().copied().zip(symbol.iter().copied());
            bits.chain([(gate, Signal::FALSE)]).collect()
        };
        let mut beats = Vec::new();
        for given in words {
            beats.extend(given.input.symbols().rev().map(taking));
            beats.extend((gated.taken..gated.shifts).map(|_| vec![(gate, Signal::TRUE)]));
        }
        // One more shift shows the register after the last word.
        beats.push(taking(&vec![Signal::FALSE; size]));
        Ok(Driver {
            netlist,
            reset: netlist.bit("rst")?,
            input: always_ready(netlist, "en")?,
            output: always_ready(netlist, "en")?,
            beats_out: beats.len(),
            patience: beats.len(),
            beats,
            data_in: din,
            data_out,
            verdict: None,
        })
    }

    /// `beats` start with the word's first shift.
    fn seen(self, beats: &[Vec<Signal>]) -> Seen {
        let Gated {
            shifts,
            length,
            taken,
            symbol_bits,
            ..
        } = self.gated;
        let register = self.gated.register_bits();
        let word = |bits| Word {
            field: self.gated.g.field().clone(),
            bits,
        };
        let sent = |offset: usize| {
            let symbols = beats[shifts - length..shifts].iter().rev();
            word(
                symbols
                    .flat_map(|beat| beat.iter().skip(offset).take(symbol_bits))
                    .copied()
                    .collect(),
            )
        };
        Seen {
            output: sent(register),
            detected: sent(register + symbol_bits),
            held: word(beats[taken][..register].to_vec()),
            left: word(beats[shifts][..register].to_vec()),
        }
    }

    fn is_correctable(self, logic: &mut Logic, errors: &Word) -> Signal {
        if !self.gated.is_decoder {
            return Signal::TRUE;
        }
        let wrong = errors.support(logic);
        Spec(self.codec).is_correctable(logic, &wrong, &vec![Signal::FALSE; wrong.len()])
    }

    /// `word`, filled up to the code's length with zeros at its low end, modulo g(x).
    fn remainder(self, logic: &mut Logic, word: &Word) -> Word {
        let Gated {
            g, length, stages, ..
        } = self.gated;
        word.through(logic, |word| {
            let dividend = Vector::zeros(g.field(), length - word.len()).concat(word);
            (&Poly::from_vector(dividend) % g).to_vector(stages)
        })
    }

    fn shown(self, given: &Given, seen: Seen) -> Vec<(&'static str, Word)> {
        let mut shown = vec![
            ("message", given.message.clone()),
            ("codeword", given.codeword.clone()),
        ];
        shown.extend(
            self.gated
                .is_decoder
                .then(|| ("errors", given.errors.clone())),
        );
        shown.extend([
            ("dout", seen.output),
            (self.gated.register, seen.held),
            ("final register", seen.left),
        ]);
        shown
    }

    fn corrects(self, logic: &mut Logic, given: &Given, seen: Seen) -> Obligation {
        let held = self.remainder(logic, &given.input);
        let faults = [
            logic.differ(&seen.output.bits, &given.codeword.bits),
            logic.differ(
                &seen.detected.bits,
                &given.errors.bits[..seen.detected.bits.len()],
            ),
            logic.differ(&seen.held.bits, &held.bits),
            logic.any(seen.left.bits.iter().copied()),
        ];
        let (wrong, most) = (given.errors.support(logic), self.codec.most_errors());
        let heaviest = (
            at_least(logic, &wrong, most)[most],
            vec![("errors", given.errors.clone())],
        );
        Obligation {
            assumption: self.is_correctable(logic, &given.errors),
            witness: self.gated.is_decoder.then_some(heaviest),
            violation: logic.any(faults),
            shown: self.shown(given, seen),
        }
    }

    fn flags(self, logic: &mut Logic, given: &Given, seen: Seen) -> Obligation {
        let stray = self.remainder(logic, &seen.output);
        let changed = given.input.minus(logic, &seen.output);
        let is_near = self.is_correctable(logic, &changed);
        let is_unsound = logic.any(stray.bits.into_iter().chain([!is_near]));
        let is_marked = logic.any(seen.left.bits.iter().copied());
        // Every word is a codeword plus a pattern on the lowest n - k positions.
        let higher = given.errors.support(logic).split_off(self.gated.stages);
        Obligation {
            assumption: !logic.any(higher),
            witness: None,
            violation: logic.and(!is_marked, is_unsound),
            shown: self.shown(given, seen),
        }
    }
}
