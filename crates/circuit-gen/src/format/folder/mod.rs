//! Writing output: whole or not at all, and never over a file that we did not generate.

mod edits;
mod single;
mod staging;

use std::fs;
use std::path::Path;

use self::edits::Record;
pub use self::single::{check_writable, write_file};
use self::staging::Staging;
pub use self::staging::exit_between_writes;
use super::error::{Error, Result, warn};
use super::manifest::{self, Manifest};
use super::text;

/// Every file of a core says this, which is how it is known as ours.
const SIGNATURE: &str = "Regenerate: circuit-gen generate";
const MANIFEST_SIGNATURE: &str = "\"circuit-gen generate ";

/// How a folder differs from a core, by relative path.
#[derive(Debug, Default)]
pub struct Changes {
    /// Missing, or with other contents.
    pub written: Vec<String>,
    pub unchanged: Vec<String>,
    /// Left from an earlier core.
    pub removed: Vec<String>,
    /// Verilog and VHDL files that we did not put there, and leave alone.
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
    differences(folder, &edits::recorded(files))
}

fn differences(folder: &Path, files: &[(String, String)]) -> Changes {
    let mut changes = Changes::default();
    for (name, contents) in files {
        let list = if edits::contents(&folder.join(name)).as_ref() == Some(contents) {
            &mut changes.unchanged
        } else {
            &mut changes.written
        };
        list.push(name.clone());
    }
    let is_wanted = |name: &String| files.iter().any(|(wanted, _)| wanted == name);
    let earlier = Manifest::load(folder).map_or(Vec::new(), |manifest| manifest.files);
    let is_left_over = |name: &String| {
        !is_wanted(name)
            && linked_folder(folder, name).is_none()
            && is_signed(&folder.join(name), SIGNATURE)
    };
    changes.removed = earlier.into_iter().filter(is_left_over).collect();

    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    changes.foreign = entries
        .map(|entry| entry.file_name().to_string_lossy().into_owned())
        .filter(|name| name.ends_with(".v") || name.ends_with(".vhd"))
        .filter(|name| !is_wanted(name) && !changes.removed.contains(name))
        .collect();
    changes.foreign.sort();
    changes
}

/// The link, if any, through which `name` would leave `folder`.
fn linked_folder(folder: &Path, name: &str) -> Option<std::path::PathBuf> {
    let between = Path::new(name).ancestors().skip(1);
    let between = between.filter(|part| !part.as_os_str().is_empty());
    between
        .map(|part| folder.join(part))
        .find(|path| path.is_symlink())
}

pub(crate) fn update(folder: &Path, files: &[(String, String)]) -> Result<Changes> {
    let files = &edits::recorded(files);
    let changes = differences(folder, files);
    if changes.is_up_to_date() {
        return Ok(changes);
    }
    create_folder(folder)?;
    let staging = Staging::in_turn(folder)?;
    // Another run may have had its turn meanwhile.
    let changes = differences(folder, files);
    for name in &changes.written {
        check_replaceable(folder, name, files)?;
    }

    let mut moves = Vec::new();
    for (number, (name, contents)) in files.iter().enumerate() {
        if changes.written.contains(name) {
            let path = folder.join(name);
            create_folder(path.parent().unwrap_or(folder))?;
            let staged = staging.write(number, contents);
            moves.push((
                staged.map_err(|error| Error::file("write", &path, error))?,
                path,
            ));
        }
    }
    set_edits_aside(folder, changes.written.iter().chain(&changes.removed))?;
    let removed = changes.removed.iter().map(|name| folder.join(name));
    for path in removed.filter(|path| path.exists()) {
        fs::remove_file(&path).map_err(|error| Error::file("remove", &path, error))?;
    }
    for (staged, path) in moves {
        fs::rename(staged, &path).map_err(|error| Error::file("write", &path, error))?;
    }
    Ok(changes)
}

fn check_replaceable(folder: &Path, name: &str, files: &[(String, String)]) -> Result<()> {
    if let Some(link) = linked_folder(folder, name) {
        return Err(Error::new(
            format!(
                "{} is a link, and a core is written only inside its folder",
                link.display()
            ),
            "remove the link, or send the output elsewhere",
        ));
    }
    let path = folder.join(name);
    // Beside our own files a manifest is ours, however damaged it is.
    let is_our_manifest = || {
        let is_ours = |(name, _): &(String, String)| is_signed(&folder.join(name), SIGNATURE);
        is_signed(&path, MANIFEST_SIGNATURE) || (path.is_file() && files.iter().any(is_ours))
    };
    let is_free = fs::symlink_metadata(&path).is_err();
    if is_free || is_signed(&path, SIGNATURE) || (name == manifest::FILE_NAME && is_our_manifest())
    {
        Ok(())
    } else {
        Err(not_ours(&path))
    }
}

/// Renames each of these files that may hold a user's work.
fn set_edits_aside<'a>(folder: &Path, names: impl Iterator<Item = &'a String>) -> Result<()> {
    let record = Record::load(folder);
    let mut unrecorded = Vec::new();
    for name in names.filter(|name| folder.join(name).exists() && !record.vouches_for(folder, name))
    {
        let (path, kept) = (folder.join(name), edits::free_name(folder, name));
        fs::rename(&path, folder.join(&kept))
            .map_err(|error| Error::file("rename", &path, error))?;
        if record.knows(name) {
            warn(&format!(
                "{} was edited; your version is now {kept}",
                path.display()
            ));
        } else {
            unrecorded.push(kept);
        }
    }
    if !unrecorded.is_empty() {
        warn(&format!(
            "{} has no record of what was generated there, so the old files are kept in case you \
             edited them: {}",
            folder.display(),
            unrecorded.join(", ")
        ));
    }
    Ok(())
}

fn create_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| Error::file("create", folder, error))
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
