//! The files of a core: its RTL, and all that travels with it.

mod benches;
mod datasheet;
pub mod pictures;

use std::path::Path;

use crate::circuits::core::Core;
use crate::format::error::Result;
use crate::format::folder::{self, Changes};
use crate::format::manifest::{self, Manifest};
use crate::rtl;

impl Core {
    /// The files of its modules, as names and contents.
    pub fn rtl(&self) -> Vec<(String, String)> {
        let modules = self
            .circuits
            .iter()
            .flat_map(|(_, circuit)| circuit.modules());
        rtl::files(modules, [], self.options.language, &self.manifest.command)
    }

    /// Every file of the core's folder, as relative paths and contents; the manifest is last.
    pub fn files(&self) -> Result<Vec<(String, String)>> {
        let mut files = self.rtl();
        let rtl: Vec<String> = files.iter().map(|(name, _)| name.clone()).collect();
        files.extend(benches::files(self, &rtl)?);
        files.push((
            format!("{}.html", self.manifest.name),
            datasheet::datasheet(self)?,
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
