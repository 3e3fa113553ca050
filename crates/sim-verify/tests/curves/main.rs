//! Error-rate curves, and the teaching pages, whose commands use both programs.

mod pages;
mod rates;

use std::path::Path;
use std::process::{Command, Output};

/// Runs a `sim-verify` or `circuit-gen` command line in `folder`.
fn run(folder: &Path, command: &str) -> Output {
    let words = shlex::split(command).expect("a command line");
    let program = Path::new(env!("CARGO_BIN_EXE_sim-verify")).with_file_name(&words[0]);
    let output = Command::new(program)
        .args(&words[1..])
        .current_dir(folder)
        .output();
    output.expect("`cargo test --workspace` builds both programs")
}

/// What a command that must succeed prints.
fn printed(folder: &Path, command: &str) -> String {
    let output = run(folder, command);
    let (text, complaint) = (
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    assert!(output.status.success(), "{command}\n{text}{complaint}");
    text.into_owned()
}
