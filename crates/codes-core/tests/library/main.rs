//! The library as its users see it.

mod algebra;
mod analysis;
mod checksums;
mod decoding;
mod failed_blocks;
mod families;
mod released;
mod spellings;
mod support;
mod textbook;
