//! Telling a file that a user has edited from one that is merely out of date.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use codes_core::Crc;
use serde::Deserialize;

use crate::format::{manifest, text};

/// Stands for the manifest's own checksum while that is worked out.
const BLANK: &str = "--------";

/// The key of `core.json` that says what each file held when it was written.
#[derive(Default, Deserialize)]
pub struct Record {
    checksums: BTreeMap<String, String>,
}

fn checksum(contents: &str) -> String {
    static CRC32: LazyLock<Crc> =
        LazyLock::new(|| Crc::by_name("CRC-32/ISO-HDLC").expect("it is in the catalogue"));
    format!("{:08X}", CRC32.checksum(contents.as_bytes()))
}

/// The file's text. A checkout with Windows line ends is no edit.
pub fn contents(path: &Path) -> Option<String> {
    let text = path.is_file().then(|| fs::read_to_string(path).ok())??;
    Some(text.replace("\r\n", "\n"))
}

/// `files`, with the record of them added to the manifest.
pub fn recorded(files: &[(String, String)]) -> Vec<(String, String)> {
    let entry = |(name, contents): &(String, String)| match name.as_str() {
        manifest::FILE_NAME => format!("    {name:?}: \"{BLANK}\""),
        _ => format!("    {name:?}: \"{}\"", checksum(contents)),
    };
    let entries = files.iter().map(entry).collect::<Vec<_>>().join(",\n");
    let mut files = files.to_vec();
    if let Some((_, json)) = files.iter_mut().find(|file| file.0 == manifest::FILE_NAME) {
        let keys = json.trim_end().trim_end_matches('}').trim_end();
        let blank = format!("{keys},\n  \"checksums\": {{\n{entries}\n  }}\n}}\n");
        *json = blank.replace(&own_entry(BLANK), &own_entry(&checksum(&blank)));
    }
    files
}

fn own_entry(checksum: &str) -> String {
    format!("{:?}: \"{checksum}\"", manifest::FILE_NAME)
}

impl Record {
    /// Empty where the manifest is missing, damaged, or from a release that kept no record.
    pub fn load(folder: &Path) -> Self {
        let json = text::read(&folder.join(manifest::FILE_NAME)).unwrap_or_default();
        serde_json::from_str(&json).unwrap_or_default()
    }

    pub fn knows(&self, name: &str) -> bool {
        self.checksums.contains_key(name)
    }

    /// Whether the file is known to be just as it was written.
    pub fn vouches_for(&self, folder: &Path, name: &str) -> bool {
        let found = self.checksums.get(name).zip(contents(&folder.join(name)));
        found.is_some_and(|(recorded, contents)| {
            *recorded == checksum(&contents.replace(&own_entry(recorded), &own_entry(BLANK)))
        })
    }
}

/// `NAME.orig`, or the first of `NAME.orig2`, `NAME.orig3`, ... that is free.
pub fn free_name(folder: &Path, name: &str) -> String {
    let numbered = (2..).map(|number| format!("{name}.orig{number}"));
    let mut names = [format!("{name}.orig")].into_iter().chain(numbered);
    let is_free = |name: &String| fs::symlink_metadata(folder.join(name)).is_err();
    names.find(is_free).expect("the names are endless")
}
