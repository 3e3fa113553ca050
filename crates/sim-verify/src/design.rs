//! A core folder as it is on disk.

use std::path::{Path, PathBuf};

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::{BlockCode, Manifest, ModuleInfo, Role, Subject};
use circuit_gen::internal::words;

use crate::tool;

pub struct Design {
    pub dir: PathBuf,
    pub manifest: Manifest,
    pub subject: Subject,
}

/// The Verilog of one top module, read once so that what is hashed is what is compiled.
#[derive(Clone)]
pub struct Rtl {
    pub top: String,
    /// Names and contents. The names are safe in a tool's script.
    pub files: Vec<(String, String)>,
    /// Written by a tool, and so not held to the lint rules.
    pub is_netlist: bool,
}

impl Design {
    /// `dir` is a core folder or its manifest.
    pub fn open(dir: &Path) -> Result<Self> {
        let dir = match dir.parent() {
            Some(parent) if dir.ends_with("core.json") && dir.is_file() => {
                Path::new(".").join(parent)
            }
            _ => dir.to_owned(),
        };
        let manifest = Manifest::load(&dir)?;
        let subject = manifest.subject()?;
        Ok(Self {
            dir,
            manifest,
            subject,
        })
    }

    pub fn module(&self, role: Role) -> Result<&ModuleInfo> {
        self.manifest
            .module(role)
            .ok_or_else(|| self.lacks(&[role]))
    }

    /// The modules that play one of `roles`, or all of them if none is given.
    pub fn modules(&self, roles: &[Role]) -> Result<Vec<&ModuleInfo>> {
        let wanted = |module: &&ModuleInfo| roles.is_empty() || roles.contains(&module.role);
        let modules: Vec<_> = self.manifest.modules.iter().filter(wanted).collect();
        if modules.is_empty() {
            return Err(self.lacks(roles));
        }
        Ok(modules)
    }

    fn lacks(&self, roles: &[Role]) -> Error {
        let names: Vec<&str> = roles.iter().map(|role| role.name()).collect();
        let missing = match roles {
            [] => "module".to_owned(),
            _ => names.join(" or "),
        };
        Error::new(
            format!("{} has no {missing}", self.dir.display()),
            "choose a module that core.json lists, or generate the core again with it",
        )
    }

    pub fn block_code(&self) -> Result<&BlockCode> {
        match &self.subject {
            Subject::Block(block_code) => Ok(block_code),
            _ => Err(Error::new(
                format!("{} holds no block code", self.dir.display()),
                "give the folder of a core with an encoder or a decoder",
            )),
        }
    }

    /// The refusal for a manifest that contradicts itself.
    pub fn damaged(&self, cause: &str) -> Error {
        Error::new(
            format!(
                "{} is damaged: {cause}",
                self.dir.join("core.json").display()
            ),
            "generate the core again",
        )
    }

    /// The module's own files, and any that were added to the folder by hand.
    pub fn rtl(&self, module: &ModuleInfo) -> Result<Rtl> {
        let plain = |name: &str| {
            !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        let plain_file = |name: &String| name.strip_suffix(".v").is_some_and(plain);
        if !plain(&module.name) || !module.files.iter().all(plain_file) {
            return Err(self.damaged("a module or file name is not a Verilog identifier"));
        }
        let modules = &self.manifest.modules;
        let listed = |name: &String| modules.iter().any(|module| module.files.contains(name));
        let mut added = tool::files_in(&self.dir, "v")?;
        added.retain(|name| plain_file(name) && !listed(name));

        let read = |name: &String| Ok((name.clone(), words::read(&self.dir.join(name))?));
        let files = module.files.iter().chain(&added).map(read);
        Ok(Rtl {
            top: module.name.clone(),
            files: files.collect::<Result<_>>()?,
            is_netlist: false,
        })
    }
}

impl Rtl {
    pub fn netlist(top: &str, verilog: String) -> Self {
        Self {
            top: top.to_owned(),
            files: vec![("netlist.v".to_owned(), verilog)],
            is_netlist: true,
        }
    }

    /// Writes the files into `folder` and returns their names.
    pub fn write_to(&self, folder: &Path) -> Result<Vec<&str>> {
        for (name, contents) in &self.files {
            tool::write(&folder.join(name), contents)?;
        }
        Ok(self.files.iter().map(|(name, _)| name.as_str()).collect())
    }
}
