//! A block code with its hardware options, and the framing and ports that follow from them.

use codes_core::{Code, Correction};

use crate::format::error::Result;
use crate::format::manifest::{Direction, Port};
use crate::format::options::{Architecture, Interface, Options, Output, Reset, Width};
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
        input("rst", 1, Reset::SyncHigh.meaning()),
    ]
}

impl<'a> Job<'a> {
    pub fn code(&self) -> &'a Code {
        &self.block_code.code
    }

    /// The arithmetic of the code's field. Refuses a bus of several non-binary symbols, unless it holds the whole block.
    pub fn arithmetic(&self) -> Result<Arithmetic> {
        Arithmetic::new(self.code().field(), self.options)
    }

    /// The codewords in a block.
    pub fn depth(&self) -> usize {
        self.options.interleave
    }

    /// Whether the decoder is one for a single word, which a pass makes take a row of symbols at
    /// a time. The Reed-Solomon kernel interleaves by itself, and so can share its solvers.
    pub fn decodes_by_rows(&self) -> bool {
        let shares_solvers = self.code().reed_solomon_roots().is_some()
            && self.code().field().characteristic() == 2
            && matches!(
                self.options.decoder,
                Architecture::Auto | Architecture::Berlekamp
            )
            && self.most_errors() > 0;
        self.depth() > 1 && !shares_solvers
    }

    /// Of a block whose words have this many symbols each.
    fn framing(&self, symbols: usize) -> Framing {
        Framing::new(
            self.depth() * symbols,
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

    /// The most symbols that are corrected in one word.
    pub fn most_errors(&self) -> usize {
        match self.block_code.correction {
            _ if self.options.erasures => self.code().n() - self.code().k(),
            Correction::Errors(most) | Correction::Burst(most) => most,
        }
    }

    /// The width of `m_errors`, which counts over the whole block.
    pub fn count_bits(&self) -> usize {
        bits_for(self.depth() * self.most_errors())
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
            let (lanes, meaning) = match self.codeword().lanes {
                1 => (1, "this symbol is known to be unreliable"),
                lanes => (lanes, "for each lane: its symbol is known to be unreliable"),
            };
            ports.insert(3, input("s_erased", lanes, meaning));
        }
        let which = if self.depth() == 1 { "the" } else { "some" };
        let failed = format!("with tlast: {which} word is uncorrectable");
        ports.push(output("m_failed", 1, failed));
        if self.depth() > 1 {
            let meaning = "with tlast: bit i is set if word i is uncorrectable";
            ports.push(output("m_failed_words", self.depth(), meaning));
        }
        let count = format!("with tlast, unless failed: {}s corrected", self.unit());
        ports.push(output("m_errors", self.count_bits(), count));
        ports
    }

    fn stream_ports(&self, taken: (&str, Framing), sent: (&str, Framing)) -> Vec<Port> {
        let ends_early = self.options.variable_length;
        let data = |(what, framing): (&str, Framing)| {
            let what = match self.depth() {
                1 => what.to_owned(),
                depth => counted(depth, what),
            };
            let limit = if ends_early { "up to " } else { "" };
            format!(
                "{what}, {limit}{} a block",
                counted(framing.beats(), "beat")
            )
        };
        let stalls = self.options.interface != Interface::Valid;
        let holds_back = stalls || sent.1.beats() > taken.1.beats();
        let ports = [
            Some(input("s_axis_tdata", taken.1.bits(), data(taken))),
            Some(input("s_axis_tvalid", 1, "an input beat is on offer")),
            holds_back.then(|| output("s_axis_tready", 1, "the input beat is taken at this edge")),
            ends_early.then(|| input("s_axis_tlast", 1, "this beat ends the block early")),
            Some(output("m_axis_tdata", sent.1.bits(), data(sent))),
            Some(output("m_axis_tvalid", 1, "an output beat is on offer")),
            stalls.then(|| input("m_axis_tready", 1, "the output beat is taken at this edge")),
            Some(output("m_axis_tlast", 1, "last beat of a block")),
        ];
        clock_and_reset()
            .into_iter()
            .chain(ports.into_iter().flatten())
            .collect()
    }
}
