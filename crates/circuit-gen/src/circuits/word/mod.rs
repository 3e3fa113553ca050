//! Encoders and decoders that work on a whole word at once.
//!
//! A kernel holds the mathematics. The shell adds the handshake, and a gearbox where the bus is
//! narrower than the block.

mod decoder;
mod encoder;
mod information_sets;
mod kernel;
mod linear;
mod locator;
mod shell;
mod single;
mod table;

pub use self::decoder::{decoder, estimate};
pub use self::encoder::encoder;
use super::job::Job;
use crate::format::error::{Error, Result};
use crate::logic::field::Arithmetic;

const MOST_BLOCK_BITS: usize = 16384;
/// The size of H written out in bits.
const MOST_MATRIX_BITS: usize = 1 << 21;

/// The arithmetic of the code's field, unless a whole block at once is too much logic.
fn arithmetic(job: Job) -> Result<Arithmetic> {
    let gf = job.arithmetic()?;
    let code = job.code();
    let (block, checks) = (code.n() * gf.bits(), (code.n() - code.k()) * gf.bits());
    let dense = (code.k() * gf.bits()) * checks;
    if block <= MOST_BLOCK_BITS && dense <= MOST_MATRIX_BITS {
        return Ok(gf);
    }
    let way_out = match code.generator_polynomial() {
        None => "choose a shorter code, or give a cyclic one by its polynomial",
        Some(_) if code.field().is_binary() => "stream it: use --width 64 with --decoder auto",
        Some(_) => "stream it: use --width 1 with --decoder auto",
    };
    Err(Error::new(
        format!(
            "a block of {block} bits with {checks} check bits is too large to work on at once; \
             the limits are {MOST_BLOCK_BITS} bits, and {MOST_MATRIX_BITS} for message bits times check bits"
        ),
        way_out,
    ))
}
