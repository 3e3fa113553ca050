//! Finite fields, polynomials, linear and cyclic codes, reference decoders and CRCs.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod error;
mod field;
mod integers;
mod limbs;
pub mod limits;
mod matrix;
mod poly;
mod vector;

pub use error::Error;
pub use field::{Field, Symbol};
pub use matrix::Matrix;
pub use poly::Poly;
pub use vector::Vector;
