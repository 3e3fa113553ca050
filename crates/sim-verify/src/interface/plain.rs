//! `--interface plain`: whole words or single beats, with no handshake.

use circuit_gen::internal::manifest::{Interface, Options};
use codes_core::{Crc, Vector};

use super::{Codec, Offer, crc_beat_bits, crc_trailer};
use crate::sim::Pin;
use crate::sim::batch::{Batch, Column, Pace, Schedule};

impl Codec<'_> {
    pub fn is_plain(&self) -> bool {
        self.options.interface == Interface::Plain
    }

    /// The names of the ports of the word that goes in and of the one that comes out.
    pub fn plain_ports(&self) -> (&'static str, &'static str) {
        match self.is_decoder {
            true => ("received", "corrected"),
            false => ("message", "codeword"),
        }
    }

    pub fn syndrome_bits(&self) -> usize {
        (self.code().n() - self.code().k()) * self.input.symbol_bits
    }

    /// H times a word from the wire, which has no value of the mask port on it.
    pub fn syndrome(&self, word: &Vector) -> Vector {
        self.code().syndrome(&self.block_code.receive(word))
    }

    pub(super) fn plain_pins(&self) -> Vec<Pin> {
        let (given, result) = self.plain_ports();
        let mut pins = Vec::new();
        if self.options.stages > 0 {
            pins.extend([Pin::input("clk", 1), Pin::input("en", 1)]);
        }
        pins.push(Pin::input(given, self.input.bits()));
        pins.extend(self.mask_bits().map(|bits| Pin::input("s_xor_mask", bits)));
        pins.push(Pin::output(result, self.output.bits()));
        if self.is_decoder {
            pins.extend([
                Pin::output("syndrome", self.syndrome_bits()),
                Pin::output("failed", 1),
                Pin::output("errors", self.count_bits()),
            ]);
        }
        pins
    }

    /// The same blocks as `stream`, which has a beat for each, on the plain ports.
    pub(super) fn as_plain(&self, mut stream: Batch, pace: Pace) -> Batch {
        let Schedule::Stream {
            blocks, statuses, ..
        } = &mut stream.schedule
        else {
            unreachable!("blocks make a stream")
        };
        let (blocks, is_foreign) = (*blocks, self.promises.is_foreign);
        stream.outputs.append(statuses);
        (stream.inputs[0].port, stream.outputs[0].port) = self.plain_ports();
        let mut flags = Vec::new();
        if let [corrected, failed, errors] = &mut stream.outputs[..] {
            (failed.port, errors.port) = ("failed", "errors");
            if !is_foreign {
                errors.cared = Default::default();
            }
            // Someone else's syndrome may be in any basis.
            if !corrected.values.words().is_empty() {
                let syndromes = self.syndromes(&stream, blocks);
                if is_foreign {
                    &mut flags
                } else {
                    &mut stream.outputs
                }
                .push(syndromes);
            }
        }
        stream.schedule = Schedule::Pipeline {
            blocks,
            stages: self.options.stages,
            pauses: pace.source,
            flags,
        };
        stream
    }

    fn syndromes(&self, batch: &Batch, blocks: usize) -> Column {
        let mut column = Column::new("syndrome", self.syndrome_bits());
        for block in 0..blocks {
            let Offer { word, mask, .. } = self.offered(batch, block).remove(0);
            for symbol in self.syndrome(&self.with_mask(word, mask.as_ref())).iter() {
                column.values.push(symbol.into(), self.input.symbol_bits);
            }
        }
        column
    }
}

/// One beat of a CRC. A state is the register as software keeps it: reflected if the input is.
#[derive(Clone, Copy)]
pub struct CrcStep<'a> {
    pub crc: &'a Crc,
    pub options: &'a Options,
}

impl CrcStep<'_> {
    pub fn width(&self) -> usize {
        crc_beat_bits(self.options)
    }

    /// This algorithm started from `state`, with the end that is given.
    fn resumed(&self, state: u128, refout: bool, xorout: u128) -> Crc {
        let (crc, init) = (self.crc, self.turned(state));
        Crc::new(crc.width(), crc.poly(), init, crc.refin(), refout, xorout)
            .expect("the values fit")
    }

    /// A state as a polynomial, or the other way round.
    fn turned(&self, value: u128) -> u128 {
        match self.crc.refin() {
            true => value.reverse_bits() >> (128 - self.crc.width()),
            false => value,
        }
    }

    pub fn first_state(&self) -> u128 {
        self.turned(self.crc.init())
    }

    /// The next state and the CRC, after `bits` in the order of the division.
    pub fn after(&self, state: u128, bits: &[bool]) -> (u128, u128) {
        let end = |refout, xorout| {
            self.resumed(state, refout, xorout)
                .checksum_bits(bits.iter().copied())
        };
        (
            end(self.crc.refin(), 0),
            end(self.crc.refout(), self.crc.xorout()),
        )
    }

    /// The CRC of any frame that ends in its own.
    pub fn sealed_value(&self) -> u128 {
        self.crc
            .checksum_bits(crc_trailer(self.crc, self.crc.checksum_bits([])))
    }

    pub(super) fn pins(&self) -> Vec<Pin> {
        let size = self.crc.width();
        let mut pins = vec![Pin::input("state", size), Pin::input("data", self.width())];
        pins.extend(["state_init", "state_next", "crc"].map(|name| Pin::output(name, size)));
        pins.extend(self.options.crc_match.then(|| Pin::output("crc_match", 1)));
        pins
    }
}
