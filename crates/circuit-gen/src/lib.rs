//! Generates error-correcting hardware.
//!
//! The `circuit-gen` program writes the Verilog. This library offers [`models`]: RustHDL blocks
//! that simulate a generated core and instantiate its Verilog in a RustHDL design.

#![forbid(unsafe_code)]

// From flags to files. A module uses only those below it.

#[doc(hidden)]
pub mod internal;

mod cli;

mod flags;

mod assembly;

mod outputs;

mod textbook;

mod circuits;

mod logic;

mod rtl;

mod format;

pub use format::error::Error;
pub use textbook::models;
