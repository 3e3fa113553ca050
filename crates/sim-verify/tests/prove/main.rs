//! `sim-verify prove` on sound cores and on cores with planted faults.

mod faults;
mod plain;
mod sound;
mod textbook;

use std::path::Path;
use std::process::{Command, Output};

use circuit_gen::internal::generate::Core;
use serde_json::Value;
use tempfile::TempDir;

/// A core called `dut`, in a folder with a space in its path.
fn generate(flags: &str) -> TempDir {
    let folder = TempDir::with_prefix("a proof ").unwrap();
    let core = Core::from_args(flags.split(' ').chain(["--name", "dut"]));
    let written = core.and_then(|core| core.write(folder.path()));
    written.unwrap_or_else(|error| panic!("{flags}: {error}"));
    folder
}

fn prove_command(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sim-verify"));
    command.arg("prove").arg(folder);
    command
}

struct Report {
    status: Option<i32>,
    claims: Vec<Value>,
}

impl Report {
    fn of(command: &mut Command) -> Self {
        let Output {
            status,
            stdout,
            stderr,
        } = command.arg("--json").output().unwrap();
        let json: Value = serde_json::from_slice(&stdout)
            .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&stderr)));
        Self {
            status: status.code(),
            claims: json["claims"].as_array().unwrap().clone(),
        }
    }

    fn claim(&self, name: &str) -> &Value {
        let claim = self.claims.iter().find(|claim| claim["name"] == name);
        claim.unwrap_or_else(|| panic!("no claim {name} in {:#?}", self.claims))
    }
}
