//! The stream framing around a textbook encoder or decoder.

use std::collections::VecDeque;

use codes_core::{Symbol, Vector};

use super::folder::Generated;
use super::sequence::Sequencer;
use super::wiring::Textbook;
use crate::format::error::Result;
use crate::format::options::Output;
use crate::format::subject::Subject;

#[derive(Clone, Copy, Default)]
pub struct Beat {
    pub data: Symbol,
    pub last: bool,
    pub failed: bool,
    pub errors: usize,
    /// The first edge at which it can be taken.
    due: usize,
}

pub struct Handshake {
    sequencer: Sequencer,
    /// XORed onto the codeword side.
    mask: Vector,
    is_decoder: bool,
    /// Output beats a block.
    sends: usize,
    /// Clocks from the input beat that causes an output beat to that beat.
    delay: usize,
    /// Beats that may wait while more input is taken.
    capacity: usize,
    /// The beats of this block that have come in, and that have been queued.
    taken: usize,
    queued: usize,
    waiting: VecDeque<Beat>,
    next_edge: usize,
}

impl Handshake {
    pub fn new(circuit: Textbook, core: &Generated) -> Result<Self> {
        let options = &core.manifest.options;
        let Subject::Block(block_code) = &core.subject else {
            return Err(core.unsupported("is not a block code"));
        };
        let code = &block_code.code;
        let ports = &core.module.ports;
        let is_wide =
            |name: &str, bits| name.ends_with("tdata") && bits > code.field().symbol_bits();
        if ports.iter().any(|port| is_wide(&port.name, port.bits)) {
            return Err(core.unsupported("moves several symbols a clock"));
        }
        if options.mask_port || options.erasures || block_code.wire_basis.is_some() {
            return Err(core.unsupported("has a mask port, erasures or a dual basis"));
        }
        if options.interleave > 1 || options.variable_length {
            return Err(core.unsupported("has blocks that are not one codeword of fixed length"));
        }
        let is_decoder = circuit == Textbook::Decoder;
        // A decoder's beats are all queued by the last symbol of the word.
        let lead_in = if is_decoder { code.n() - 1 } else { 0 };
        let no_mask = || Vector::zeros(code.field(), code.n());
        Ok(Self {
            sequencer: Sequencer::block(circuit, block_code)?,
            mask: block_code.xor_mask.clone().unwrap_or_else(no_mask),
            is_decoder,
            sends: match options.output {
                Output::Message if is_decoder => code.k(),
                _ => code.n(),
            },
            delay: core.module.latency.saturating_sub(lead_in).max(1),
            capacity: core.module.latency.max(1),
            taken: 0,
            queued: 0,
            waiting: VecDeque::new(),
            next_edge: 0,
        })
    }

    pub fn is_ready(&self) -> bool {
        self.waiting.len() <= self.capacity
    }

    pub fn offer(&self) -> Option<Beat> {
        let beat = self.waiting.front().copied();
        beat.filter(|beat| beat.due <= self.next_edge)
    }

    pub fn edge(&mut self, reset: bool, offered: Option<Symbol>, sink_is_ready: bool) {
        let accepted = offered.filter(|_| self.is_ready());
        if sink_is_ready && self.offer().is_some() {
            self.waiting.pop_front();
        }
        if reset {
            self.waiting.clear();
            self.restart();
        } else if let Some(symbol) = accepted {
            self.accept(symbol);
        }
        self.next_edge += 1;
    }

    fn accept(&mut self, symbol: Symbol) {
        let shifts = self
            .sequencer
            .feed(symbol ^ self.mask_at(self.taken, self.is_decoder));
        self.taken += 1;
        let verdict = self.sequencer.verdict(&shifts);
        let outputs = shifts.iter().filter_map(|shift| shift.output);
        for (place, data) in outputs.take(self.sends - self.queued).enumerate() {
            let last = self.queued + 1 == self.sends;
            // The verdict on a message is known only when its checks have passed as well.
            let wait = if last {
                self.mask.len() - self.sends
            } else {
                0
            };
            self.waiting.push_back(Beat {
                data: data ^ self.mask_at(self.queued, !self.is_decoder),
                last,
                failed: verdict.is_none(),
                errors: verdict.unwrap_or(0),
                due: self.next_edge + self.delay + place + wait,
            });
            self.queued += 1;
        }
        if self.sequencer.is_complete() {
            self.restart();
        }
    }

    fn mask_at(&self, beat: usize, is_codeword_side: bool) -> Symbol {
        if is_codeword_side {
            self.mask.get(self.mask.len() - 1 - beat)
        } else {
            0
        }
    }

    fn restart(&mut self) {
        self.sequencer.restart();
        (self.taken, self.queued) = (0, 0);
    }
}
