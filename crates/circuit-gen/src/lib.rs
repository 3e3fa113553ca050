//! Generates error-correcting hardware.
//!
//! The `circuit-gen` program writes the Verilog. This library offers [`models`]: RustHDL blocks
//! that simulate a generated core and instantiate its Verilog in a RustHDL design.

#![forbid(unsafe_code)]

mod cli;
mod design;
mod error;
mod folder;
mod handover;
mod hardware;
mod limits;
mod manifest;
pub mod models;
mod options;
mod request;
mod selection;
mod spec;
mod suite;
mod text;
mod trace;
mod visual;
mod word;
mod xor;

pub use error::Error;

/// What the two programs share. It changes from release to release without notice.
#[doc(hidden)]
pub mod internal {
    macro_rules! share {
        ($($module:ident),*) => {
            $(pub mod $module {
                pub use crate::$module::*;
            })*
        };
    }

    share!(
        cli, design, error, folder, hardware, manifest, options, request, selection, spec, suite,
        text, word
    );
}
