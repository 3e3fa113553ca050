//! The top-level modules of each crate import each other in no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

fn source(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .map(|entry| source(&entry.unwrap().path()))
            .collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
}

/// The first name of each path that starts with `crate::`, also inside braces.
fn imports(source: &str) -> BTreeSet<String> {
    let first_name = |path: &str| {
        let mut names = path
            .trim()
            .split(|c: char| !c.is_alphanumeric() && c != '_');
        names.next().unwrap().to_owned()
    };
    let lines = source.lines().filter(|line| !line.trim().starts_with("//"));
    let code: String = lines.collect();
    let paths = code.split("crate::").skip(1);
    paths
        .flat_map(|path| match path.strip_prefix('{') {
            Some(list) => list.split('}').next().unwrap().split(',').collect(),
            None => vec![path],
        })
        .map(first_name)
        .collect()
}

/// The module that `root` exports `name` from, or the name itself.
fn home(name: String, root: &str) -> String {
    let exports = root
        .lines()
        .filter_map(|line| line.strip_prefix("pub use "));
    let mut paths = exports.map(|path| path.split([':', '{', '}', ',', ' ', ';']));
    let path = paths.find(|path| path.clone().any(|part| part == name));
    path.map_or(name, |mut path| path.next().unwrap().to_owned())
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    for name in ["circuit-gen", "sim-verify", "codes-core"] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../{name}/src"));
        let root = fs::read_to_string(folder.join("lib.rs")).unwrap_or_default();
        let mut left = BTreeMap::new();
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let module = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let used = imports(&source(&path)).into_iter();
            let mut used: BTreeSet<_> = used.map(|name| home(name, &root)).collect();
            used.remove(&module);
            left.insert(module, used);
        }
        assert!(left.values().flatten().any(|used| left.contains_key(used)));
        while let Some(lowest) = left
            .iter()
            .find(|(_, used)| used.iter().all(|used| !left.contains_key(used)))
            .map(|(module, _)| module.clone())
        {
            left.remove(&lowest);
        }
        assert!(left.is_empty(), "{name} has a circle among {left:#?}");
    }
}
