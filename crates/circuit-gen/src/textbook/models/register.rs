//! The textbook circuits as a RustHDL block whose register length is chosen at run time.

use std::collections::VecDeque;

use codes_core::{Poly, Symbol, Vector};
use rust_hdl::prelude::*;

use super::wiring::{Textbook, Wiring};

/// More passes than a change needs to go from a port through a flip-flop to a port.
const SETTLING_PASSES: usize = 16;

/// A symbol of any field on a wire.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Digit(Symbol);

impl Synth for Digit {
    const BITS: usize = 16;

    fn descriptor() -> TypeDescriptor {
        Bits::<16>::descriptor()
    }

    fn vcd(self) -> VCDValue {
        self.0.to_bits::<16>().vcd()
    }

    fn verilog(self) -> VerilogLiteral {
        self.0.to_bits::<16>().verilog()
    }
}

/// The Meggitt detector: the error in the highest position, as a function of the syndrome.
struct Detector {
    decoder: codes_core::Decoder,
    /// The simulator asks several times a clock.
    last_answer: (Vec<Symbol>, Symbol),
}

impl Detector {
    fn error(&mut self, wiring: &Wiring, syndrome: Vec<Symbol>) -> Symbol {
        if syndrome != self.last_answer.0 {
            // A syndrome, read as a word, is its own syndrome.
            let mut word = Vector::zeros(wiring.field(), wiring.length);
            for (position, &symbol) in syndrome.iter().enumerate() {
                word.set(position, symbol);
            }
            let decoded = self.decoder.decode(&word);
            let error = decoded.map_or(0, |found| (&word - &found.codeword).get(wiring.length - 1));
            self.last_answer = (syndrome, error);
        }
        self.last_answer.1
    }
}

#[derive(LogicBlock)]
struct ShiftRegister {
    clock: Signal<In, Clock>,
    clear: Signal<In, Bit>,
    enable: Signal<In, Bit>,
    /// High while the message or the received word arrives.
    gate: Signal<In, Bit>,
    din: Signal<In, Digit>,
    dout: Signal<Out, Digit>,
    error: Signal<Out, Digit>,
    stages: Vec<DFF<Digit>>,
    // RustHDL passes over fields that start with an underscore.
    _wiring: Wiring,
    _detector: Option<Detector>,
    _buffer: VecDeque<Symbol>,
}

impl ShiftRegister {
    fn contents(&self) -> Vec<Symbol> {
        self.stages.iter().map(|stage| stage.q.val().0).collect()
    }

    fn detect(&mut self) -> Symbol {
        if self.gate.val() {
            return 0;
        }
        let syndrome = self.contents();
        let detector = self._detector.as_mut();
        detector.map_or(0, |detector| detector.error(&self._wiring, syndrome))
    }
}

impl Logic for ShiftRegister {
    fn update(&mut self) {
        let error = self.detect();
        let wiring = &self._wiring;
        let field = wiring.field();
        let is_gated = matches!(wiring.circuit, Textbook::Encoder | Textbook::Decoder);
        let din = if is_gated && !self.gate.val() {
            0
        } else {
            self.din.val().0
        };
        let top = self.stages.last().map_or(0, |stage| stage.q.val().0);
        let buffered = self._buffer.front().copied().unwrap_or(0);
        let (rail, dout) = match wiring.circuit {
            Textbook::Multiplier => (din, field.add(top, field.mul(wiring.scale, din))),
            Textbook::Divider => (field.mul(wiring.scale, top), field.mul(wiring.scale, top)),
            Textbook::Encoder if self.gate.val() => (field.add(top, din), din),
            Textbook::Encoder => (0, field.neg(top)),
            Textbook::Decoder => (top, field.sub(buffered, error)),
        };
        self.dout.next = Digit(dout);
        self.error.next = Digit(error);

        let mut previous = if wiring.fed_at_low_end() { din } else { 0 };
        for (index, stage) in self.stages.iter_mut().enumerate() {
            let held = stage.q.val().0;
            stage.clock.next = self.clock.val();
            stage.d.next = Digit(match (self.clear.val(), self.enable.val()) {
                (true, _) => 0,
                (false, false) => held,
                (false, true) if !wiring.is_tapped(index) => previous,
                (false, true) => {
                    let tapped = field.add(previous, field.mul(rail, wiring.taps[index]));
                    field.add(tapped, field.mul(error, wiring.repair[index]))
                }
            });
            previous = held;
        }

        if self.clock.pos_edge() && self.clear.val() {
            self._buffer.iter_mut().for_each(|symbol| *symbol = 0);
        } else if self.clock.pos_edge() && self.enable.val() && self._buffer.pop_front().is_some() {
            self._buffer.push_back(din);
        }
    }
}

