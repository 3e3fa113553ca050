//! The ports of a module, as tools see them.

use std::fmt;

use circuit_gen::internal::manifest::{Direction, Port};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pin {
    pub name: String,
    pub is_input: bool,
    pub bits: usize,
}

impl Pin {
    pub fn input(name: &str, bits: usize) -> Self {
        Self {
            name: name.to_owned(),
            is_input: true,
            bits,
        }
    }

    pub fn output(name: &str, bits: usize) -> Self {
        Self {
            is_input: false,
            ..Self::input(name, bits)
        }
    }

    /// What the checks call it. To them the clock is `clk`, and the reset is `rst` and active high.
    pub fn signal(&self) -> &str {
        match self.name.as_str() {
            "aclk" => "clk",
            _ if self.is_active_low() => "rst",
            name => name,
        }
    }

    pub fn is_active_low(&self) -> bool {
        matches!(self.name.as_str(), "rst_n" | "aresetn")
    }
}

impl From<&Port> for Pin {
    fn from(port: &Port) -> Self {
        Self {
            is_input: port.direction == Direction::Input,
            ..Self::input(&port.name, port.bits)
        }
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let direction = if self.is_input { "input" } else { "output" };
        write!(f, "{}-bit {direction} {}", self.bits, self.name)
    }
}
