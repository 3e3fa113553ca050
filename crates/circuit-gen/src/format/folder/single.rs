//! An output that is one file, such as a picture or a report.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use super::staging::Staging;
use super::{create_folder, not_ours};
use crate::format::error::{Error, Result};

/// How far into the file its signature is looked for.
const SIGNATURE_REACH: u64 = 4096;

/// Refuses a `path` that holds anything but an earlier output, which has `signature` near its start.
pub fn check_writable(path: &Path, signature: &str) -> Result<()> {
    if path.is_dir() {
        return Err(Error::file(
            "write",
            path,
            std::io::ErrorKind::IsADirectory.into(),
        ));
    }
    if !path.is_file() {
        return Ok(());
    }
    let mut start = Vec::new();
    File::open(path)
        .and_then(|file| file.take(SIGNATURE_REACH).read_to_end(&mut start))
        .map_err(|error| Error::file("read", path, error))?;
    if start.is_empty() || String::from_utf8_lossy(&start).contains(signature) {
        Ok(())
    } else {
        Err(not_ours(path))
    }
}

/// Writes one output file in one step. See [`check_writable`] for `signature`.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>, signature: &str) -> Result<()> {
    check_writable(path, signature)?;
    let refused = |error| Error::file("write", path, error);
    // Devices, pipes and links are written through, since a rename would replace them.
    if fs::symlink_metadata(path).is_ok_and(|entry| !entry.is_file()) {
        return fs::write(path, contents).map_err(refused);
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    create_folder(folder)?;
    let staging = Staging::new(folder)?;
    let staged = staging.write(0, contents).map_err(refused)?;
    fs::rename(staged, path).map_err(refused)
}
