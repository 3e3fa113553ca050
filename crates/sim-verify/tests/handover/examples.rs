//! The example suite in every tool, and the worked examples on top of it.

use std::fs;

use circuit_gen::internal::generate::Suite;
use circuit_gen::internal::manifest::Language;
use tempfile::TempDir;

use crate::{in_crate, succeed, vhdl};

/// A folder laid out like the repository, with the examples freshly generated.
fn examples() -> (TempDir, Suite) {
    let root = tempfile::tempdir().unwrap();
    let suite = Suite::load(&in_crate("../../testbenches/examples.toml")).unwrap();
    for entry in &suite.cores {
        let folder = root.path().join("hdl-out").join(&entry.name);
        entry.build().unwrap().write(&folder).unwrap();
    }
    (root, suite)
}

#[test]
fn every_example_passes_the_tools_of_its_language() {
    let (root, suite) = examples();
    for entry in &suite.cores {
        let folder = root.path().join("hdl-out").join(&entry.name);
        let manifest = entry.build().unwrap().manifest;
        if manifest.options.language == Language::Vhdl {
            vhdl::passes_in_both_standards(&folder, &entry.name);
            continue;
        }
        for module in manifest.modules {
            let (top, files) = (module.name, module.files.join(" "));
            let script = format!(
                "verilator --lint-only -Wall --default-language 1364-2001 --top-module {top} {files}
                 iverilog -g2001 -Wall -t null -s {top} {files}
                 yosys -q -p 'hierarchy -check -top {top}; proc; flatten; check -assert' {files}"
            );
            assert_eq!(succeed(&folder, &script), "", "{top} draws warnings");
        }
    }
}

#[test]
fn the_worked_examples_run_as_their_headers_say() {
    let (root, _) = examples();
    fs::create_dir(root.path().join("testbenches")).unwrap();
    for example in ["multiplier", "divider", "hamming", "ternary"] {
        let path = format!("testbenches/{example}_example.v");
        let bench = fs::read_to_string(in_crate("../..").join(&path)).unwrap();
        fs::write(root.path().join(path), &bench).unwrap();
        let command = bench.lines().find_map(|line| line.strip_prefix("// Run: "));
        let output = succeed(root.path(), command.unwrap());
        assert!(output.lines().any(|line| line == "PASS"), "{output}");
    }
}
