//! Verilator and the C++ compiler, and what is compiled once for each version of them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use circuit_gen::internal::errors::{Error, Result};

use crate::tools::cache;
use crate::tools::parallel;
use crate::tools::process::{self, Deadline};
use crate::tools::{self, COMPILER, VERILATOR};

/// The same for the precompiled header and every model: GCC can crash when they differ.
const FLAGS: [&str; 5] = ["-std=gnu++17", "-O1", "-w", "-pipe", "-pthread"];

const HEADER: &str = "runtime.h";
const PRECOMPILED: &str = "runtime.h.gch";
const PRECOMPILE: [&str; 4] = ["-x", "c++-header", HEADER, "-o"];
const SOURCES: [(&str, &str); 7] = [
    (HEADER, "#include \"verilated.h\"\n#include \"model.h\"\n"),
    (
        "runtime.cpp",
        "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n",
    ),
    ("harness.cpp", include_str!("../../harness/harness.cpp")),
    ("model.h", include_str!("../../harness/model.h")),
    ("pipeline.h", include_str!("../../harness/pipeline.h")),
    ("stream.h", include_str!("../../harness/stream.h")),
    ("wire.h", include_str!("../../harness/wire.h")),
];

const COMPILER_HELP: &str = "Verilator's models need a C++17 compiler: set CXX to one";

pub struct Toolchain {
    /// As Verilator prints it.
    pub version: String,
    /// Changes with anything that could change a build.
    pub key: String,
    include: PathBuf,
}

impl Toolchain {
    pub fn get() -> Result<&'static Self> {
        static FOUND: OnceLock<Toolchain> = OnceLock::new();
        if let Some(found) = FOUND.get() {
            return Ok(found);
        }
        let found = Self::find()?;
        Ok(FOUND.get_or_init(|| found))
    }

    fn find() -> Result<Self> {
        let ask = |mut command: Command, question: &[&str]| -> Result<String> {
            let help = "install it again";
            let answer = process::succeed(command.args(question), Deadline::NEVER, help)?;
            Ok(String::from_utf8_lossy(&answer.stdout).trim().to_owned())
        };
        let version = ask(VERILATOR.command()?, &["--version"])?;
        let major = version
            .split([' ', '.'])
            .nth(1)
            .and_then(|m| m.parse().ok());
        if major.is_some_and(|major: u32| major < 5) {
            return Err(Error::new(
                format!("{version} is too old"),
                "install Verilator 5.006 or later, or set VERILATOR to its path",
            ));
        }
        let root = ask(VERILATOR.command()?, &["--getenv", "VERILATOR_ROOT"])?;
        let compiler = ask(COMPILER.command()?, &["--version"])?;
        let invocation = format!("{:?}", COMPILER.command()?);
        let tools = [&version, &root, &compiler, &invocation].map(String::as_str);
        let sources = SOURCES.map(|(_, text)| text);
        Ok(Self {
            key: cache::key(tools.into_iter().chain(FLAGS).chain(sources)),
            include: Path::new(&root).join("include"),
            version,
        })
    }

    /// The compiler, at work in `folder`.
    pub fn compiler(&self, folder: &Path) -> Result<Command> {
        let mut command = COMPILER.command()?;
        command
            .current_dir(folder)
            .env("TMPDIR", folder)
            .args(FLAGS);
        command.arg("-I").arg(&self.include);
        command.arg("-I").arg(self.include.join("vltstd"));
        Ok(command)
    }

    /// Verilator's runtime, the harness and a precompiled header.
    pub fn runtime(&self, deadline: Deadline) -> Result<Runtime> {
        let entry = cache::obtain(&self.key, "runtime.o", deadline, |folder| {
            for (name, text) in SOURCES {
                tools::write(&folder.join(name), text)?;
            }
            let steps: [&[&str]; 3] = [
                &["-c", "runtime.cpp"],
                &[&PRECOMPILE[..], &[PRECOMPILED]].concat(),
                &["-O2", "-c", "harness.cpp"],
            ];
            let compile = |step: &&[&str]| {
                process::succeed(self.compiler(folder)?.args(*step), deadline, COMPILER_HELP)
            };
            let results = parallel::map(steps.len(), &steps, compile);
            results.into_iter().try_for_each(|result| result.map(drop))
        })?;
        Ok(Runtime {
            folder: entry.files,
            compiled: entry.fresh,
        })
    }

    /// Runs a compiler that includes the runtime's header. Clang refuses the precompiled one once
    /// any header behind it has a new modification time, so then it is made again.
    pub fn compile(
        &self,
        compiler: &mut Command,
        runtime: &Runtime,
        deadline: Deadline,
    ) -> Result<()> {
        let output = process::run(compiler, deadline)?;
        let said = String::from_utf8_lossy(&output.stderr);
        if output.status.success() {
            return Ok(());
        }
        if !["precompiled header", "PCH file", "AST file"]
            .iter()
            .any(|sign| said.contains(sign))
        {
            return Err(process::failure(compiler, output, COMPILER_HELP));
        }
        // Other builds may be reading it, so it is replaced in one step.
        let path = runtime.folder.join(PRECOMPILED);
        let refused = |error| Error::file("replace", &path, error);
        let staging = tempfile::tempdir_in(&runtime.folder).map_err(refused)?;
        let fresh = staging.path().join(PRECOMPILED);
        let mut precompiler = self.compiler(&runtime.folder)?;
        process::succeed(
            precompiler.args(PRECOMPILE).arg(&fresh),
            deadline,
            COMPILER_HELP,
        )?;
        std::fs::rename(&fresh, &path).map_err(refused)?;
        process::succeed(compiler, deadline, COMPILER_HELP).map(drop)
    }

    /// The object file of an optional part of Verilator's runtime, such as `verilated_cov.cpp`.
    pub fn extra(&self, source: &str, deadline: Deadline) -> Result<PathBuf> {
        let key = cache::key([&self.key, source]);
        let entry = cache::obtain(&key, "extra.o", deadline, |folder| {
            let mut compiler = self.compiler(folder)?;
            compiler.arg(self.include.join(source));
            process::succeed(
                compiler.args(["-c", "-o", "extra.o"]),
                deadline,
                COMPILER_HELP,
            )?;
            Ok(())
        })?;
        Ok(entry.files.join("extra.o"))
    }
}

pub struct Runtime {
    folder: PathBuf,
    /// Compiled now, and not found in the cache.
    pub compiled: bool,
}

impl Runtime {
    pub fn header(&self) -> PathBuf {
        self.folder.join(HEADER)
    }

    /// The part of the header that Verilator's own sources do not include.
    pub fn model_header(&self) -> PathBuf {
        self.folder.join("model.h")
    }

    pub fn library(&self) -> PathBuf {
        self.folder.join("runtime.o")
    }

    pub fn harness(&self) -> PathBuf {
        self.folder.join("harness.o")
    }
}
