//! Reading the records of the first release. The tests of both programs use this file.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const CORES: [&str; 4] = ["crc", "ham", "masked", "memory"];

pub fn path(name: &str) -> PathBuf {
    let records = "../circuit-gen/tests/fixtures/released";
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join(records)
        .join(name)
}

pub fn read(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap()
}

pub fn copy_core(name: &str, folder: &Path) {
    fs::create_dir_all(folder).unwrap();
    for file in fs::read_dir(path(name)).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.join(file.file_name())).unwrap();
    }
}

/// Arguments are read from left to right, so a last `--help` is reached only past valid ones.
pub fn assert_flags_are_accepted(program: &Path) {
    let accepts = |arguments: &[&str]| {
        let mut command = Command::new(program);
        command
            .args(arguments)
            .arg("--help")
            .output()
            .unwrap()
            .status
            .success()
    };
    let mut text = read("flags.txt");
    for (name, flags) in read("flags.txt")
        .lines()
        .filter_map(|line| line.split_once(" = "))
    {
        text = text.replace(name, flags);
    }
    let name = program.file_stem().unwrap().to_str().unwrap();
    let commands: Vec<&str> = text
        .lines()
        .filter_map(|line| line.strip_prefix(name))
        .collect();
    assert!(!commands.is_empty());
    for command in commands {
        let choices: Vec<Vec<&str>> = command
            .split_whitespace()
            .map(|word| word.split('|').collect())
            .collect();
        for turn in 0..choices.iter().map(Vec::len).max().unwrap() {
            let arguments: Vec<&str> = choices
                .iter()
                .map(|words| words[turn % words.len()])
                .collect();
            assert!(accepts(&arguments), "{name} {}", arguments.join(" "));
            assert!(!accepts(&[&arguments[..], &["--no-such-flag"]].concat()));
        }
    }
    assert!(!accepts(&["completions", "no-such-shell"]));
}
