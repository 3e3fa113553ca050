//! `core.json`: all that a checker needs to know about a core beside its Verilog.

use std::path::{Component, Path};

use codes_core::Code;
use serde::{Deserialize, Serialize};

use super::error::{Error, Result};
use super::options::{Architecture, Options, Role};
use super::recipe::Recipe;
use super::rules::{check_name, check_options};
use super::subject::Subject;
use super::text;

pub const FILE_NAME: &str = "core.json";
pub const FORMAT_VERSION: u64 = 1;

const REGENERATE: &str =
    "write the core again with the command after `Regenerate:` at the top of its .v or .vhd files";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Manifest {
    pub format_version: u64,
    pub name: String,
    /// The shell command that writes this core again.
    pub command: String,
    pub code: Recipe,
    /// Only for a core with an encoder or decoder.
    pub parameters: Option<Parameters>,
    pub options: Options,
    pub modules: Vec<ModuleInfo>,
    /// Everything that was generated beside the manifest, relative to its folder.
    pub files: Vec<String>,
}

/// What follows from the code, for readers that cannot work it out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Parameters {
    pub n: usize,
    pub k: usize,
    pub distance: usize,
    pub distance_exact: bool,
}

impl Parameters {
    pub fn of(code: &Code) -> Self {
        let distance = code.distance();
        Self {
            n: code.n(),
            k: code.k(),
            distance: distance.value,
            distance_exact: distance.exact,
        }
    }
}

impl Manifest {
    /// Reads the manifest of the core in `folder`.
    pub fn load(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE_NAME);
        if !path.exists() {
            return Err(Error::new(
                format!(
                    "{} is not a core's folder: there is no {FILE_NAME} in it",
                    folder.display()
                ),
                "name a folder that `circuit-gen generate` wrote, such as hdl-out/NAME",
            ));
        }
        let name = path.display().to_string();
        let json = text::read(&path)?;
        let damaged = |error: serde_json::Error| {
            let lines_before = json
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1));
            let at = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            Error::new(format!("{name} is damaged: {error}"), REGENERATE).pointing_at(
                &name,
                &json,
                at..at + 1,
            )
        };

        #[derive(Deserialize)]
        struct Versioned {
            format_version: u64,
        }
        let Versioned { format_version } = serde_json::from_str(&json).map_err(damaged)?;
        if format_version != FORMAT_VERSION {
            return Err(Error::new(
                format!(
                    "{name} has format version {format_version}, and this program reads version {FORMAT_VERSION}"
                ),
                format!("use the release that wrote it or a newer one, or {REGENERATE}"),
            ));
        }
        let manifest: Self = serde_json::from_str(&json).map_err(damaged)?;
        manifest
            .check_names()
            .map_err(|error| damage(error, &name))?;
        Ok(manifest)
    }

    /// Names end up in scripts and paths, so they must be ones that we could have written.
    fn check_names(&self) -> Result<()> {
        check_name(&self.name)?;
        if self.modules.is_empty() {
            return Err(Error::plain("it lists no modules"));
        }
        let is_plain = |name: &str, marks: &str| {
            !name.is_empty()
                && name
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
        };
        for module in &self.modules {
            let mut names = module
                .ports
                .iter()
                .map(|port| &port.name)
                .chain([&module.name]);
            if module.files.is_empty()
                || module.ports.is_empty()
                || !names.all(|name| is_plain(name, "_"))
            {
                return Err(Error::plain(format!(
                    "the entry of the {} is not valid",
                    module.role.name()
                )));
            }
        }
        let is_inside = |file: &str| {
            is_plain(file, "_./")
                && Path::new(file)
                    .components()
                    .all(|part| matches!(part, Component::Normal(_)))
        };
        let mut files = self
            .modules
            .iter()
            .flat_map(|module| &module.files)
            .chain(&self.files);
        match files.find(|file| !is_inside(file)) {
            Some(file) => Err(Error::plain(format!("{file:?} is not a file of a core"))),
            None => Ok(()),
        }
    }

    /// What the core was built from.
    pub fn subject(&self) -> Result<Subject> {
        self.checked_subject()
            .map_err(|error| damage(error, FILE_NAME))
    }

    fn checked_subject(&self) -> Result<Subject> {
        let roles: Vec<Role> = self.modules.iter().map(|module| module.role).collect();
        let subject = self.code.subject_for(&roles)?;
        if let Subject::Block(block_code) = &subject {
            let stated = self.parameters.as_ref().map(|stated| (stated.n, stated.k));
            if stated != Some((block_code.code.n(), block_code.code.k())) {
                return Err(Error::plain("its n and k are not those of its code"));
            }
        }
        check_options(&subject, &roles, &self.options)?;
        Ok(subject)
    }

    pub fn module(&self, role: Role) -> Option<&ModuleInfo> {
        self.modules.iter().find(|module| module.role == role)
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("a manifest holds only strings and numbers")
            + "\n"
    }
}

fn damage(error: Error, name: &str) -> Error {
    error
        .about(format!("{name} is damaged"))
        .with_help(REGENERATE)
}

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
    Locator {
        root_polynomial: Option<String>,
        /// The syndromes are taken from the last root to the first.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        descending: bool,
    },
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
