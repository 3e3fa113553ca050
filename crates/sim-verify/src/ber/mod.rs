//! Error-rate curves of a core's encoder and decoder.

pub mod channel;
pub mod curve;
pub mod link;
pub mod plot;
mod session;
mod tally;
pub mod theory;
