//! Generates error-correcting hardware.
