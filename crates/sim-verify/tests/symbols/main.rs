//! The shift registers, the streaming encoder and the decoders over GF(q).
//! `testbenches/regress/symbols.toml` sweeps them further.

mod blocks;
mod circuits;
mod headers;
mod kernels;
mod reed_solomon;
mod standards;
#[allow(dead_code, reason = "the simulation tests use the rest")]
#[path = "../simulation/support.rs"]
mod support;
