//! Cores in scratch folders, and runs of the program on them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use circuit_gen::internal::generate::Core;
use circuit_gen::internal::manifest::{Direction, Manifest};
use serde_json::Value;
use tempfile::TempDir;

/// Enough to meet every kind of stimulus.
pub const QUICK: [&str; 2] = ["--effort", "0.02"];

/// A scratch folder with a space and a quote in its path. Commands run inside it.
pub struct Place(TempDir);

pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Place {
    pub fn new() -> Self {
        Self(TempDir::with_prefix("it's a test ").unwrap())
    }

    /// With a core called `dut` in the folder `my core`.
    #[track_caller]
    pub fn with_core(flags: &str) -> Self {
        let place = Self::new();
        let core = Core::from_args(flags.split(' ').chain(["--name", "dut"]));
        let written = core.and_then(|core| core.write(&place.path("my core")));
        written.unwrap_or_else(|error| panic!("{flags}: {error}"));
        place
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Replaces the first `old` in a file.
    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "{name} has no `{old}`:\n{text}");
        self.write(name, text.replacen(old, new, 1));
    }

    /// Makes a module new to the shared cache.
    pub fn make_unique(&self, name: &str) {
        self.write(
            name,
            format!("{}// {}\n", self.read(name), self.0.path().display()),
        );
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sim-verify"));
        let cache = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build cache");
        command.env("SIM_VERIFY_CACHE", cache);
        command.current_dir(&self.0).args(arguments);
        command
    }

    pub fn sim_verify(&self, arguments: &[&str]) -> Ran {
        Ran::of(&mut self.command(arguments))
    }

    /// A quick `run` of the core.
    pub fn run(&self, more: &[&str]) -> Ran {
        self.sim_verify(&[&["run", "my core"], &QUICK[..], more].concat())
    }

    /// Puts the core's only module inside a faulty one. There each port `p` is connected to
    /// `good_p` of the original, unless `fault` assigns `p` or `good_p` itself.
    pub fn sabotage(&self, fault: &str) {
        let manifest = Manifest::load(&self.path("my core")).unwrap();
        let [module] = &manifest.modules[..] else {
            panic!("generate one module with --only");
        };
        let (name, file) = (&module.name, format!("my core/{}.v", module.name));
        let (mut ports, mut wires, mut links) = (Vec::new(), String::new(), Vec::new());
        for port in &module.ports {
            let (outer, inner) = (&port.name, &format!("good_{}", port.name));
            let (kind, driven, driver) = match port.direction {
                Direction::Input => ("input", inner, outer),
                Direction::Output => ("output", outer, inner),
            };
            ports.push(format!("{kind} wire [{}:0] {outer}", port.bits - 1));
            wires += &format!("wire [{}:0] {inner};\n", port.bits - 1);
            if !fault.contains(&format!("assign {driven} =")) {
                wires += &format!("assign {driven} = {driver};\n");
            }
            links.push(format!(".{outer}({inner})"));
        }
        self.edit(&file, &format!("module {name} "), "module good ");
        let (ports, links) = (ports.join(", "), links.join(", "));
        let faulty =
            format!("module {name} ({ports});\n{wires}{fault}\ngood good ({links});\nendmodule\n");
        self.write(&file, self.read(&file) + &faulty);
    }
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn ended(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        let said = format!("{}{}", self.stdout, self.stderr);
        assert!(said.contains(words), "no `{words}` in:\n{said}");
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("{}{}", self.stdout, self.stderr))
    }
}
