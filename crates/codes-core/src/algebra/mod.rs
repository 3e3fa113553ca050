//! Fields, and the vectors, polynomials and matrices over them.

pub mod field;
pub mod integers;
pub mod limbs;
pub mod matrix;
pub mod poly;
pub mod vector;
