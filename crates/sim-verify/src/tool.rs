//! The outside programs, and what to say when one is missing.

use std::env;
use std::ffi::OsString;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use circuit_gen::internal::errors::{Error, Result};
use tempfile::TempDir;

#[derive(Clone, Copy, Debug)]
pub struct Tool {
    program: &'static str,
    /// The environment variable that names another program to use.
    variable: &'static str,
    debian: &'static str,
    macos: &'static str,
}

pub const VERILATOR: Tool = Tool {
    program: "verilator",
    variable: "VERILATOR",
    debian: "verilator",
    macos: "brew install verilator",
};
pub const COMPILER: Tool = Tool {
    program: "c++",
    variable: "CXX",
    debian: "g++",
    macos: "xcode-select --install",
};
pub const YOSYS: Tool = Tool {
    program: "yosys",
    variable: "YOSYS",
    debian: "yosys",
    macos: "brew install yosys",
};
pub const ABC: Tool = Tool {
    program: "yosys-abc",
    variable: "YOSYS_ABC",
    ..YOSYS
};
pub const NEXTPNR: Tool = Tool {
    program: "nextpnr-ice40",
    variable: "NEXTPNR_ICE40",
    debian: "nextpnr-ice40",
    macos: "brew install nextpnr-ice40",
};

impl Tool {
    /// A command without arguments yet, which works from any directory.
    pub fn command(self) -> Result<Command> {
        let chosen = env::var_os(self.variable).filter(|chosen| !chosen.is_empty());
        let chosen = chosen.unwrap_or_else(|| self.program.into());
        if let Some(program) = locate(&chosen) {
            return Ok(Command::new(program));
        }
        // As in make, the variable may hold arguments too: CXX="ccache g++".
        let words = chosen.to_str().and_then(shlex::split).unwrap_or_default();
        let program = words.first().and_then(|first| locate(&first.into()));
        let mut command = Command::new(program.ok_or_else(|| self.missing(&chosen))?);
        command.args(&words[1..]);
        Ok(command)
    }

    fn missing(self, chosen: &OsString) -> Error {
        Error::new(
            format!("{} was not found", chosen.display()),
            format!(
                "install it with `sudo apt install {}` or `{}`, or set {} to its path",
                self.debian, self.macos, self.variable
            ),
        )
    }
}

fn locate(program: &OsString) -> Option<PathBuf> {
    let candidates: Vec<PathBuf> = if Path::new(program).components().count() > 1 {
        vec![program.into()]
    } else {
        env::split_paths(&env::var_os("PATH")?)
            .map(|folder| folder.join(program))
            .collect()
    };
    let executable = |path: &PathBuf| {
        path.metadata()
            .is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
    };
    std::path::absolute(candidates.into_iter().find(executable)?).ok()
}

/// A folder for a tool to work in, removed when dropped. Tools are run inside it on plain
/// relative names, so that no user's path ever reaches a script.
pub fn scratch() -> Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("sim-verify-").tempdir();
    folder.map_err(|error| Error::file("create a folder in", &env::temp_dir(), error))
}

/// Writes a file of ours in a scratch or cache folder.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    std::fs::write(path, contents).map_err(|error| Error::file("write", path, error))
}

/// Reads what a tool wrote.
pub fn read(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).map_err(|error| Error::file("read", path, error))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The files in `folder` that end in `.extension`, by name.
pub fn files_in(folder: &Path, extension: &str) -> Result<Vec<String>> {
    let entries = folder.read_dir();
    let entries = entries.map_err(|error| Error::file("read", folder, error))?;
    let mut names: Vec<String> = entries
        .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
        .filter(|name| Path::new(name).extension().is_some_and(|e| e == extension))
        .collect();
    names.sort();
    Ok(names)
}
