//! The specification of an encoder or decoder.

use std::rc::Rc;

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::Output;
use codes_core::{Correction, Field, Vector};

use super::claim::Claim;
use super::driver::{Driver, Handshake, Verdict};
use super::logic::{Logic, Signal};
use super::netlist::{Net, Netlist};
use super::specification::{Judge, Obligation, Specification, depth};
use super::words::{Word, at_least, number};
use crate::interface::Codec;

/// The formulas of a longer block would not fit in memory.
const LONGEST_BLOCK_BITS: usize = 4096;

/// One block's variables.
pub struct Block {
    message: Word,
    /// As a decoder sends it on: in the wire's basis, without masks.
    codeword: Word,
    /// With both masks.
    on_wire: Word,
    pub mask: Word,
    errors: Word,
    erased: Word,
}

/// A block as it came out.
struct Delivered {
    word: Word,
    spare_lanes_set: Signal,
    failed: Signal,
    count: Word,
}

#[derive(Clone, Copy)]
pub struct Spec<'a>(pub &'a Codec<'a>);

pub fn specification<'a>(
    logic: &mut Logic,
    codec: &'a Codec<'a>,
    netlist: &'a Netlist,
    count: usize,
) -> Result<Specification<'a>> {
    let spec = Spec(codec);
    spec.check_size()?;
    let blocks: Rc<[Block]> = (0..count).map(|_| spec.block(logic)).collect();
    let driver = spec.driver(logic, netlist, &blocks)?;
    let extent = format!("the first {count} blocks");
    let claims = spec.claims(blocks, &depth(&extent));
    Ok(Specification {
        driver,
        extent,
        claims,
    })
}

type Rule<'a> = fn(Spec<'a>, &mut Logic, &Block, Delivered) -> Obligation;

impl<'a> Spec<'a> {
    pub fn check_size(self) -> Result<()> {
        let code = self.0.code();
        Word::check_field(code.field())?;
        if code.n() * code.field().symbol_bits() > LONGEST_BLOCK_BITS {
            let cause = format!("a block has more than {LONGEST_BLOCK_BITS} bits");
            return Err(Error::new(cause, "simulate the core with `sim-verify run`"));
        }
        Ok(())
    }

