//! Error trapping: some shift of the syndrome is the error pattern itself.

pub mod burst;
mod covers;
pub mod scattered;
mod weight_tests;
