//! A core in memory, and the files that it becomes.

use std::ffi::OsString;
use std::path::Path;

use crate::error::Result;
use crate::folder::{self, Changes};
use crate::hardware::circuit::{Circuit, Module};
use crate::manifest::{self, Manifest, ModuleInfo, Parameters};
use crate::options::{Options, Role};
use crate::request::CoreArgs;
use crate::selection::Subject;
use crate::spec::{self, recipe::Recipe};
use crate::{handover, hardware, visual};

/// The circuits of one code under one name.
pub struct Core {
    /// Its list of files is filled in by [`Core::files`].
    pub manifest: Manifest,
    pub subject: Subject,
    pub options: Options,
    pub circuits: Vec<(Role, Circuit)>,
}

fn modules(circuit: &Circuit) -> impl Iterator<Item = &Module> {
    [&circuit.top].into_iter().chain(&circuit.submodules)
}

impl Core {
    /// The core that `circuit-gen generate` makes of these arguments, `--out` aside.
    pub fn from_args(words: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> Result<Self> {
        spec::parse_flags::<CoreArgs>(words)?.build()
    }

    pub(crate) fn build(
        name: String,
        command: String,
        code: Recipe,
        subject: Subject,
        options: Options,
        roles: &[Role],
    ) -> Result<Self> {
        let build = |&role: &Role| {
            let mut circuit = hardware::build(&name, role, &subject, &options)?;
            if circuit.top.drawing.is_empty() {
                circuit.top.drawing = visual::drawing(role, &subject, &options, &circuit);
            }
            Ok((role, circuit))
        };
        let circuits = roles.iter().map(build).collect::<Result<Vec<_>>>()?;
        let describe = |(role, circuit): &(Role, Circuit)| ModuleInfo {
            role: *role,
            name: circuit.top.name.clone(),
            files: modules(circuit).map(Module::file_name).collect(),
            ports: circuit.top.ports.clone(),
            latency: circuit.latency,
            decoder: circuit.decoder.clone(),
        };
        let manifest = Manifest {
            format_version: manifest::FORMAT_VERSION,
            name,
            command,
            code,
            parameters: match &subject {
                Subject::Block(selection) => Some(Parameters::of(&selection.code)),
                _ => None,
            },
            options: options.clone(),
            modules: circuits.iter().map(describe).collect(),
            files: Vec::new(),
        };
        Ok(Self {
            manifest,
            subject,
            options,
            circuits,
        })
    }

    /// The Verilog files, as names and contents. A submodule that circuits share comes once.
    pub fn rtl(&self) -> Vec<(String, String)> {
        let mut files: Vec<(String, String)> = Vec::new();
        for module in self
            .circuits
            .iter()
            .flat_map(|(_, circuit)| modules(circuit))
        {
            if files.iter().all(|(name, _)| *name != module.file_name()) {
                files.push((module.file_name(), module.source(&self.manifest.command)));
            }
        }
        files
    }

    /// Every file of the core's folder, as relative paths and contents; the manifest is last.
    pub fn files(&self) -> Result<Vec<(String, String)>> {
        let mut files = self.rtl();
        let rtl: Vec<String> = files.iter().map(|(name, _)| name.clone()).collect();
        files.extend(handover::files(self, &rtl));
        files.push((
            format!("{}.html", self.manifest.name),
            visual::datasheet(self)?,
        ));
        let manifest = Manifest {
            files: files.iter().map(|(name, _)| name.clone()).collect(),
            ..self.manifest.clone()
        };
        files.push((manifest::FILE_NAME.to_owned(), manifest.to_json()));
        Ok(files)
    }

    /// Brings `folder` up to date.
    pub fn write(&self, folder: &Path) -> Result<Changes> {
        folder::update(folder, &self.files()?)
    }

    /// What [`Core::write`] would change in `folder`.
    pub fn stale(&self, folder: &Path) -> Result<Changes> {
        Ok(folder::compare(folder, &self.files()?))
    }
}
