//! RustHDL models of the circuits.
