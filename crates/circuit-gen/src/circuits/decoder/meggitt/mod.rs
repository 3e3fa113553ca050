//! Meggitt's decoder: a syndrome register that turns with the word, and a table of the syndromes
//! that put an error at its front.

pub mod binary;
pub mod detector_only;
pub mod symbols;
