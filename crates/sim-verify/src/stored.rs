//! A core folder as it is on disk.

use std::path::{Path, PathBuf};

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::generate::UserRtl;
use circuit_gen::internal::manifest::{BlockCode, Language, Manifest, ModuleInfo, Role, Subject};
use circuit_gen::internal::words;

use crate::interface::{Codec, differing_ports, expected_ports, fitting};
use crate::sim::Pin;
use crate::sim::fitting::Fitting;
use crate::tools::process::Deadline;
use crate::tools::{self, Rtl, ghdl};

/// Far above any real latency. The watchdog's patience grows with the latency.
const LONGEST_LATENCY: usize = 1 << 24;

pub struct StoredCore {
    pub dir: PathBuf,
    pub manifest: Manifest,
    pub subject: Subject,
    /// What stands in for the module that is checked.
    pub user_rtl: Option<UserRtl>,
}

impl StoredCore {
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
        let stored = Self {
            dir,
            manifest,
            subject,
            user_rtl: None,
        };
        stored.check_distance()?;
        for module in &stored.manifest.modules {
            stored.check_entry(module)?;
        }
        Ok(stored)
    }

    /// Another release may have known less about the distance, but none can claim more.
    fn check_distance(&self) -> Result<()> {
        let (stated, known) = match (&self.manifest.parameters, &self.subject) {
            (Some(stated), Subject::Block(block_code)) => (stated, block_code.code.distance()),
            (None, _) => return Ok(()),
            _ => {
                return Err(self.damaged("it has the parameters of a block code, but no such code"));
            }
        };
        let follows = match stated.distance_exact {
            true => known.exact && stated.distance == known.value,
            false => stated.distance <= known.value,
        };
        if follows {
            return Ok(());
        }
        let relation = |exact| if exact { "" } else { "at least " };
        Err(self.damaged(&format!(
            "it gives the distance as {}{}, and that of its code is {}{}",
            relation(stated.distance_exact),
            stated.distance,
            relation(known.exact),
            known.value
        )))
    }

    fn check_entry(&self, module: &ModuleInfo) -> Result<()> {
        if module.latency > LONGEST_LATENCY {
            return Err(self.damaged("a latency is out of range"));
        }
        let listed: Vec<Pin> = module.ports.iter().map(Pin::from).collect();
        match differing_ports(&self.ports(module)?, &listed) {
            None => Ok(()),
            Some((expected, listed)) => Err(self.damaged(&format!(
                "for {} its code and options call for {expected}, and it lists {listed}",
                module.name
            ))),
        }
    }

    /// Whether the RTL is someone else's, and so held to the code and the ports but not to our design.
    pub fn is_foreign(&self) -> bool {
        self.user_rtl.is_some() || self.manifest.options.skeleton
    }

    /// The ports that the module must have.
    pub fn ports(&self, module: &ModuleInfo) -> Result<Vec<Pin>> {
        expected_ports(&self.subject, &self.manifest.options, module)
            .ok_or_else(|| self.misfit(module))
    }

    /// An encoder or decoder as it must look from outside.
    pub fn codec<'a>(&'a self, module: &'a ModuleInfo) -> Result<Codec<'a>> {
        let mut codec = Codec::new(self.block_code()?, &self.manifest.options, module);
        codec.promises.is_foreign = self.is_foreign();
        Ok(codec)
    }

    /// How the module's ports and reset differ from those of `stream`.
    pub fn fitting(&self, module: &ModuleInfo) -> Fitting {
        fitting(
            &self.subject,
            &self.manifest.options,
            module,
            self.is_foreign(),
        )
    }

    pub fn misfit(&self, module: &ModuleInfo) -> Error {
        self.damaged(&format!("{} does not fit its code", module.name))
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
    fn damaged(&self, cause: &str) -> Error {
        Error::new(
            format!(
                "{} is damaged: {cause}",
                self.dir.join("core.json").display()
            ),
            "generate the core again",
        )
    }

    /// The module's own files, and any that were added to the folder by hand. VHDL comes as Verilog.
    pub fn rtl(&self, module: &ModuleInfo, deadline: Deadline) -> Result<Rtl> {
        let plain = |name: &str| {
            !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        let language = self.manifest.options.language;
        let suffix = format!(".{}", language.extension());
        let plain_file = |name: &String| name.strip_suffix(&suffix).is_some_and(plain);
        if !plain(&module.name) || !module.files.iter().all(plain_file) {
            return Err(self.damaged("a module or file name is not a plain identifier"));
        }
        let modules = &self.manifest.modules;
        let listed = |name: &String| modules.iter().any(|module| module.files.contains(name));
        let mut added = tools::files_in(&self.dir, language.extension())?;
        added.retain(|name| plain_file(name) && !listed(name));

        let read = |name: &String| Ok((name.clone(), words::read(&self.dir.join(name))?));
        let files = module.files.iter().chain(&added).map(read);
        let rtl = Rtl {
            top: module.name.clone(),
            files: files.collect::<Result<_>>()?,
            is_netlist: false,
            parameters: Vec::new(),
        };
        match language {
            Language::Verilog => Ok(rtl),
            Language::Vhdl => ghdl::to_verilog(&rtl, deadline),
        }
    }
}
