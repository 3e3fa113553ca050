//! Where the bits of a stream stand on an `axi` or byte-swapped bus.

use super::lanes::rewired;
use crate::circuits::crc::Trailer;
use crate::circuits::job::{Framing, Job};
use crate::format::error::{Error, Result};
use crate::format::options::{Interface, Options, Output, Role, Width};
use crate::format::subject::Subject;
use crate::rtl::spell;

/// One port of the stream, and the port of the bus that carries it.
pub struct Wiring {
    pub inner: &'static str,
    pub outer: &'static str,
    /// The width of the outer port.
    pub bits: usize,
    /// Where each bit of the inner port stands on it.
    places: Vec<usize>,
}

pub struct Bus {
    pub is_axi: bool,
    /// The ports that change their name, width or order.
    pub wirings: Vec<Wiring>,
    /// For a bus that gains `m_axis_tkeep`: the bytes of a last beat that hold something.
    last_bytes: Option<Vec<bool>>,
}

impl Wiring {
    fn new(inner: &'static str, outer: &'static str, places: Vec<usize>) -> Self {
        let bits = places.len();
        Self {
            inner,
            outer,
            bits,
            places,
        }
    }

    pub fn is_input(&self) -> bool {
        self.inner.starts_with("s_")
    }

    pub fn inner_bits(&self) -> usize {
        self.places.len()
    }

    fn sources(&self) -> Vec<Option<usize>> {
        let mut sources = vec![None; self.bits];
        (self.places.iter().enumerate()).for_each(|(bit, &place)| sources[place] = Some(bit));
        sources
    }

    /// The outer port's value, given the signal that holds the inner one's.
    pub fn outward(&self, signal: &str) -> String {
        rewired(signal, self.inner_bits(), &self.sources())
    }

    /// And the other way round.
    pub fn inward(&self, signal: &str) -> String {
        let places: Vec<Option<usize>> = self.places.iter().copied().map(Some).collect();
        rewired(signal, self.bits, &places)
    }

    /// The bits of the outer port that carry nothing, if there are any.
    pub fn padding(&self) -> Option<String> {
        let sources = self.sources();
        let unused = (0..self.bits).filter(|&place| sources[place].is_none());
        let unused: Vec<Option<usize>> = unused.map(Some).collect();
        (!unused.is_empty()).then(|| rewired(self.outer, self.bits, &unused))
    }

    fn changes_anything(&self) -> bool {
        self.inner != self.outer || !self.places.iter().copied().eq(0..self.bits)
    }
}

/// The input side and the output side of an encoder or decoder.
pub fn framings(job: Job, role: Role) -> (Framing, Framing) {
    match role {
        Role::Encoder => (job.message(), job.codeword()),
        _ => (job.codeword(), job.decoded()),
    }
}

/// Where the first symbol of a beat is, for a header.
pub fn first_lane(job: Job) -> String {
    let (options, unit, framing) = (job.options, job.unit(), job.codeword());
    let is_axi = options.interface == Interface::Axi;
    let end = |bottom: bool| if bottom { "bottom" } else { "top" };
    let is_bytes = framing.lanes.is_multiple_of(8) && options.width != Width::Full;
    if is_axi && framing.symbol_bits > 1 {
        let bytes = if options.swap_bytes && framing.symbol_bits > 8 {
            ", low byte on top"
        } else {
            ""
        };
        format!(
            "each symbol has its own whole bytes{bytes}, the first at the {} of tdata",
            end(!options.swap_bytes)
        )
    } else if is_axi && is_bytes {
        let bit = if options.lsb_first { 0 } else { 7 };
        format!(
            "the first byte is at the {} of tdata, and bit {bit} of each byte is first",
            end(!options.swap_bytes)
        )
    } else {
        let padded = if is_axi {
            ", below any zeros that fill its last byte"
        } else {
            ""
        };
        let swapped = if options.swap_bytes {
            ", before its bytes are reversed"
        } else {
            ""
        };
        format!(
            "the first {unit} of a beat is at the {} of tdata{padded}{swapped}",
            end(options.lsb_first)
        )
    }
}

impl Bus {
    /// None where the module's own ports are the ones asked for.
    pub fn of(role: Role, subject: &Subject, options: &Options) -> Result<Option<Self>> {
        let is_axi = options.interface == Interface::Axi;
        if role.is_bare() || !(is_axi || options.swap_bytes) {
            return Ok(None);
        }
        let mut bus = Self {
            is_axi,
            wirings: Vec::new(),
            last_bytes: None,
        };
        match (subject, options.width) {
            (Subject::Block(block_code), _) => {
                let module = "";
                bus.carry_blocks(
                    Job {
                        module,
                        block_code,
                        options,
                    },
                    role,
                )?;
            }
            (Subject::Crc(crc), Width::Symbols(width)) => {
                bus.carry_frames(Trailer::new(crc, width, options.keep), role, options)?;
            }
            _ => return Ok(None),
        }
        bus.wirings.retain(Wiring::changes_anything);
        Ok((is_axi || !bus.wirings.is_empty()).then_some(bus))
    }