    /// The claims about `blocks`, which come out in their order.
    pub fn claims(self, blocks: Rc<[Block]>, depth: &str) -> Vec<(Claim, Judge<'a>)> {
        let (spec, codec) = (self, self.0);
        let claim = |name, statement: &str, assumes, rule: Rule<'a>| {
            let blocks = Rc::clone(&blocks);
            let judge: Judge = Box::new(move |logic, beats| {
                let outputs = beats.chunks(codec.promises.out_beats);
                let oblige = |(block, beats)| {
                    let answer = spec.answer(logic, beats);
                    rule(spec, logic, block, answer)
                };
                blocks.iter().zip(outputs).map(oblige).collect()
            });
            let claim = Claim {
                name,
                statement: statement.to_owned(),
                assumes,
                depth: depth.to_owned(),
            };
            (claim, judge)
        };
        if codec.is_decoder {
            let corrects = "for every message and every correctable error pattern, the output is what was\n\
            sent, m_failed is 0 and m_errors is the number of errors";
            let flags = "for every received word, unless m_failed is 1, the output stands for a codeword that\n\
            differs from it by a correctable pattern of m_errors errors";
            let assumes = format!("{}; the other blocks may hold anything", spec.assumption());
            vec![
                claim("correction", corrects, Some(assumes), Spec::corrects),
                claim("verdict", flags, None, Spec::flags),
            ]
        } else {
            let encodes = "for every message, the output is its codeword";
            vec![claim("encoding", encodes, None, Spec::encodes)]
        }
    }

    /// The word of `block` that goes in.
    pub fn offered(self, logic: &mut Logic, block: &Block) -> Word {
        match self.0.is_decoder {
            true => block.on_wire.plus(logic, &block.errors),
            false => block.message.clone(),
        }
    }

    pub fn block(self, logic: &mut Logic) -> Block {
        let (codec, binary) = (self.0, Field::binary());
        let (block_code, code) = (codec.block_code, codec.code());
        let message = Word::any(logic, code.field(), code.k(), Logic::message_variable);
        let mask_bits = codec.mask_bits().unwrap_or(0);
        let mask = Word::any(logic, &binary, mask_bits, Logic::message_variable);
        let masked = message.through(logic, |message| block_code.encode(message));
        let erased = match codec.takes_erasures() {
            true => Word::any(logic, &binary, code.n(), Logic::variable),
            false => Word::constant(&Vector::zeros(&binary, code.n())),
        };
        Block {
            codeword: self.encode(logic, &message),
            on_wire: masked.plus(logic, &mask),
            errors: Word::any(logic, code.field(), code.n(), Logic::variable),
            message,
            mask,
            erased,
        }
    }

    fn encode(self, logic: &mut Logic, message: &Word) -> Word {
        let block_code = self.0.block_code;
        let encode =
            |m: &Vector| block_code.to_wire(&block_code.code.encode(&block_code.from_wire(m)));
        message.through(logic, encode)
    }

    fn driver(
        self,
        logic: &mut Logic,
        netlist: &'a Netlist,
        blocks: &[Block],
    ) -> Result<Driver<'a>> {
        let (codec, promises) = (self.0, self.0.promises);
        let packing = codec.input;
        let optional =
            |name, width: Option<usize>| width.map_or(Ok(Vec::new()), |w| netlist.bus(name, w));
        let data = netlist.bus("s_axis_tdata", packing.bits())?;
        let mask = optional("s_xor_mask", codec.mask_bits())?;
        let erased = optional("s_erased", codec.takes_erasures().then_some(packing.lanes))?;
        let positions: Vec<Option<usize>> = codec.input.positions().collect();
        let mut beats = Vec::new();
        for block in blocks {
            let word = self.offered(logic, block);
            for lanes in positions.chunks(packing.lanes) {
                let mut beat: Vec<(Net, Signal)> =
                    mask.iter().copied().zip(block.mask.bits.clone()).collect();
                for (lane, position) in lanes.iter().enumerate() {
                    let Some(position) = *position else { continue };
                    let nets = data[lane * packing.symbol_bits..].iter().copied();
                    beat.extend(nets.zip(word.symbol(position).iter().copied()));
                    beat.extend(
                        erased
                            .get(lane)
                            .map(|&net| (net, block.erased.bits[position])),
                    );
                }
                beats.push(beat);
            }
        }
        let side = |prefix: &str, has_ready: bool| -> Result<Handshake> {
            Ok(Handshake {
                valid: netlist.bit(&format!("{prefix}_axis_tvalid"))?,
                ready: has_ready
                    .then(|| netlist.bit(&format!("{prefix}_axis_tready")))
                    .transpose()?,
            })
        };
        let verdict = || -> Result<Verdict> {
            Ok(Verdict {
                failed: netlist.bit("m_failed")?,
                errors: netlist.bus("m_errors", codec.count_bits())?,
                beats: promises.out_beats,
            })
        };
        Ok(Driver {
            netlist,
            reset: netlist.bit("rst")?,
            input: side("s", codec.holds_source())?,
            output: side("m", codec.is_stallable())?,
            beats,
            data_in: [data, mask, erased].concat(),
            data_out: netlist.bus("m_axis_tdata", codec.output.bits())?,
            verdict: codec.is_decoder.then(verdict).transpose()?,
            beats_out: blocks.len() * promises.out_beats,
            patience: (blocks.len() + 1) * promises.passage(),
        })
    }

    fn answer(self, logic: &mut Logic, beats: &[Vec<Signal>]) -> Delivered {
        let (packing, field) = (self.0.output, self.0.code().field());
        let width = field.symbol_bits();
        let mut word = Word::constant(&Vector::zeros(field, packing.symbols));
        let mut spare = Vec::new();
        let lanes = beats
            .iter()
            .flat_map(|beat| beat[..packing.bits()].chunks(width));
        for (symbol, position) in lanes.zip(packing.positions()) {
            match position {
                Some(position) => word.bits[position * width..][..width].copy_from_slice(symbol),
                None => spare.extend_from_slice(symbol),
            }
        }
        let verdict = &beats[beats.len() - 1][packing.bits()..];
        let (failed, count) = verdict.split_first().unwrap_or((&Signal::FALSE, &[]));
        Delivered {
            word,
            spare_lanes_set: logic.any(spare),
            failed: *failed,
            count: Word::binary(count),
        }
    }

    pub fn assumption(self) -> String {
        let (code, correction) = (self.0.code(), self.0.block_code.correction);
        match correction {
            Correction::Burst(length) => {
                format!("the block's errors lie within {length} positions")
            }
            Correction::Errors(t) if self.0.takes_erasures() => {
                let checks = code.n() - code.k();
                format!("the block has e <= {t} errors and f erasures, 2e + f <= {checks}")
            }
            Correction::Errors(t) => format!("the block's error pattern has weight {t} or less"),
        }
    }

    pub fn is_correctable(self, logic: &mut Logic, wrong: &[Signal], erased: &[Signal]) -> Signal {
        let code = self.0.code();
        let too_many: Vec<Signal> = match self.0.block_code.correction {
            Correction::Burst(length) => {
                let mut any_earlier = Signal::FALSE;
                let far_apart = |(&early, &late)| {
                    any_earlier = logic.or(any_earlier, early);
                    logic.and(any_earlier, late)
                };
                wrong.iter().zip(&wrong[length..]).map(far_apart).collect()
            }
            Correction::Errors(t) => {
                let checks = code.n() - code.k();
                let unmarked = wrong.iter().zip(erased).map(|(&w, &e)| logic.and(w, !e));
                let unmarked: Vec<Signal> = unmarked.collect();
                let errors = at_least(logic, &unmarked, t + 1);
                let erasures = at_least(logic, erased, checks + 1);
                let together = (0..=t).map(|e| logic.and(errors[e], erasures[checks + 1 - 2 * e]));
                together.chain([errors[t + 1]]).collect()
            }
        };
        !logic.any(too_many)
    }

    /// Whether `count` is not the number of `wrong` positions, and whether these are the most that
    /// a correctable pattern has.
    fn miscounts(self, logic: &mut Logic, wrong: &[Signal], count: &Word) -> (Signal, Signal) {
        let most = self.0.most_errors();
        let reaches = at_least(logic, wrong, most + 1);
        let mut miscounts = reaches[most + 1];
        for value in 0..=most {
            let is_right_count = logic.and(reaches[value], !reaches[value + 1]);
            let differs = logic.differ(&count.bits, &number(value, count.bits.len()));
            let miscounted = logic.and(is_right_count, differs);
            miscounts = logic.or(miscounts, miscounted);
        }
        (miscounts, reaches[most])
    }

    fn encodes(self, logic: &mut Logic, block: &Block, answer: Delivered) -> Obligation {
        let mut obligation =
            Obligation::equality(logic, &block.message, block.on_wire.clone(), answer.word);
        obligation.violation = logic.or(obligation.violation, answer.spare_lanes_set);
        obligation
    }

    fn sends_message(self) -> bool {
        self.0.options.output == Output::Message
    }

    fn shown(self, block: &Block, answer: Delivered) -> Vec<(&'static str, Word)> {
        let mut shown = vec![
            ("message", block.message.clone()),
            ("codeword", block.codeword.clone()),
            ("errors", block.errors.clone()),
            ("output", answer.word),
            ("m_failed", Word::binary(&[answer.failed])),
            ("m_errors", answer.count),
        ];
        shown.extend(
            self.0
                .takes_erasures()
                .then(|| ("erased", block.erased.clone())),
        );
        shown
    }

    fn corrects(self, logic: &mut Logic, block: &Block, answer: Delivered) -> Obligation {
        let wrong = block.errors.support(logic);
        let sent = if self.sends_message() {
            &block.message
        } else {
            &block.codeword
        };
        let differs = logic.differ(&answer.word.bits, &sent.bits);
        let (miscounts, is_heaviest) = self.miscounts(logic, &wrong, &answer.count);
        Obligation {
            assumption: self.is_correctable(logic, &wrong, &block.erased.bits),
            witness: Some((is_heaviest, vec![("errors", block.errors.clone())])),
            violation: logic.any([differs, answer.spare_lanes_set, answer.failed, miscounts]),
            shown: self.shown(block, answer),
        }
    }

    fn flags(self, logic: &mut Logic, block: &Block, answer: Delivered) -> Obligation {
        let (block_code, code) = (self.0.block_code, self.0.code());
        let (codeword, is_stray) = if self.sends_message() {
            (self.encode(logic, &answer.word), Signal::FALSE)
        } else {
            let syndrome =
                (answer.word).through(logic, |word| code.syndrome(&block_code.from_wire(word)));
            (answer.word.clone(), logic.any(syndrome.bits))
        };
        let received = block.codeword.plus(logic, &block.errors);
        let changed = received.minus(logic, &codeword).support(logic);
        let is_near = self.is_correctable(logic, &changed, &block.erased.bits);
        let (miscounts, _) = self.miscounts(logic, &changed, &answer.count);
        let is_unsound = logic.any([is_stray, !is_near, miscounts]);

        // Every word is a codeword plus a pattern on n - k independent positions, so restricting
        // the pattern to those loses no word and spares the solver k dimensions.
        let (_, checks) = code.parity_check_matrix().reduced();
        let wrong = block.errors.support(logic).into_iter().enumerate();
        let elsewhere = wrong.filter_map(|(at, wrong)| (!checks.contains(&at)).then_some(wrong));
        Obligation {
            assumption: !logic.any(elsewhere),
            witness: None,
            violation: logic.and(!answer.failed, is_unsound),
            shown: self.shown(block, answer),
        }
    }
}
