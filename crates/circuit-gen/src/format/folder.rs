//! Writing output: whole or not at all, and never over a file that we did not generate.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use tempfile::TempDir;

use super::error::{Error, Result};
use super::manifest::{self, Manifest};
use super::text;

/// Every file of a core says this, which is how it is known as ours.
const SIGNATURE: &str = "Regenerate: circuit-gen generate";
const MANIFEST_SIGNATURE: &str = "\"circuit-gen generate ";
/// How far into a single output file its signature is looked for.
const SIGNATURE_REACH: u64 = 4096;

/// How a folder differs from a core, by relative path.
#[derive(Debug, Default)]
pub struct Changes {
    /// Missing, or with other contents.
    pub written: Vec<String>,
    pub unchanged: Vec<String>,
    /// Left from an earlier core.
    pub removed: Vec<String>,
    /// Verilog files that we did not put there, and leave alone.
    pub foreign: Vec<String>,
}

impl Changes {
    pub fn is_up_to_date(&self) -> bool {
        self.written.is_empty() && self.removed.is_empty()
    }
}

fn is_signed(path: &Path, signature: &str) -> bool {
    let is_file = fs::symlink_metadata(path).is_ok_and(|entry| entry.is_file());
    is_file && text::read(path).is_ok_and(|contents| contents.contains(signature))
}

pub(crate) fn compare(folder: &Path, files: &[(String, String)]) -> Changes {
    let mut changes = Changes::default();
    for (name, contents) in files {
        let path = folder.join(name);
        // A checkout with Windows line ends is still up to date.
        let is_same = path.is_file()
            && fs::read_to_string(&path)
                .is_ok_and(|found| found.replace("\r\n", "\n") == *contents);
        let list = if is_same {
            &mut changes.unchanged
        } else {
            &mut changes.written
        };
        list.push(name.clone());
    }
    let is_wanted = |name: &String| files.iter().any(|(wanted, _)| wanted == name);
    let earlier = Manifest::load(folder).map_or(Vec::new(), |manifest| manifest.files);
    let is_left_over = |name: &String| !is_wanted(name) && is_signed(&folder.join(name), SIGNATURE);
    changes.removed = earlier.into_iter().filter(is_left_over).collect();

    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    changes.foreign = entries
        .map(|entry| entry.file_name().to_string_lossy().into_owned())
        .filter(|name| name.ends_with(".v") && !is_wanted(name) && !changes.removed.contains(name))
        .collect();
    changes.foreign.sort();
    changes
}

pub(crate) fn update(folder: &Path, files: &[(String, String)]) -> Result<Changes> {
    create_folder(folder)?;
    // Held to the end, so that two runs take turns. Some network file systems have no locks.
    let lock = File::open(folder).map_err(|error| Error::file("open", folder, error))?;
    let _ = lock.lock();

    let changes = compare(folder, files);
    for name in &changes.written {
        let path = folder.join(name);
        // Beside our own files a manifest is ours, however damaged it is.
        let is_our_manifest = || {
            let is_ours = |(name, _): &(String, String)| is_signed(&folder.join(name), SIGNATURE);
            is_signed(&path, MANIFEST_SIGNATURE) || (path.is_file() && files.iter().any(is_ours))
        };
        let is_free = fs::symlink_metadata(&path).is_err();
        if !(is_free
            || is_signed(&path, SIGNATURE)
            || (name == manifest::FILE_NAME && is_our_manifest()))
        {
            return Err(not_ours(&path));
        }
    }
    if changes.is_up_to_date() {
        return Ok(changes);
    }

    let staging = staging_in(folder)?;
    let mut moves = Vec::new();
    for (index, (name, contents)) in files.iter().enumerate() {
        if changes.written.contains(name) {
            let (staged, path) = (staging.path().join(index.to_string()), folder.join(name));
            create_folder(path.parent().unwrap_or(folder))?;
            fs::write(&staged, contents).map_err(|error| Error::file("write", &path, error))?;
            moves.push((staged, path));
        }
    }
    for path in changes.removed.iter().map(|name| folder.join(name)) {
        fs::remove_file(&path).map_err(|error| Error::file("remove", &path, error))?;
    }
    for (staged, path) in moves {
        fs::rename(staged, &path).map_err(|error| Error::file("write", &path, error))?;
    }
    Ok(changes)
}

fn create_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| Error::file("create", folder, error))
}

/// A hidden folder on the same file system, from which a rename cannot fail half-way.
fn staging_in(folder: &Path) -> Result<TempDir> {
    TempDir::with_prefix_in(".staging-", folder)
        .map_err(|error| Error::file("write in", folder, error))
}

fn not_ours(path: &Path) -> Error {
    Error::new(
        format!(
            "{} is in the way, and this program did not write it",
            path.display()
        ),
        "move or delete it, or send the output elsewhere",
    )
}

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
    let staging = staging_in(folder)?;
    let staged = staging.path().join("output");
    fs::write(&staged, contents)
        .and_then(|()| fs::rename(&staged, path))
        .map_err(refused)
}
