//! From Verilog to a program that runs batches.

use std::fs;
use std::path::{Path, PathBuf};

use askama::Template;
use circuit_gen::internal::errors::{Error, Result};
use serde::{Deserialize, Serialize};

use super::Pin;
use super::toolchain::Toolchain;
use crate::tools::Rtl;
use crate::tools::cache;
use crate::tools::parallel;
use crate::tools::process::{self, Deadline};
use crate::tools::{self, VERILATOR};

const PROGRAM: &str = "simulator";
const FACTS: &str = "facts.json";
/// From this many bytes of Verilog on, optimising the model takes longer than it saves.
const LARGE_RTL: usize = 100_000;

/// What a build does beside simulating.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    Plain,
    /// Writes `waveform.vcd`.
    Waveform,
    /// Writes a `.dat` file of counts for each batch.
    Coverage,
    /// No harness: clocks a stream module as often as its argument says.
    BareLoop,
}

#[derive(Serialize, Deserialize)]
struct Facts {
    pins: Vec<Pin>,
    lint: String,
}

/// A compiled module.
pub struct Model {
    pub program: PathBuf,
    pub pins: Vec<Pin>,
    /// What `verilator -Wall` had to say.
    pub lint: String,
    /// Compiled now, and not found in the cache.
    pub compiled: bool,
}

#[derive(Template)]
#[template(path = "glue.cpp", escape = "none")]
struct Glue<'a> {
    flavor: Flavor,
    sources: &'a [String],
    pins: &'a [Pin],
}

impl Model {
    pub fn build(rtl: &Rtl, flavor: Flavor, deadline: Deadline) -> Result<Self> {
        let toolchain = Toolchain::get()?;
        let flags = verilator_flags(rtl, flavor);
        let flavor_name = format!("{flavor:?}");
        let glue = include_str!("../../templates/glue.cpp");
        let mut recipe = vec![toolchain.key.as_str(), &flavor_name, glue];
        recipe.extend(&flags);
        for (name, text) in &rtl.files {
            recipe.extend([name.as_str(), text]);
        }
        let key = cache::key(recipe);
        let entry = cache::obtain(&key, PROGRAM, deadline, |folder| {
            let work = folder.join("work");
            fs::create_dir(&work).map_err(|error| Error::file("create", &work, error))?;
            let facts = verilate(rtl, &flags, &work, deadline)?;
            compile(toolchain, rtl, flavor, &facts.pins, &work, deadline)?;
            fs::remove_dir_all(&work).map_err(|error| Error::file("remove", &work, error))?;
            let facts = serde_json::to_string(&facts).expect("facts are plain data");
            tools::write(&folder.join(FACTS), facts)
        })?;
        let facts = serde_json::from_str(&tools::read(&entry.files.join(FACTS))?);
        let Facts { pins, lint } = facts.map_err(|error| {
            let help = format!("delete {}", entry.files.display());
            Error::new(format!("the build cache is damaged: {error}"), help)
        })?;
        Ok(Self {
            program: entry.files.join(PROGRAM),
            pins,
            lint,
            compiled: entry.fresh,
        })
    }
}

fn is_large(rtl: &Rtl) -> bool {
    rtl.files.iter().map(|(_, text)| text.len()).sum::<usize>() > LARGE_RTL
}

fn verilator_flags(rtl: &Rtl, flavor: Flavor) -> Vec<&str> {
    let mut flags = vec!["--cc", "--prefix", "Vcore", "--top-module", &rtl.top];
    flags.extend(["--Mdir", ".", "-O3", "--no-timing", "-Wno-fatal"]);
    // Unknown values are random, so that nothing can come to depend on them.
    flags.extend(["--x-assign", "unique", "--x-initial", "unique"]);
    // The compiler's time grows faster than the length of a function.
    flags.extend(["--output-split-cfuncs", "2000"]);
    if is_large(rtl) {
        // On wide XOR networks these passes take most of Verilator's time, and indentation is most
        // of what the compiler reads.
        flags.extend(["-fno-const-bit-op-tree", "-fno-dfg", "--no-decoration"]);
    }
    if !rtl.is_netlist {
        flags.push("-Wall");
    }
    flags.extend(rtl.parameters.iter().map(String::as_str));
    flags.extend(match flavor {
        Flavor::Plain | Flavor::BareLoop => &[][..],
        Flavor::Waveform => &["--trace"],
        Flavor::Coverage => &["--coverage-line", "--coverage-toggle"],
    });
    flags
}

