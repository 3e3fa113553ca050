//! Build products kept by the hash of all that went into them.
//!
//! An entry is a folder with a `lock`, its `files`, and a `complete` mark that is written last.
//! An entry without the mark is built again, so an interrupted build is never used.

use std::env;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::{Duration, SystemTime};

use circuit_gen::internal::errors::{Error, Result};
use sha2::{Digest, Sha256};

use crate::tools;
use crate::tools::process::Deadline;

/// The version of the layout above.
const LAYOUT: &str = "builds-v1";
const KEPT_UNUSED: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub struct Entry {
    pub files: PathBuf,
    /// Built by this call, and not found.
    pub fresh: bool,
}

/// The name of the entry made from `ingredients`.
pub fn key<'a>(ingredients: impl IntoIterator<Item = &'a str>) -> String {
    let mut hash = Sha256::new();
    for ingredient in ingredients {
        hash.update((ingredient.len() as u64).to_le_bytes());
        hash.update(ingredient);
    }
    let digest = hash.finalize();
    digest[..16].iter().map(|b| format!("{b:02x}")).collect()
}

/// The entry called `key`, holding `product`. If it is not there, `build` fills an empty folder
/// while other threads and programs that want the same entry wait.
pub fn obtain(
    key: &str,
    product: &str,
    deadline: Deadline,
    build: impl FnOnce(&Path) -> Result<()>,
) -> Result<Entry> {
    let root = root()?;
    let folder = root.join(key);
    let unusable = |error| {
        Error::new(
            format!("cannot use the build cache {}: {error}", root.display()),
            "set SIM_VERIFY_CACHE to a folder that you can write to",
        )
    };
    fs::create_dir_all(&folder).map_err(unusable)?;
    let lock = File::create(folder.join("lock")).map_err(unusable)?;
    while let Err(refusal) = lock.try_lock() {
        if let TryLockError::Error(error) = refusal {
            return Err(unusable(error));
        }
        deadline.check()?;
        std::thread::sleep(Duration::from_millis(20));
    }

    let (files, complete) = (folder.join("files"), folder.join("complete"));
    let fresh = !(complete.exists() && files.join(product).exists());
    if fresh {
        // Neither is there the first time.
        let _ = fs::remove_file(&complete);
        let _ = fs::remove_dir_all(&files);
        fs::create_dir(&files).map_err(unusable)?;
        if let Err(error) = build(&files) {
            let _ = fs::remove_dir_all(&files);
            return Err(error);
        }
        tools::write(&complete, "")?;
        static PRUNE: Once = Once::new();
        PRUNE.call_once(|| prune(&root));
    }
    Ok(Entry { files, fresh })
}

fn root() -> Result<PathBuf> {
    let folder = |name| {
        env::var_os(name)
            .filter(|v| !v.is_empty())
            .map(PathBuf::from)
    };
    let root = folder("SIM_VERIFY_CACHE")
        .or_else(|| Some(folder("XDG_CACHE_HOME")?.join("sim-verify")))
        .or_else(|| Some(env::home_dir()?.join(".cache/sim-verify")));
    let root = root.and_then(|root| std::path::absolute(root.join(LAYOUT)).ok());
    root.ok_or_else(|| {
        Error::new(
            "there is no home folder to keep builds in",
            "set SIM_VERIFY_CACHE to a folder",
        )
    })
}

/// Removes the entries that nobody has asked for lately. Every use rewrites an entry's lock.
fn prune(root: &Path) {
    for entry in root.read_dir().into_iter().flatten().flatten() {
        let used = fs::metadata(entry.path().join("lock")).and_then(|lock| lock.modified());
        if used.is_ok_and(|used| used + KEPT_UNUSED < SystemTime::now()) {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}
