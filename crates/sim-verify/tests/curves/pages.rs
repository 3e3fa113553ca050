use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::printed;

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs")
}

/// Runs the commands in a page's `console` blocks. The lines that it shows below each must be
/// among those that the command prints, in order.
fn follow(page: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    let text = read_to_string(docs().join(page)).unwrap();
    let blocks = text
        .split("```console")
        .skip(1)
        .filter_map(|rest| rest.split("```").next());
    let sessions: Vec<&str> = blocks
        .flat_map(|block| block.split("\n$ ").skip(1))
        .collect();
    assert!(!sessions.is_empty(), "{page} has no commands");
    for session in sessions {
        let mut shown = session.lines();
        let command = shown.next().unwrap();
        let output = printed(folder.path(), command);
        let mut lines = output.lines();
        for line in shown.filter(|line| !line.is_empty()) {
            let start = line.strip_suffix("...");
            let is_printed = lines
                .any(|real| real == line || start.is_some_and(|start| real.starts_with(start)));
            assert!(
                is_printed,
                "{page}: `{command}` does not print\n{line}\nbut\n{output}"
            );
        }
    }
    folder
}

fn assert_is_fresh(folder: &TempDir, image: &str) {
    let (made, kept) = (folder.path().join(image), docs().join("images").join(image));
    let is_fresh = read_to_string(made).unwrap() == read_to_string(kept).unwrap();
    assert!(
        is_fresh,
        "docs/images/{image} is stale: make it again as its page says"
    );
}

#[test]
fn the_lab_runs_as_written() {
    follow("lab.md");
}

#[test]
fn the_teaching_page_runs_as_written_and_makes_its_picture() {
    assert_is_fresh(&follow("teaching.md"), "meggitt.svg");
}

#[test]
fn the_curves_page_runs_as_written_and_makes_its_plot() {
    assert_is_fresh(&follow("curves.md"), "golay-awgn.svg");
}
