//! What `--reset`, `--interface axi` and `--swap-bytes` do to the ports of `stream`.

use circuit_gen::internal::manifest::{Interface, ModuleInfo, Options, Role, Subject, Width};

use super::{Codec, Framing, Packing};
use crate::sim::Pin;
use crate::sim::fitting::{Fitting, ResetTrial, Wire};

/// The clock and the reset.
pub fn clock_and_reset(role: Role, options: &Options) -> Vec<Pin> {
    let names = match options.reset_style().is_active_low() {
        _ if is_axi(role, options) => ["aclk", "aresetn"],
        true => ["clk", "rst_n"],
        false => ["clk", "rst"],
    };
    names.map(|name| Pin::input(name, 1)).into()
}

fn is_axi(role: Role, options: &Options) -> bool {
    options.interface == Interface::Axi && !role.is_bare()
}

pub fn fitting(
    subject: &Subject,
    options: &Options,
    module: &ModuleInfo,
    is_foreign: bool,
) -> Fitting {
    let fitting = Fitting {
        reset: match options.reset_style().is_asynchronous() {
            true => ResetTrial::NeedsNoEdge,
            false if is_foreign => ResetTrial::AtEdges,
            false => ResetTrial::IgnoresPulses,
        },
        is_axi: is_axi(module.role, options),
        pads_with_junk: !is_foreign,
        ..Fitting::default()
    };
    if module.role.is_bare() || !(fitting.is_axi || options.swap_bytes) {
        return fitting;
    }
    let mut bus = Bus { fitting, options };
    match subject {
        Subject::Block(block_code) => bus.blocks(&Codec::new(block_code, options, module)),
        Subject::Crc(crc) => bus.frames(&Framing::new(crc, options, module.role)),
        Subject::Polynomial(_) => {}
    }
    bus.fitting
}

struct Bus<'a> {
    fitting: Fitting,
    options: &'a Options,
}

impl Bus<'_> {
    fn wire(
        &mut self,
        signal: &'static str,
        port: &'static str,
        sources: impl Iterator<Item = Option<usize>>,
    ) {
        let sources = sources.collect();
        self.fitting.wires.push(Wire {
            signal,
            port,
            sources,
        });
    }

    /// Fills the last byte and swaps the bytes, as the options say.
    fn bytes<T: Copy>(&self, mut bits: Vec<Option<T>>) -> Vec<Option<T>> {
        bits.resize(bits.len().next_multiple_of(8), None);
        if self.options.swap_bytes {
            bits = bits.rchunks(8).flatten().copied().collect();
        }
        bits
    }

    /// For each bit of `tdata`: whose turn within the beat it is, and which bit of that symbol.
    fn turns(&self, packing: &Packing) -> Vec<Option<(usize, usize)>> {
        let (lanes, size, is_axi) = (packing.lanes, packing.symbol_bits, self.fitting.is_axi);
        let room = size.next_multiple_of(8);
        self.bytes(if is_axi && size > 1 {
            (0..lanes * room)
                .map(|bit| (bit % room < size).then_some((bit / room, bit % room)))
                .collect()
        } else if is_axi && lanes.is_multiple_of(8) && self.options.width != Width::Full {
            let within_byte = if packing.lsb_first { 0 } else { 7 };
            (0..lanes).map(|bit| Some((bit ^ within_byte, 0))).collect()
        } else {
            (0..lanes * size)
                .map(|bit| Some((lane(packing, bit / size), bit % size)))
                .collect()
        })
    }

    fn keep_last(&mut self, holds: impl Iterator<Item = bool>) {
        let holds: Vec<bool> = holds.collect();
        let bytes: Vec<bool> = holds.chunks(8).map(|byte| byte.contains(&true)).collect();
        self.fitting.last_keep = (self.fitting.is_axi && bytes.len() > 1).then_some(bytes);
    }

    fn blocks(&mut self, codec: &Codec) {
        let (input, output) = (&codec.input, &codec.output);
        for (port, packing) in [("s_axis_tdata", input), ("m_axis_tdata", output)] {
            let source = |(turn, bit)| lane(packing, turn) * packing.symbol_bits + bit;
            self.wire(
                port,
                port,
                self.turns(packing).into_iter().map(|bit| bit.map(source)),
            );
        }
        let last_turns = (output.symbols - 1) % output.lanes + 1;
        let holds = |bit: Option<(usize, usize)>| bit.is_some_and(|(turn, _)| turn < last_turns);
        self.keep_last(self.turns(output).into_iter().map(holds));

        let is_axi = self.fitting.is_axi;
        if codec.takes_erasures() {
            let symbols = self
                .turns(input)
                .into_iter()
                .flatten()
                .filter(|&(_, bit)| bit == 0);
            let port = if is_axi { "s_axis_tuser" } else { "s_erased" };
            self.wire(
                "s_erased",
                port,
                symbols.map(|(turn, _)| Some(lane(input, turn))),
            );
        }
        if let Some(bits) = codec.mask_bits().filter(|_| is_axi) {
            self.wire("s_xor_mask", "s_axis_tuser", (0..bits).map(Some));
        }
        if is_axi && codec.is_decoder {
            let user = 0..1 + codec.count_bits();
            self.wire(
                "m_failed",
                "m_axis_tuser",
                user.clone().map(|bit| (bit == 0).then_some(0)),
            );
            self.wire(
                "m_errors",
                "m_axis_tuser",
                user.map(|bit| bit.checked_sub(1)),
            );
        }
    }

    fn frames(&mut self, framing: &Framing) {
        let data = self.bytes((0..framing.width).map(Some).collect());
        for (port, keep) in [
            ("s_axis_tdata", "s_axis_tkeep"),
            ("m_axis_tdata", "m_axis_tkeep"),
        ] {
            self.wire(port, port, data.iter().copied());
            if self.options.keep {
                self.wire(
                    keep,
                    keep,
                    data.iter().step_by(8).map(|bit| bit.map(|bit| bit / 8)),
                );
            }
        }
        if !self.options.keep && framing.role != Role::Crc {
            let places = framing.places_of_last_beat();
            self.keep_last(
                data.iter()
                    .map(|bit| bit.is_some_and(|bit| places.contains(&bit))),
            );
        }
        if self.fitting.is_axi {
            self.wire("m_failed", "m_axis_tuser", [Some(0)].into_iter());
        }
    }
}

/// The lane of `stream` for a turn within the beat, and the turn for a lane.
fn lane(packing: &Packing, turn: usize) -> usize {
    if packing.lsb_first {
        turn
    } else {
        packing.lanes - 1 - turn
    }
}
