//! What users type and what we store: the part that `sim-verify` shares.

pub mod block_rules;
pub mod crc;
pub mod error;
pub mod field;
mod flow_rules;
pub mod folder;
mod hamming;
pub mod interleave;
pub mod limits;
pub mod manifest;
pub mod options;
pub mod phrase;
mod plain_rules;
pub mod recipe;
pub mod rules;
pub mod subject;
pub mod text;
mod textbook_rules;
pub mod word;
