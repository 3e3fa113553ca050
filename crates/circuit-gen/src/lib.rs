//! Generates error-correcting hardware.

pub mod error;
pub mod hardware;
pub mod manifest;
pub mod options;
pub mod selection;
pub mod xor;
