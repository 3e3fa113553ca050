//! A block code with its hardware options, and the framing and ports that follow from them.

use codes_core::{Code, Correction};

use crate::format::error::{Error, Result};
use crate::format::manifest::{Direction, Port};
use crate::format::options::{Options, Output, Width};
use crate::format::phrase::counted;
use crate::format::subject::BlockCode;
use crate::logic::field::Arithmetic;
use crate::rtl::spell::bits_for;

/// What an encoder or decoder generator is asked for.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    /// The top module's name, which is also the prefix of its submodules.
    pub module: &'a str,
    pub block_code: &'a BlockCode,
    pub options: &'a Options,
}

/// How a block is cut into beats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Framing {
    pub symbols: usize,
    /// Symbols a beat.
    pub lanes: usize,
    pub symbol_bits: usize,
}

impl Framing {
    pub fn new(symbols: usize, width: Width, symbol_bits: usize) -> Self {
        let lanes = match width {
            Width::Symbols(lanes) => lanes,
            Width::Full => symbols,
        };
        Self {
            symbols,
            lanes,
            symbol_bits,
        }
    }

    pub fn beats(&self) -> usize {
        self.symbols.div_ceil(self.lanes)
    }

    /// The unused lanes at the bottom of the last beat.
    pub fn spare_lanes(&self) -> usize {
        self.beats() * self.lanes - self.symbols
    }

    /// The width of `tdata`.
    pub fn bits(&self) -> usize {
        self.lanes * self.symbol_bits
    }
}

pub fn input(name: &str, bits: usize, meaning: impl Into<String>) -> Port {
    Port {
        name: name.to_owned(),
        direction: Direction::Input,
        bits,
        meaning: meaning.into(),
    }
}

pub fn output(name: &str, bits: usize, meaning: impl Into<String>) -> Port {
    Port {
        direction: Direction::Output,
        ..input(name, bits, meaning)
    }
}

pub fn clock_and_reset() -> Vec<Port> {
    vec![
        input("clk", 1, "rising edge"),
        input("rst", 1, "synchronous, active high"),
    ]
}

impl<'a> Job<'a> {
    pub fn code(&self) -> &'a Code {
        &self.block_code.code
    }

    /// The arithmetic of the code's field. Refuses a bus of several non-binary symbols, unless it holds the whole block.
    pub fn arithmetic(&self) -> Result<Arithmetic> {
        let field = self.code().field();
        let arithmetic = Arithmetic::new(field, self.options)?;
        match self.options.width {
            Width::Symbols(lanes) if lanes > 1 && !field.is_binary() => Err(Error::new(
                format!(
                    "--width {lanes} needs a binary code, and this one is over GF({})",
                    field.order()
                ),
                "leave out --width",
            )),
            _ => Ok(arithmetic),
        }
    }

    fn framing(&self, symbols: usize) -> Framing {
        Framing::new(
            symbols,
            self.options.width,
            self.code().field().symbol_bits(),
        )
    }

    pub fn message(&self) -> Framing {
        self.framing(self.code().k())
    }

    pub fn codeword(&self) -> Framing {
        self.framing(self.code().n())
    }

    /// The decoder's output side.
    pub fn decoded(&self) -> Framing {
        match self.options.output {
            Output::Codeword => self.codeword(),
            Output::Message => self.message(),
        }
    }

    /// `bit` or `symbol`.
    pub fn unit(&self) -> &'static str {
        if self.code().field().is_binary() {
            "bit"
        } else {
            "symbol"
        }
    }

    /// The largest value of `m_errors`.
    pub fn most_errors(&self) -> usize {
        match self.block_code.correction {
            _ if self.options.erasures => self.code().n() - self.code().k(),
            Correction::Errors(most) | Correction::Burst(most) => most,
        }
    }

    pub fn count_bits(&self) -> usize {
        bits_for(self.most_errors())
    }

    pub fn encoder_ports(&self) -> Vec<Port> {
        self.stream_ports(("message", self.message()), ("codeword", self.codeword()))
    }

    pub fn decoder_ports(&self) -> Vec<Port> {
        let sent = match self.options.output {
            Output::Codeword => "corrected codeword",
            Output::Message => "corrected message",
        };
        let mut ports =
            self.stream_ports(("received word", self.codeword()), (sent, self.decoded()));
        if self.options.erasures {
            ports.insert(
                3,
                input("s_erased", 1, "this symbol is known to be unreliable"),
            );
        }
        ports.push(output(
            "m_failed",
            1,
            "with tlast: the word is uncorrectable",
        ));
        let count = format!("with tlast, unless failed: {}s corrected", self.unit());
        ports.push(output("m_errors", self.count_bits(), count));
        ports
    }

    fn stream_ports(&self, taken: (&str, Framing), sent: (&str, Framing)) -> Vec<Port> {
        let data = |(what, framing): (&str, Framing)| {
            format!("{what}, {} a block", counted(framing.beats(), "beat"))
        };
        let mut ports = clock_and_reset();
        ports.extend([
            input("s_axis_tdata", taken.1.bits(), data(taken)),
            input("s_axis_tvalid", 1, "an input beat is on offer"),
            output("s_axis_tready", 1, "the input beat is taken at this edge"),
            output("m_axis_tdata", sent.1.bits(), data(sent)),
            output("m_axis_tvalid", 1, "an output beat is on offer"),
            input("m_axis_tready", 1, "the output beat is taken at this edge"),
            output("m_axis_tlast", 1, "last beat of a block"),
        ]);
        ports
    }
}
