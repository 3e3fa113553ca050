//! Finds the generated module that a RustHDL block stands for.

use std::path::Path;

use codes_core::Poly;
use rust_hdl::prelude::{Verilog, Wrapper};

use crate::format::error::{Error, Result};
use crate::format::manifest::{Manifest, ModuleInfo};
use crate::format::options::{Interface, Reset, Role};
use crate::format::subject::Subject;

pub struct Generated {
    pub manifest: Manifest,
    pub module: ModuleInfo,
    pub subject: Subject,
}

impl Generated {
    /// `widths` names the ports whose widths are the block's const parameters, in their order.
    pub fn open(folder: &Path, role: Role, widths: &[(&str, usize)]) -> Result<Self> {
        let manifest = Manifest::load(folder)?;
        let module = manifest.module(role).cloned().ok_or_else(|| {
            Error::new(
                format!("the core in {} has no {}", folder.display(), role.name()),
                "generate it again without --only, from a code that has one",
            )
        })?;
        if !role.is_bare() && manifest.options.interface != Interface::Stream {
            return Err(Error::new(
                format!(
                    "{} does not have the stream ports of the RustHDL block",
                    module.name
                ),
                "generate it again with --interface stream",
            ));
        }
        if manifest.options.reset_style() != Reset::SyncHigh {
            return Err(Error::new(
                format!(
                    "{} does not have the synchronous rst of the RustHDL block",
                    module.name
                ),
                "generate it again without --reset, and with --interface stream",
            ));
        }
        let bits_of = |name: &str| {
            let port = module.ports.iter().find(|port| port.name == name);
            port.map_or(0, |port| port.bits)
        };
        if let Some((port, bits)) = widths.iter().find(|(port, bits)| bits_of(port) != *bits) {
            let needed: Vec<String> = widths
                .iter()
                .map(|(port, _)| bits_of(port).to_string())
                .collect();
            return Err(Error::new(
                format!(
                    "{port} of {} has width {}, and the block's has width {bits}",
                    module.name,
                    bits_of(port)
                ),
                format!("give the block the parameters <{}>", needed.join(", ")),
            ));
        }
        Ok(Self {
            subject: manifest.subject()?,
            manifest,
            module,
        })
    }

    pub fn polynomial(&self) -> Result<&Poly> {
        self.subject
            .polynomial()
            .ok_or_else(|| self.unsupported("has no g(x)"))
    }

    pub fn unsupported(&self, trait_of_core: &str) -> Error {
        Error::new(
            format!("{} {trait_of_core}", self.module.name),
            "the RustHDL blocks model polynomial codes at one symbol a clock, without \
             --mask-port, --erasures, --interleave, --variable-length or a dual basis",
        )
    }
}

/// An instance of `module` with each port on the block's signal of the same name.
pub fn instance(module: &ModuleInfo) -> Verilog {
    let links: Vec<String> = module
        .ports
        .iter()
        .map(|port| format!("    .{0}({0})", port.name))
        .collect();
    Verilog::Wrapper(Wrapper {
        code: format!("{} core (\n{}\n);", module.name, links.join(",\n")),
        // Text here would be repeated for each instance, and the module defined twice.
        cores: String::new(),
    })
}
