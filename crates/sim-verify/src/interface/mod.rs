//! What a module must look like from outside: its ports, beats and lanes.
//!
//! All of it is worked out from the manifest's code and options, with none of the generator's code.

mod bus;
mod codec;
mod exchange;
mod frames;
mod gated;
mod interleaving;
mod packing;
mod plain;
mod ports;

pub use self::bus::fitting;
pub use self::codec::Codec;
pub use self::exchange::{Answer, Offer};
pub use self::frames::{Framing, crc_beat_bits, crc_bit_place, crc_trailer};
pub use self::gated::Gated;
pub use self::interleaving::words_of;
pub use self::packing::Packing;
pub use self::plain::CrcStep;
pub use self::ports::{differing_ports, expected_ports};
