//! The stated limits beyond those of `codes_core::limits`.
//! Input beyond them is refused before any work is done.

use super::error::{Error, Result};

/// Symbols a beat.
pub const WIDTH: usize = 4096;
/// Symbols of a word at `--width full`, which leaves room for the checks of the widest beat.
pub const FULL_WIDTH: usize = WIDTH + 128;
/// Registers of `--interface plain`.
pub const STAGES: usize = 32;
/// Message bits times check bits of a polynomial code at `--width full`. Beyond it the XOR network
/// takes simulators minutes to compile.
pub const FULL_WIDTH_MATRIX: usize = 1 << 17;
/// Bits of a beat times check bits of a Reed-Solomon decoder, which its XOR networks grow with.
pub const SYNDROME_MATRIX: usize = 1 << 20;
/// Codewords in an interleaved block, and symbols in it.
pub const INTERLEAVE: usize = 256;
pub const BLOCK_SYMBOLS: usize = 1 << 20;
/// Columns of a matrix that is read from a file.
pub const MATRIX_COLUMNS: usize = 4096;
/// The largest prime field in hardware.
pub const PRIME: u32 = 31;
/// The largest m of a GF(2^m) in hardware.
pub const SYMBOL_BITS: usize = 12;
/// Characters of a core's name, which leaves room for the suffixes of its files.
pub const NAME: usize = 100;
/// Cores in a suite, with its sweeps expanded.
pub const SUITE_CORES: usize = 20_000;
/// Words in a standard array.
pub const ARRAY_WORDS: usize = 1 << 20;
pub const TEXT_MEGABYTES: u64 = 256;

/// The length of a textbook decoder or its trace. The model's detector decodes a whole word at
/// each shift, so its time grows as the square of this.
pub const TEXTBOOK_LENGTH: usize = 8192;

/// Syndromes in a Meggitt detector. Beyond this, its synthesis takes many minutes.
pub fn detector_entries(field: &codes_core::Field) -> u64 {
    if field.is_binary() { 8192 } else { 4096 }
}

pub fn at_most(what: &str, value: usize, limit: usize, help: &str) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::new(
        format!("{what} is {value}, and the limit is {limit}"),
        help,
    ))
}
