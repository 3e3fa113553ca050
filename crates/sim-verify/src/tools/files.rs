//! The files that tools work on.

use std::env;
use std::path::Path;

use circuit_gen::internal::errors::{Error, Result};
use tempfile::TempDir;

/// A folder for a tool to work in, removed when dropped. Tools are run inside it on plain
/// relative names, so that no user's path ever reaches a script.
pub fn scratch() -> Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("sim-verify-").tempdir();
    folder.map_err(|error| Error::file("create a folder in", &env::temp_dir(), error))
}

/// Writes a file of ours in a scratch or cache folder.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    std::fs::write(path, contents).map_err(|error| Error::file("write", path, error))
}

/// Reads what a tool wrote.
pub fn read(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).map_err(|error| Error::file("read", path, error))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The files in `folder` that end in `.extension`, by name.
pub fn files_in(folder: &Path, extension: &str) -> Result<Vec<String>> {
    let entries = folder.read_dir();
    let entries = entries.map_err(|error| Error::file("read", folder, error))?;
    let mut names: Vec<String> = entries
        .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
        .filter(|name| Path::new(name).extension().is_some_and(|e| e == extension))
        .collect();
    names.sort();
    Ok(names)
}
