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

/// The ports and the protocol of the top modules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Interface {
    #[default]
    Stream,
    Axi,
    Valid,
    Plain,
    Textbook,
}

impl Interface {
    /// Whether blocks travel as beats with `tvalid`.
    pub fn is_streaming(self) -> bool {
        matches!(self, Self::Stream | Self::Axi | Self::Valid)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Language {
    #[default]
    Verilog,
    Vhdl,
}

impl Language {
    pub fn name(self) -> &'static str {
        match self {
            Self::Verilog => "Verilog",
            Self::Vhdl => "VHDL",
        }
    }

    /// Of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Verilog => "v",
            Self::Vhdl => "vhd",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Reset {
    #[default]
    SyncHigh,
    SyncLow,
    AsyncHigh,
    AsyncLow,
}

impl Reset {
    /// What the reset port's comment says.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::SyncHigh => "synchronous, active high",
            Self::SyncLow => "synchronous, active low",
            Self::AsyncHigh => "asynchronous, active high; release it in step with the clock",
            Self::AsyncLow => "asynchronous, active low; release it in step with the clock",
        }
    }

    pub fn is_active_low(self) -> bool {
        matches!(self, Self::SyncLow | Self::AsyncLow)
    }

    pub fn is_asynchronous(self) -> bool {
        matches!(self, Self::AsyncHigh | Self::AsyncLow)
    }
}

/// What the generator favours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Optimize {
    #[default]
    Area,
    Latency,
    Speed,
}

/// A flag's value as it is typed.
pub fn typed(value: &impl clap::ValueEnum) -> String {
    let value = value.to_possible_value();
    value.map_or_else(String::new, |value| value.get_name().to_owned())
}

/// Hardware options with their defaults filled in. Those that the first release lacked are stored
/// only where they are set.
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
    #[serde(default, skip_serializing_if = "is_default")]
    pub interface: Interface,
    #[serde(default, skip_serializing_if = "is_default")]
    pub stages: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub language: Language,
    /// As it was asked for; see [`Options::reset_style`].
    #[serde(default, skip_serializing_if = "is_default")]
    pub reset: Option<Reset>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub timescale: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub swap_bytes: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub optimize: Optimize,
    /// Codewords in a block.
    #[serde(default = "one", skip_serializing_if = "is_one")]
    pub interleave: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub variable_length: bool,
    /// No flag: the words that a pass is going to put through a circuit that is built for one.
    #[serde(skip, default = "one")]
    pub words_in_step: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    pub skeleton: bool,
}

impl Options {
    pub fn reset_style(&self) -> Reset {
        self.reset.unwrap_or(match self.interface {
            Interface::Axi => Reset::SyncLow,
            _ => Reset::SyncHigh,
        })
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

fn one() -> usize {
    1
}

fn is_one(value: &usize) -> bool {
    *value == 1
}