fn verilate(rtl: &Rtl, flags: &[&str], work: &Path, deadline: Deadline) -> Result<Facts> {
    let help = "mend the Verilog, or generate the core again";
    let files = rtl.write_to(work)?;
    let attempt = |language: &[&str]| {
        let mut verilator = VERILATOR.command()?;
        verilator.current_dir(work).args(flags).args(language);
        process::succeed(verilator.args(&files), deadline, help)
    };
    // Plain Verilog may use names, such as `bit`, that SystemVerilog has taken.
    let output = attempt(&[])
        .or_else(|error| attempt(&["--default-language", "1364-2005"]).map_err(|_| error))?;
    let said = String::from_utf8_lossy(&output.stderr);
    let warnings = said.find("%Warning").filter(|_| !rtl.is_netlist);
    let header = tools::read(&work.join("Vcore.h"))?;
    Ok(Facts {
        pins: header.lines().filter_map(declared_pin).collect(),
        lint: warnings.map_or("", |at| said[at..].trim_end()).to_owned(),
    })
}

/// Reads a line such as `VL_IN8(&clk,0,0);` or `VL_OUTW(&crc,81,0,3);`.
fn declared_pin(line: &str) -> Option<Pin> {
    let (kind, rest) = line.trim().strip_prefix("VL_")?.split_once("(&")?;
    let mut fields = rest.split([',', ')']);
    let name = fields.next()?.to_owned();
    let top: usize = fields.next()?.parse().ok()?;
    let bottom: usize = fields.next()?.parse().ok()?;
    Some(Pin {
        name,
        is_input: kind.starts_with("IN"),
        bits: top.abs_diff(bottom) + 1,
    })
}

fn compile(
    toolchain: &Toolchain,
    rtl: &Rtl,
    flavor: Flavor,
    pins: &[Pin],
    work: &Path,
    deadline: Deadline,
) -> Result<()> {
    // Verilator writes all combinational logic a second time for power-up. In a large model that
    // half is compiled beside the other.
    let sources = tools::files_in(work, "cpp")?.into_iter();
    let (power_up, sources): (Vec<_>, Vec<_>) =
        sources.partition(|source| is_large(rtl) && source.ends_with("__Slow.cpp"));
    let glue = Glue {
        flavor,
        sources: &sources,
        pins,
    };
    let glue = glue.render().expect("the template prints plain text");
    tools::write(&work.join("glue.cpp"), glue)?;

    let runtime = toolchain.runtime(deadline)?;
    let mut compiler = toolchain.compiler(work)?;
    if is_large(rtl) {
        let include = |source: &String| format!("#include \"{source}\"\n");
        tools::write(
            &work.join("power_up.cpp"),
            power_up.iter().map(include).collect::<String>(),
        )?;
        // The precompiled header goes only with the usual level of optimisation.
        let half = |source: &&str| {
            let mut compiler = toolchain.compiler(work)?;
            compiler
                .args(["-Og", "-c", source, "-include"])
                .arg(runtime.model_header());
            toolchain.compile(&mut compiler, &runtime, deadline)
        };
        let halves = parallel::map(2, &["glue.cpp", "power_up.cpp"], half);
        halves.into_iter().collect::<Result<()>>()?;
        compiler.args(["glue.o", "power_up.o"]);
    } else {
        compiler
            .arg("-include")
            .arg(runtime.header())
            .arg("glue.cpp");
    }
    compiler.arg(runtime.library());
    match flavor {
        Flavor::Waveform => compiler.arg(toolchain.extra("verilated_vcd_c.cpp", deadline)?),
        Flavor::Coverage => compiler.arg(toolchain.extra("verilated_cov.cpp", deadline)?),
        Flavor::Plain | Flavor::BareLoop => &mut compiler,
    };
    if flavor != Flavor::BareLoop {
        compiler.arg(runtime.harness());
    }
    if cfg!(target_os = "linux") {
        compiler.args(["-s", "-latomic"]);
    }
    compiler.arg("-o").arg(Path::new("..").join(PROGRAM));
    toolchain.compile(&mut compiler, &runtime, deadline)
}
