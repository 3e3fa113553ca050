//! The largest inputs accepted. Anything larger is refused before any work is done.

/// The most elements a field may have.
pub const MAX_FIELD_ORDER: u32 = 1 << 16;

/// The longest polynomial code, not counting an overall parity bit.
pub const MAX_LENGTH: usize = 65_535;

/// The highest degree of a parsed polynomial or of a code's g(x).
pub const MAX_DEGREE: usize = 4096;

/// The longest binary code that is kept as a matrix.
pub const MAX_BINARY_MATRIX_LENGTH: usize = 16_384;

/// The longest code over any other field that is kept as a matrix, or for which x^n - 1 is factored.
pub const MAX_NONBINARY_MATRIX_LENGTH: usize = 2048;

/// The most cosets in a [`CosetTable`](crate::CosetTable).
pub const MAX_COSETS: usize = 1 << 20;

/// The largest m of a Reed-Muller code of length 2^m.
pub const MAX_REED_MULLER_VARIABLES: usize = 12;