/// Runs a textbook circuit one clock at a time, from a cleared register.
pub struct Stepper {
    circuit: ShiftRegister,
    detected: Symbol,
}

impl Stepper {
    pub fn multiplier(g: &Poly) -> Self {
        Self::new(Wiring::new(Textbook::Multiplier, g, 0), None)
    }

    pub fn divider(g: &Poly) -> Self {
        Self::new(Wiring::new(Textbook::Divider, g, 0), None)
    }

    pub fn encoder(g: &Poly) -> Self {
        Self::new(Wiring::new(Textbook::Encoder, g, 0), None)
    }

    /// Meggitt's decoder for words of `length` symbols, whose detector answers as `reference` does.
    pub fn decoder(g: &Poly, length: usize, reference: codes_core::Decoder) -> Self {
        Self::new(Wiring::new(Textbook::Decoder, g, length), Some(reference))
    }

    /// Whether an encoder or decoder sends, and so takes no input, from now on.
    pub fn set_sending(&mut self, is_sending: bool) {
        self.circuit.gate.next = !is_sending;
    }

    /// The decoder's error value, as it was before the last edge.
    pub fn detected(&self) -> Symbol {
        self.detected
    }

    pub fn field(&self) -> &codes_core::Field {
        self.wiring().field()
    }

    /// The decoder's detector answers as `decoder` does.
    pub(super) fn new(wiring: Wiring, decoder: Option<codes_core::Decoder>) -> Self {
        let buffered = if decoder.is_some() { wiring.length } else { 0 };
        let circuit = ShiftRegister {
            clock: Signal::default(),
            clear: Signal::default(),
            enable: Signal::default(),
            gate: Signal::default(),
            din: Signal::default(),
            dout: Signal::default(),
            error: Signal::default(),
            stages: wiring.taps.iter().map(|_| DFF::default()).collect(),
            _buffer: vec![0; buffered].into(),
            _detector: decoder.map(|decoder| Detector {
                decoder,
                last_answer: (Vec::new(), 0),
            }),
            _wiring: wiring,
        };
        Self {
            circuit,
            detected: 0,
        }
    }

    /// Takes one rising edge, and returns `dout` as it was just before.
    pub fn clock(&mut self, rst: bool, en: bool, din: Symbol) -> Symbol {
        self.circuit.clear.next = rst;
        self.circuit.enable.next = en;
        let dout = self.output(din);
        self.detected = self.circuit.error.val().0;
        self.edge();
        dout
    }

    /// Entry i is the coefficient of x^i.
    pub fn register(&self) -> Vec<Symbol> {
        self.circuit.contents()
    }

    /// `dout` for this `din`, without an edge.
    pub(super) fn output(&mut self, din: Symbol) -> Symbol {
        self.circuit.din.next = Digit(self.reduced(din));
        self.circuit.clock.next = false.into();
        self.settle();
        self.circuit.dout.val().0
    }

    /// One shift, with the gate open while there is input. Returns `dout` and the error value.
    pub(super) fn shift(&mut self, input: Option<Symbol>) -> (Symbol, Symbol) {
        self.set_sending(input.is_none());
        (self.clock(false, true, input.unwrap_or(0)), self.detected)
    }

    /// A value outside a prime field is taken modulo p.
    pub(super) fn reduced(&self, value: Symbol) -> Symbol {
        (u32::from(value) % self.wiring().field().order()) as Symbol
    }

    pub(super) fn wiring(&self) -> &Wiring {
        &self.circuit._wiring
    }

    fn edge(&mut self) {
        self.circuit.clock.next = true.into();
        self.settle();
    }

    fn settle(&mut self) {
        let settled = simulate(&mut self.circuit, SETTLING_PASSES);
        assert!(settled, "a shift register has no combinational loop");
    }
}
