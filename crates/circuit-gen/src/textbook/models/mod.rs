//! [RustHDL](https://docs.rs/rust-hdl) blocks for generated cores.
//!
//! Each block opens a folder that `circuit-gen generate` wrote and has the ports of the module
//! in it. In a simulation it runs a register-level model of the textbook circuit. In
//! `generate_verilog` it becomes an instance of the generated module, so the folder's `.v` files
//! are compiled with the design.
//!
//! ```no_run
//! use circuit_gen::models::Divider;
//! use rust_hdl::prelude::*;
//!
//! // After `circuit-gen generate --poly "x^3+x+1" --name ham7`: one-bit symbols, three stages.
//! let mut divider = Divider::<1, 3>::open("hdl-out/ham7")?;
//! divider.connect_all();
//! assert!(generate_verilog(&divider).contains("ham7_divider core"));
//! # Ok::<(), circuit_gen::Error>(())
//! ```

mod bare;
mod folder;
mod handshake;
mod register;
mod sequence;
mod stream;
mod wiring;

pub use bare::{Divider, Multiplier};
#[doc(hidden)]
pub use register::Stepper;
pub use stream::{Decoder, Encoder};

pub(crate) use sequence::{Sequencer, Shift};
pub(crate) use wiring::{Textbook, Wiring};
