//! `core.json`: all that a checker needs to know about a core beside its Verilog.

use serde::{Deserialize, Serialize};

use crate::options::{Architecture, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    Input,
    Output,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Port {
    pub name: String,
    pub direction: Direction,
    pub bits: usize,
    pub meaning: String,
}

/// What the data of a block holds when `m_failed` is set.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "rule", rename_all = "snake_case")]
pub enum FailedData {
    /// The word as it was received.
    Unchanged,
    /// The word without its parity bit, corrected if that alone is correctable.
    Inner,
    /// Corrected wherever the Meggitt detector fired.
    Window,
    /// Corrected at the roots of the error locator. A binary code names the minimal
    /// polynomial, in hexadecimal, of the element whose powers give the syndromes.
    Locator { root_polynomial: Option<String> },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DecoderInfo {
    /// Never `Auto`.
    pub architecture: Architecture,
    /// Why this architecture, as a phrase.
    pub reason: String,
    pub failed_data: FailedData,
}

/// A top-level module of a core.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ModuleInfo {
    pub role: Role,
    pub name: String,
    /// The module's own file, then those of its submodules.
    pub files: Vec<String>,
    pub ports: Vec<Port>,
    /// Clocks from a block's first input beat to its first output beat when nobody stalls.
    pub latency: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decoder: Option<DecoderInfo>,
}
