//! The multiplier and divider with the ports of the generated modules.

use std::path::Path;

use codes_core::Symbol;
use rust_hdl::prelude::*;

use super::folder::{Generated, instance};
use super::register::Stepper;
use crate::format::error::Result;
use crate::format::manifest::ModuleInfo;
use crate::format::options::Role;

/// A generated multiplier for symbols of `SYMBOL` bits. It equals the Verilog cycle for cycle.
#[derive(LogicBlock)]
pub struct Multiplier<const SYMBOL: usize> {
    /// Rising edge.
    pub clk: Signal<In, Clock>,
    /// Synchronous, active high.
    pub rst: Signal<In, Bit>,
    /// Shift at this edge.
    pub en: Signal<In, Bit>,
    /// The next coefficient, highest power first.
    pub din: Signal<In, Bits<SYMBOL>>,
    /// The product's coefficient deg g powers above `din`, valid before the edge.
    pub dout: Signal<Out, Bits<SYMBOL>>,
    _module: ModuleInfo,
    _model: Stepper,
}

/// A generated divider for symbols of `SYMBOL` bits and a remainder of `REMAINDER` bits. It
/// equals the Verilog cycle for cycle.
#[derive(LogicBlock)]
pub struct Divider<const SYMBOL: usize, const REMAINDER: usize> {
    /// Rising edge.
    pub clk: Signal<In, Clock>,
    /// Synchronous, active high.
    pub rst: Signal<In, Bit>,
    /// Shift at this edge.
    pub en: Signal<In, Bit>,
    /// The next coefficient, highest power first.
    pub din: Signal<In, Bits<SYMBOL>>,
    /// The quotient's coefficient of the same power as `din`, valid before the edge.
    pub dout: Signal<Out, Bits<SYMBOL>>,
    /// The register. Symbol i is the coefficient of x^i.
    pub remainder: Signal<Out, Bits<REMAINDER>>,
    _module: ModuleInfo,
    _model: Stepper,
}

impl<const SYMBOL: usize> Multiplier<SYMBOL> {
    /// The multiplier of the core in `folder`. Fails where there is none or its width differs.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        let core = Generated::open(folder.as_ref(), Role::Multiplier, &[("din", SYMBOL)])?;
        Ok(Self {
            clk: Signal::default(),
            rst: Signal::default(),
            en: Signal::default(),
            din: Signal::default(),
            dout: Signal::default(),
            _model: Stepper::multiplier(core.polynomial()?),
            _module: core.module,
        })
    }
}

impl<const SYMBOL: usize, const REMAINDER: usize> Divider<SYMBOL, REMAINDER> {
    /// The divider of the core in `folder`. Fails where there is none or its widths differ.
    pub fn open(folder: impl AsRef<Path>) -> Result<Self> {
        let widths = [("din", SYMBOL), ("remainder", REMAINDER)];
        let core = Generated::open(folder.as_ref(), Role::Divider, &widths)?;
        Ok(Self {
            clk: Signal::default(),
            rst: Signal::default(),
            en: Signal::default(),
            din: Signal::default(),
            dout: Signal::default(),
            remainder: Signal::default(),
            _model: Stepper::divider(core.polynomial()?),
            _module: core.module,
        })
    }
}

impl<const SYMBOL: usize> Logic for Multiplier<SYMBOL> {
    fn update(&mut self) {
        let din = self.din.val().index() as Symbol;
        if self.clk.pos_edge() {
            self._model.clock(self.rst.val(), self.en.val(), din);
        }
        self.dout.next = self._model.output(din).to_bits();
    }

    fn connect(&mut self) {
        self.dout.connect();
    }

    fn hdl(&self) -> Verilog {
        instance(&self._module)
    }
}

impl<const SYMBOL: usize, const REMAINDER: usize> Logic for Divider<SYMBOL, REMAINDER> {
    fn update(&mut self) {
        if !self.clk.pos_edge() {
            return;
        }
        let din = self.din.val().index() as Symbol;
        self._model.clock(self.rst.val(), self.en.val(), din);
        self.dout.next = self._model.output(din).to_bits();
        let register = self._model.register();
        self.remainder.next = (0..REMAINDER).fold(Bits::default(), |packed, bit| {
            packed.replace_bit(bit, register[bit / SYMBOL] >> (bit % SYMBOL) & 1 == 1)
        });
    }

    fn connect(&mut self) {
        self.dout.connect();
        self.remainder.connect();
    }

    fn hdl(&self) -> Verilog {
        instance(&self._module)
    }
}
