//! The choices that shape the hardware, as opposed to the code.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Symbols a beat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Width {
    /// A whole block a beat.
    Full,
    #[serde(untagged)]
    Symbols(usize),
}

impl FromStr for Width {
    type Err = &'static str;

    fn from_str(typed: &str) -> Result<Self, Self::Err> {
        match typed.trim().parse() {
            Ok(lanes @ 1..) => Ok(Self::Symbols(lanes)),
            _ if typed.trim().eq_ignore_ascii_case("full") => Ok(Self::Full),
            _ => Err("expected a whole number from 1 up, or `full`"),
        }
    }
}

impl fmt::Display for Width {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Full => formatter.write_str("full"),
            Self::Symbols(lanes) => lanes.fmt(formatter),
        }
    }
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

impl Architecture {
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Table => "table",
            Self::Trapping => "trapping",
            Self::Direct => "direct",
            Self::Berlekamp => "berlekamp",
            Self::Syndrome => "syndrome",
        }
    }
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

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Multiplier => "multiplier",
            Self::Divider => "divider",
            Self::Encoder => "encoder",
            Self::Decoder => "decoder",
            Self::Crc => "crc",
        }
    }

    /// Whether a bare g(x) is enough to build it.
    pub fn is_bare(self) -> bool {
        matches!(self, Self::Multiplier | Self::Divider)
    }
}

/// Hardware options with their defaults filled in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
