//! Algebraic decoding of binary BCH codes, from the power sums of the received word.

pub mod berlekamp;
pub mod direct;
mod evaluation;
mod roots;
mod solver;

pub use self::roots::Roots;
