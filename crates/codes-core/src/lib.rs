//! Finite fields, polynomials and error-correcting codes.
