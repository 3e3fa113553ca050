//! How a CRC's frame is laid out over the beats of `tdata`.

use circuit_gen::internal::manifest::{Interface, Options, Output, Role, Width};
use codes_core::Crc;

use crate::sim::Pin;

/// The bits a beat of a CRC core.
pub fn crc_beat_bits(options: &Options) -> usize {
    match options.width {
        Width::Symbols(bits) => bits,
        Width::Full => 8,
    }
}

/// Where bit number `index` of a beat, in the order of consumption, sits in `width` bits of `tdata`.
pub fn crc_bit_place(crc: &Crc, width: usize, index: usize) -> usize {
    match (crc.refin(), width.is_multiple_of(8)) {
        (true, _) => index,
        (false, true) => index ^ 7,
        (false, false) => width - 1 - index,
    }
}

/// The CRC `value` as a sender appends it: the highest power first.
pub fn crc_trailer(crc: &Crc, value: u128) -> impl Iterator<Item = bool> + use<> {
    let (size, reflected) = (crc.width(), crc.refout());
    (0..size).map(move |turn| value >> if reflected { turn } else { size - 1 - turn } & 1 == 1)
}

/// A module of a CRC core. Frames are strings of bits, in the order of the division.
#[derive(Clone, Copy)]
pub struct Framing<'a> {
    pub crc: &'a Crc,
    pub options: &'a Options,
    pub role: Role,
    /// Bits a beat.
    pub width: usize,
    /// A frame is a whole number of these, and so is its CRC with the zeros after it.
    pub granule: usize,
}

impl<'a> Framing<'a> {
    pub fn new(crc: &'a Crc, options: &'a Options, role: Role) -> Self {
        let width = crc_beat_bits(options);
        let granule = if options.keep { 8 } else { width };
        Self {
            crc,
            options,
            role,
            width,
            granule,
        }
    }

    pub fn strips(&self) -> bool {
        self.role == Role::Decoder && self.options.output == Output::Message
    }

    pub fn is_stallable(&self) -> bool {
        self.role != Role::Crc && self.options.interface != Interface::Valid
    }

    /// The bits that a CRC adds to a frame.
    pub fn trailer_bits(&self) -> usize {
        self.crc.width().next_multiple_of(self.granule)
    }

    /// `message`, the CRC `value` and the zeros after it.
    pub fn followed_by(&self, message: &[bool], value: u128) -> Vec<bool> {
        let mut frame: Vec<bool> = message
            .iter()
            .copied()
            .chain(crc_trailer(self.crc, value))
            .collect();
        frame.resize(message.len() + self.trailer_bits(), false);
        frame
    }

    pub fn sealed(&self, message: &[bool]) -> Vec<bool> {
        self.followed_by(message, self.crc.checksum_bits(message.iter().copied()))
    }

    /// What the decoder sends for `frame`, and whether it fails it.
    pub fn decoded(&self, frame: &[bool]) -> (Vec<bool>, bool) {
        let message = &frame[..frame.len().saturating_sub(self.trailer_bits())];
        match if self.strips() { message } else { frame } {
            [] => (vec![false; self.granule], true),
            sent => (sent.to_vec(), self.sealed(message) != frame),
        }
    }

    /// Without `--keep`: the bits of `tdata` that hold something in the last beat sent.
    pub fn places_of_last_beat(&self) -> Vec<usize> {
        let bits = if self.strips() {
            self.width
        } else {
            (self.crc.width() - 1) % self.width + 1
        };
        (0..bits)
            .map(|turn| crc_bit_place(self.crc, self.width, turn))
            .collect()
    }

    /// Its ports in the terms of `stream`, but for the clock and the reset.
    pub fn pins(&self) -> Vec<Pin> {
        let (options, width, reports) = (self.options, self.width, self.role == Role::Crc);
        let pins = [
            (true, Pin::input("s_axis_tdata", width)),
            (options.keep, Pin::input("s_axis_tkeep", width / 8)),
            (true, Pin::input("s_axis_tvalid", 1)),
            (
                self.is_stallable() || self.role == Role::Encoder,
                Pin::output("s_axis_tready", 1),
            ),
            (true, Pin::input("s_axis_tlast", 1)),
            (reports, Pin::output("crc", self.crc.width())),
            (reports, Pin::output("crc_valid", 1)),
            (reports && options.crc_match, Pin::output("crc_match", 1)),
            (!reports, Pin::output("m_axis_tdata", width)),
            (
                !reports && options.keep,
                Pin::output("m_axis_tkeep", width / 8),
            ),
            (!reports, Pin::output("m_axis_tvalid", 1)),
            (self.is_stallable(), Pin::input("m_axis_tready", 1)),
            (!reports, Pin::output("m_axis_tlast", 1)),
            (self.role == Role::Decoder, Pin::output("m_failed", 1)),
        ];
        pins.into_iter()
            .filter_map(|(is_there, pin)| is_there.then_some(pin))
            .collect()
    }
}
