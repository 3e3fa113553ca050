//! Generated cores in other people's tools: Icarus, Verilator, Yosys, FuseSoC and cocotb.

mod benches;
mod examples;
mod exercises;
mod presets;
mod pypi;
mod timescales;
mod vhdl;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use circuit_gen::internal::generate::Core;
use tempfile::TempDir;

/// A core's folder, with a space in its path. The core is called `dut`.
fn generate(flags: &str) -> TempDir {
    let folder = TempDir::with_prefix("a core ").unwrap();
    generate_in(folder.path(), flags);
    folder
}

fn generate_in(folder: &Path, flags: &str) {
    let core = Core::from_args(flags.split(' ').chain(["--name", "dut"]));
    let written = core.and_then(|core| core.write(folder));
    written.unwrap_or_else(|error| panic!("{flags}: {error}"));
}

/// Runs a shell command in `folder`. Its standard error is joined to its output.
fn shell(folder: &Path, script: &str) -> (bool, String) {
    let mut command = Command::new("bash");
    command.args(["-ec", &format!("exec 2>&1; {script}")]);
    let Output { status, stdout, .. } = command.current_dir(folder).output().unwrap();
    (
        status.success(),
        String::from_utf8_lossy(&stdout).into_owned(),
    )
}

#[track_caller]
fn succeed(folder: &Path, script: &str) -> String {
    let (passed, output) = shell(folder, script);
    assert!(passed, "`{script}` failed:\n{output}");
    output
}

/// Makes the output `port` of the module in `file` wrong whenever `condition` holds.
#[track_caller]
fn corrupt(file: &Path, port: &str, condition: &str) {
    let text = fs::read_to_string(file).unwrap();
    let start = text.find("\nmodule ").unwrap();
    let (head, body) = text.split_at(start + text[start..].find("\n);").unwrap() + 3);
    let declaration = head.lines().find(|line| {
        line.trim_start().starts_with("output") && line.split([' ', ',']).any(|word| word == port)
    });
    let declaration = declaration.unwrap();
    let kind = declaration[..declaration.find(port).unwrap()].replace("output", "");
    let head = head.replace(
        declaration,
        &declaration.replace("output reg ", "output wire"),
    );
    let body = body
        .replace(port, "healthy")
        .replace(".healthy", &format!(".{port}"));
    let fault = format!("assign {port} = ({condition}) ? ~healthy : healthy;");
    fs::write(file, format!("{head}\n{kind} healthy;\n{fault}{body}")).unwrap();
}

fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
