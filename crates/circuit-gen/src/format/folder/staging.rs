//! The hidden files that exist only while output is written.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{PoisonError, RwLock, RwLockReadGuard};

use tempfile::TempDir;

use super::not_ours;
use crate::format::error::{Error, Result};

const LOCK_FILE: &str = ".circuit-gen.lock";
const INTERRUPTED_STATUS: i32 = 130;

/// Shared by every write in progress. An interrupt takes it alone, and so waits for them.
static WRITES: RwLock<()> = RwLock::new(());

fn start_write() -> RwLockReadGuard<'static, ()> {
    WRITES.read().unwrap_or_else(PoisonError::into_inner)
}

/// Ends the program after an interrupt, as soon as no output is half written.
pub fn exit_between_writes() -> ! {
    let _no_more = WRITES.write();
    std::process::exit(INTERRUPTED_STATUS)
}

/// A hidden folder on the output's file system, from which a rename cannot fail half-way.
pub struct Staging {
    // Dropped in this order.
    folder: TempDir,
    _turn: Option<Turn>,
    _write: RwLockReadGuard<'static, ()>,
}

impl Staging {
    pub fn new(folder: &Path) -> Result<Self> {
        Self::with(folder, false)
    }

    /// Waits until no other run is writing a core into `folder`.
    pub fn in_turn(folder: &Path) -> Result<Self> {
        Self::with(folder, true)
    }

    fn with(folder: &Path, takes_turn: bool) -> Result<Self> {
        let write = start_write();
        let turn = takes_turn.then(|| Turn::take(folder)).transpose()?;
        Ok(Self {
            folder: TempDir::with_prefix_in(".staging-", folder)
                .map_err(|error| Error::file("write in", folder, error))?,
            _turn: turn,
            _write: write,
        })
    }

    pub fn write(&self, number: usize, contents: impl AsRef<[u8]>) -> io::Result<PathBuf> {
        let path = self.folder.path().join(number.to_string());
        fs::write(&path, contents).map(|()| path)
    }
}

/// A lock on a folder. It is held on a file, because not every system can open a folder.
struct Turn {
    path: PathBuf,
    file: File,
}

impl Turn {
    fn take(folder: &Path) -> Result<Self> {
        let path = folder.join(LOCK_FILE);
        let refused = |error| Error::file("write in", folder, error);
        loop {
            if fs::symlink_metadata(&path).is_ok_and(|entry| !entry.is_file()) {
                return Err(not_ours(&path));
            }
            let mut options = File::options();
            let file = options.write(true).create(true).truncate(false).open(&path);
            let file = file.map_err(refused)?;
            // Some network file systems have no locks.
            let _ = file.lock();
            if file.metadata().map_err(refused)?.len() == 0 {
                return Ok(Self { path, file });
            }
            if fs::metadata(&path).is_ok_and(|entry| entry.len() > 0) {
                return Err(not_ours(&path));
            }
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        // The mark tells a run that waits on the removed file to open a new one.
        if fs::remove_file(&self.path).is_ok() {
            let _ = self.file.write_all(b"spent");
        }
    }
}
