//! The register-level models, and all that shows a circuit: traces, pictures and datasheets.

mod bench;
mod browser;
mod pictures;
mod rust_hdl_blocks;
mod timing;
mod traces;

use std::process::{Command, Output};

use tempfile::TempDir;

fn run(command: &str) -> Output {
    let words = shlex::split(command).expect("a command line");
    let mut program = Command::new(env!("CARGO_BIN_EXE_circuit-gen"));
    program.args(words).output().unwrap()
}

/// What `circuit-gen` prints for a command that must succeed.
fn printed(command: &str) -> String {
    let output = run(command);
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command}\n{complaint}");
    String::from_utf8(output.stdout).unwrap()
}

/// The message for a command that must be refused, on one line.
fn refusal(command: &str) -> String {
    let output = run(command);
    assert_eq!(output.status.code(), Some(2), "{command}");
    assert!(output.stdout.is_empty(), "{command}");
    let message = String::from_utf8(output.stderr)
        .unwrap()
        .replace(['│', '|'], "");
    message.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The folder of a core called `demo`.
fn generated(flags: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    let out = folder.path().display();
    printed(&format!("generate {flags} --name demo --out '{out}'"));
    folder
}

/// The rows and the result lines of a trace. Markdown is the one format that has both and keeps
/// its empty cells.
fn traced(arguments: &str) -> (Vec<Vec<String>>, Vec<String>) {
    let text = printed(&format!("trace {arguments} --format markdown")).replace('`', "");
    let rows = text
        .lines()
        .filter_map(|line| line.strip_prefix('|')?.strip_suffix('|'));
    let cells = |row: &str| row.split('|').map(|cell| cell.trim().to_owned()).collect();
    let results = text.lines().filter_map(|line| line.strip_prefix("- "));
    (
        rows.skip(2).map(cells).collect(),
        results.map(|line| line.replacen(':', "", 1)).collect(),
    )
}
