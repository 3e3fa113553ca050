//! Encoders and decoders that work on a whole word at once.
//!
//! A kernel holds the mathematics, without registers, and is then cut into stages. It is the whole
//! of `--interface plain`. In a stream the shell adds the handshake, and a gearbox where the bus
//! is narrower than the block.

mod boundary;
mod decoder;
mod encoder;
mod kernel;
mod linear;
mod locator;
pub mod plain;
mod shell;

pub use self::decoder::{decoder, estimate};
pub use self::encoder::encoder;
use super::job::Job;
use crate::format::error::{Error, Result};
use crate::format::options::{Architecture, Interface};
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
        None => "choose a shorter code, or give a cyclic one by its polynomial".to_owned(),
        Some(_) => as_a_stream(job),
    };
    Err(Error::new(
        format!(
            "a block of {block} bits with {checks} check bits is too large to work on at once; \
             the limits are {MOST_BLOCK_BITS} bits, and {MOST_MATRIX_BITS} for message bits times check bits"
        ),
        way_out,
    ))
}

/// The advice that leads a polynomial code to a streaming circuit.
fn as_a_stream(job: Job) -> String {
    let options = job.options;
    let width = if job.code().field().is_binary() {
        64
    } else {
        1
    };
    match (options.interface, options.decoder) {
        (Interface::Plain, _) => "use --interface stream".into(),
        (_, Architecture::Syndrome) => "leave out --decoder".into(),
        _ => format!("use --width {width}"),
    }
}
