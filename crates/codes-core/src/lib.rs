//! Finite fields, polynomials, linear and cyclic codes, reference decoders and CRCs.
//!
//! Position i of a [`Vector`] is the coefficient of x^i, and words print lowest power first.
//! Constructors refuse bad input with an [`Error`]; the largest sizes are in [`limits`].
//!
//! ```
//! use codes_core::{Code, Correction, Decoder, Field, Poly, Vector};
//!
//! let field = Field::binary();
//! let g = Poly::parse("x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1", &field)?;
//! let golay = Code::from_polynomial(g, None)?;
//! assert_eq!((golay.n(), golay.k(), golay.corrects()), (23, 12, 3));
//!
//! let message = Vector::from_limbs(12, &[0xABC]);
//! let received = &golay.encode(&message) + &Vector::from_limbs(23, &[0x40_0101]);
//! let decoded = Decoder::new(&golay, Correction::Errors(3))?.decode(&received).unwrap();
//! assert_eq!(golay.message_of(&decoded.codeword), message);
//! # Ok::<(), codes_core::Error>(())
//! ```
//!
//! | to | see |
//! | --- | --- |
//! | calculate | [`Field`], [`Vector`], [`Poly`], [`Matrix`] |
//! | build a code, encode, and find its distance, weights or dual | [`Code`] |
//! | choose a g(x) | [`CyclicCodes`] |
//! | decode | [`Decoder`], [`CosetTable`] |
//! | check a frame | [`Crc`] |

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod algebra;
mod code;
mod crc;
mod decode;
mod error;
pub mod limits;
mod patterns;

pub use algebra::field::{Field, Symbol};
pub use algebra::matrix::Matrix;
pub use algebra::poly::Poly;
pub use algebra::vector::Vector;
pub use code::analysis::Distance;
pub use code::{Code, CyclicCodes};
pub use crc::Crc;
#[doc(hidden)]
pub use decode::streaming;
pub use decode::{Correction, CosetTable, Decoded, Decoder};
pub use error::Error;
/// The integer in which codewords are counted.
pub use num_bigint::BigUint;
