//! How a CRC's frame is laid out over the beats of `tdata`.

use circuit_gen::internal::manifest::{Options, Width};
use codes_core::Crc;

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
