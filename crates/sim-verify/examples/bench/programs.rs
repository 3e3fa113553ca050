//! Running the two programs and other tools, and describing the machine.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde::de::DeserializeOwned;
use tempfile::TempDir;

use crate::Result;

pub struct Programs {
    /// The folder of the binaries, which holds this one in `examples`.
    binaries: PathBuf,
    scratch: TempDir,
}

impl Programs {
    pub fn find() -> Result<Self> {
        let this = std::env::current_exe()?;
        let binaries = this
            .ancestors()
            .nth(2)
            .ok_or("run this with `make bench`")?;
        Ok(Self {
            binaries: binaries.to_owned(),
            scratch: TempDir::new()?,
        })
    }

    pub fn command(&self, program: &str) -> Command {
        Command::new(self.binaries.join(program))
    }

    pub fn sim_verify(&self, subcommand: &str, path: &Path) -> Command {
        let mut command = self.command("sim-verify");
        command.arg(subcommand).arg(path);
        command
    }

    pub fn new_folder(&self) -> Result<PathBuf> {
        Ok(TempDir::new_in(&self.scratch)?.keep())
    }

    /// Generates a core. Returns its folder and the seconds that took.
    pub fn generate(&self, flags: &str) -> Result<(PathBuf, f64)> {
        let folder = self.new_folder()?;
        let mut command = self.command("circuit-gen");
        command
            .arg("generate")
            .args(flags.split(' '))
            .arg("--out")
            .arg(&folder);
        Ok((folder, seconds(&mut command)?))
    }
}

/// The standard output of a command that ends with one of the `accepted` statuses.
pub fn output(command: &mut Command, accepted: &[i32]) -> Result<String> {
    let done = command.stdin(Stdio::null()).output();
    let done = done.map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let [said, complained] =
        [&done.stdout, &done.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    if done
        .status
        .code()
        .is_some_and(|code| accepted.contains(&code))
    {
        Ok(said.into_owned())
    } else {
        Err(format!("{command:?} failed:\n{said}{complained}").into())
    }
}

pub fn json<T: DeserializeOwned>(command: &mut Command) -> Result<T> {
    Ok(serde_json::from_str(&output(command, &[0])?)?)
}

/// The wall time of a command that succeeds.
pub fn seconds(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    output(command, &[0])?;
    Ok(start.elapsed().as_secs_f64())
}

/// The first word of the tool's `--version` that starts with a digit.
pub fn version(tool: &str) -> Result<String> {
    let done = Command::new(tool).arg("--version").output()?;
    let text = String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into_owned();
    let mut words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.');
    let number = words.find(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    Ok(number.unwrap_or("of an unknown version").to_owned())
}

/// The processor and the number of its cores in use.
pub fn machine() -> String {
    let linux = std::fs::read_to_string("/proc/cpuinfo")
        .ok()
        .and_then(|text| {
            let line = text.lines().find(|line| line.starts_with("model name"))?;
            Some(line.split_once(':')?.1.to_owned())
        });
    let mac = || {
        output(
            Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]),
            &[0],
        )
        .ok()
    };
    let model = linux
        .or_else(mac)
        .unwrap_or_else(|| std::env::consts::ARCH.to_owned());
    let cores = cores();
    format!(
        "{cores} cores of {}, {}",
        model.trim(),
        std::env::consts::OS
    )
}

pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}
