//! The sources that Verilator and Yosys are given.

use std::path::Path;

use circuit_gen::internal::errors::Result;

/// The Verilog of one top module, read once so that what is hashed is what is compiled.
#[derive(Clone)]
pub struct Rtl {
    pub top: String,
    /// Names and contents. The names are safe in a tool's script.
    pub files: Vec<(String, String)>,
    /// Written by a tool, and so not held to the lint rules.
    pub is_netlist: bool,
    /// Verilator's flags for the parameters of the top module.
    pub parameters: Vec<String>,
}

impl Rtl {
    pub fn netlist(top: &str, verilog: String) -> Self {
        Self {
            top: top.to_owned(),
            files: vec![("netlist.v".to_owned(), verilog)],
            is_netlist: true,
            parameters: Vec::new(),
        }
    }

    /// Writes the files into `folder` and returns their names.
    pub fn write_to(&self, folder: &Path) -> Result<Vec<&str>> {
        for (name, contents) in &self.files {
            super::write(&folder.join(name), contents)?;
        }
        Ok(self.files.iter().map(|(name, _)| name.as_str()).collect())
    }
}
