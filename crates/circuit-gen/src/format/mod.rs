//! What users type and what we store: the part that `sim-verify` shares.

pub mod crc;
pub mod error;
pub mod field;
pub mod folder;
mod hamming;
pub mod interleave;
pub mod limits;
pub mod manifest;
pub mod options;
pub mod phrase;
pub mod recipe;
pub mod rules;
pub mod subject;
pub mod text;
pub mod word;