    fn carry_blocks(&mut self, job: Job, role: Role) -> Result<()> {
        let options = job.options;
        let side = |port,
                    Framing {
                        lanes, symbol_bits, ..
                    }| {
            // The groups of bits that go lowest first, and the room that each gets.
            let (group, room) = match symbol_bits {
                2.. if self.is_axi => (symbol_bits, symbol_bits.next_multiple_of(8)),
                1 if self.is_axi && lanes.is_multiple_of(8) && options.width != Width::Full => {
                    (8, 8)
                }
                _ => (lanes * symbol_bits, 0),
            };
            let groups = lanes * symbol_bits / group;
            let slot = |index| {
                if options.lsb_first {
                    index
                } else {
                    groups - 1 - index
                }
            };
            let place = |bit| slot(bit / group) * room + bit % group;
            self.data(port, (0..groups * group).map(place).collect(), options)
        };
        let (taken, sent) = framings(job, role);
        let (input, output) = (side("s_axis_tdata", taken)?, side("m_axis_tdata", sent)?);
        let user = |port| if self.is_axi { "s_axis_tuser" } else { port };
        if options.mask_port {
            let bits = super::mask::port_bits(job);
            self.wirings.push(Wiring::new(
                "s_xor_mask",
                user("s_xor_mask"),
                (0..bits).collect(),
            ));
        }
        if options.erasures && role == Role::Decoder {
            let place = |lane| input.places[lane * taken.symbol_bits];
            let rank = |lane| {
                (0..taken.lanes)
                    .filter(|&other| place(other) < place(lane))
                    .count()
            };
            let ranks = (0..taken.lanes).map(rank).collect();
            self.wirings
                .push(Wiring::new("s_erased", user("s_erased"), ranks));
        }
        let spare = sent.spare_lanes() * sent.symbol_bits;
        let used = if options.lsb_first {
            0..sent.bits() - spare
        } else {
            spare..sent.bits()
        };
        self.mark_last_bytes(&output, used);
        self.wirings.extend([input, output]);
        Ok(())
    }

    fn carry_frames(&mut self, trailer: Trailer, role: Role, options: &Options) -> Result<()> {
        let (width, bytes) = (trailer.beat_lanes * trailer.lane_bits, trailer.beat_lanes);
        let sides = [
            ("s_axis_tdata", "s_axis_tkeep"),
            ("m_axis_tdata", "m_axis_tkeep"),
        ];
        for (data, keep) in sides
            .into_iter()
            .take(if role == Role::Crc { 1 } else { 2 })
        {
            let data = self.data(data, (0..width).collect(), options)?;
            if options.keep && options.swap_bytes {
                self.wirings
                    .push(Wiring::new(keep, keep, (0..bytes).rev().collect()));
            } else if !options.keep && !data.is_input() {
                let strips = role == Role::Decoder && options.output == Output::Message;
                let last_lane = trailer.last_lane();
                self.mark_last_bytes(
                    &data,
                    (0..width).filter(|&bit| strips || last_lane[bit].is_some()),
                );
            }
            self.wirings.push(data);
        }
        Ok(())
    }

    /// `tdata` in whole bytes, swapped if that is asked for.
    fn data(
        &self,
        port: &'static str,
        mut places: Vec<usize>,
        options: &Options,
    ) -> Result<Wiring> {
        if !self.is_axi && !places.len().is_multiple_of(8) {
            return Err(Error::new(
                format!(
                    "--swap-bytes needs whole bytes, and {port} is {} bits wide",
                    places.len()
                ),
                "leave out --swap-bytes, or use --interface axi, which fills the last byte with zeros",
            ));
        }
        let bytes = places.iter().max().map_or(0, |top| top / 8 + 1);
        if options.swap_bytes {
            (places.iter_mut())
                .for_each(|place| *place = 8 * (bytes - 1 - *place / 8) + *place % 8);
        }
        Ok(Wiring {
            bits: 8 * bytes,
            ..Wiring::new(port, port, places)
        })
    }

    fn mark_last_bytes(&mut self, data: &Wiring, used: impl Iterator<Item = usize>) {
        let mut bytes = vec![false; data.bits / 8];
        used.for_each(|bit| bytes[data.places[bit] / 8] = true);
        self.last_bytes = (self.is_axi && bytes.len() > 1).then_some(bytes);
    }

    pub fn wiring(&self, inner: &str) -> Option<&Wiring> {
        self.wirings.iter().find(|wiring| wiring.inner == inner)
    }

    /// The width and the value of an `m_axis_tkeep` that the stream lacks.
    pub fn added_keep(&self) -> Option<(usize, String)> {
        let bytes = self.last_bytes.as_ref()?;
        let [last, all] =
            [false, true].map(|all| spell::literal(bytes.len(), |byte| all || bytes[byte]));
        let value = if last == all {
            all
        } else {
            format!("m_axis_tlast ? {last} : {all}")
        };
        Some((bytes.len(), value))
    }
}
