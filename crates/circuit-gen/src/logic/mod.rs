//! The parts that circuits are made of.

pub mod counter;
pub mod field;
pub mod xor;
