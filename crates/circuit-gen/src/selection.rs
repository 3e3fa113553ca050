//! What the code flags stand for once they are resolved.

use codes_core::{Code, Correction, Crc, Poly, Symbol, Vector};

/// A block code together with the way it is used on the wire.
#[derive(Clone)]
pub struct Selection {
    pub code: Code,
    pub correction: Correction,
    /// XORed onto each codeword; n bits long.
    pub xor_mask: Option<Vector>,
    /// What each bit of a conventional symbol becomes on the wire, bit 0 first.
    pub wire_basis: Option<Vec<Symbol>>,
}

/// What a core is built from.
#[derive(Clone)]
pub enum Subject {
    /// A bare g(x), which is all that the multiplier and divider need.
    Polynomial(Poly),
    Block(Selection),
    Crc(Crc),
}
