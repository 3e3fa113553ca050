//! Where the CRC stands in a stream.

use codes_core::Crc;

use super::register::Register;
use crate::rtl::spell;

/// A frame is a whole number of lanes: bytes with `--keep`, and otherwise beats. Its CRC takes
/// whole lanes too, highest power first, with zeros after it.
#[derive(Clone, Copy)]
pub struct Trailer {
    register: Register,
    pub lane_bits: usize,
    /// Lanes a beat.
    pub beat_lanes: usize,
    /// Lanes for the CRC.
    pub lanes: usize,
}

impl Trailer {
    pub fn new(crc: &Crc, width: usize, keep: bool) -> Self {
        let register = Register::of(crc);
        let lane_bits = if keep { 8 } else { width };
        Self {
            register,
            lane_bits,
            beat_lanes: width / lane_bits,
            lanes: register.bits.div_ceil(lane_bits),
        }
    }

    pub fn bits(self) -> usize {
        self.lanes * self.lane_bits
    }

    /// The zeros after the CRC.
    pub fn spare_bits(self) -> usize {
        self.bits() - self.register.bits
    }

    /// For each bit of the lanes, the first lane lowest, the bit of the register that it carries.
    pub fn sources(self) -> Vec<Option<usize>> {
        let Register {
            bits, reflected, ..
        } = self.register;
        let group = if self.lane_bits.is_multiple_of(8) {
            8
        } else {
            self.lane_bits
        };
        let source = |place: usize| match reflected {
            true => (place < bits).then_some(place),
            false => (bits + place % group).checked_sub((place / group + 1) * group),
        };
        (0..self.bits()).map(source).collect()
    }

    /// The sources of the last lane alone.
    pub fn last_lane(self) -> Vec<Option<usize>> {
        self.sources().split_off(self.bits() - self.lane_bits)
    }

    /// A constant with a one at each spare bit of the last lane.
    pub fn spare_mask(self) -> String {
        let last_lane = self.last_lane();
        spell::literal(self.lane_bits, |bit| last_lane[bit].is_none())
    }
}
