//! The choices that shape the hardware, as opposed to the code.

use serde::{Deserialize, Serialize};

/// Symbols a beat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    Symbols(usize),
    /// A whole block a beat.
    Full,
}

/// What the decoder sends on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Output {
    #[default]
    Codeword,
    Message,
}

/// How the decoder finds the errors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Architecture {
    #[default]
    Auto,
    Table,
    Trapping,
    Direct,
    Berlekamp,
    Syndrome,
}

/// One of the circuits that a core can hold.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum,
)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Multiplier,
    Divider,
    Encoder,
    Decoder,
    Crc,
}

/// Hardware options with their defaults filled in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    pub width: Width,
    pub lsb_first: bool,
    pub output: Output,
    pub decoder: Architecture,
    pub registered_ready: bool,
    pub lut_inputs: usize,
    pub mask_port: bool,
    pub erasures: bool,
    pub keep: bool,
    pub crc_match: bool,
}
