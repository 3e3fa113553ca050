//! `circuit-gen generate`.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::facts::{self, fact};
use super::variants;
use crate::circuits::core::Core;
use crate::flags::core::CoreArgs;
use crate::format::crc;
use crate::format::error::{Result, warn};
use crate::format::folder::Changes;
use crate::format::options::Role;
use crate::format::phrase;
use crate::format::phrase::counted;
use crate::format::subject::Subject;

#[derive(clap::Args)]
pub struct Args {
    /// The core's folder [default: hdl-out/NAME]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    core: CoreArgs,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let core = args.core.build().map_err(variants::with_way_out)?;
    let default = || Path::new("hdl-out").join(&core.manifest.name);
    let folder = args.out.clone().unwrap_or_else(default);
    let changes = core.write(&folder)?;
    warn_of_foreign_files(&folder, &changes);
    variants::warn_of_idle_flags(&core);

    describe(&core, out)?;
    let mut files = [&changes.written[..], &changes.unchanged].concat();
    files.retain(|file| !file.contains('/'));
    let is_rtl = |file: &str| file.ends_with(&format!(".{}", core.options.language.extension()));
    files.sort_by_key(|file| (!is_rtl(file), file.clone()));
    fact(out, "folder", folder.display().to_string())?;
    fact(out, "files", files.join(" ") + " tb/")?;
    if !changes.removed.is_empty() {
        fact(out, "removed", changes.removed.join(" "))?;
    }
    writeln!(
        out,
        "\nNext: sim-verify run {}",
        phrase::quote(&folder.to_string_lossy())
    )?;
    Ok(())
}

pub fn warn_of_foreign_files(folder: &Path, changes: &Changes) {
    if !changes.foreign.is_empty() {
        let files = changes.foreign.join(", ");
        warn(&format!(
            "{} also holds RTL that is no part of this core: {files}",
            folder.display()
        ));
    }
}

fn describe(core: &Core, out: &mut dyn Write) -> Result<()> {
    let title = match &core.subject {
        Subject::Polynomial(g) => format!("shift registers over GF({})", g.field().order()),
        Subject::Block(block_code) => facts::code_title(&block_code.code),
        Subject::Crc(algorithm) => algorithm.name().unwrap_or("custom CRC").to_owned(),
    };
    writeln!(out, "{}: {title}", core.manifest.name)?;
    if let Some(g) = core.subject.polynomial() {
        fact(out, "g(x)", facts::polynomial(g))?;
    }
    if let Some(defining) = &core.manifest.code.field_poly {
        fact(out, "field", format!("defined by {defining}"))?;
    }
    facts::root_field(out, core.manifest.code.root_field()?)?;
    match &core.subject {
        Subject::Block(block_code) => {
            fact(out, "parameters", facts::parameters(&block_code.code))?;
            if core.manifest.module(Role::Decoder).is_some() {
                fact(out, "corrects", facts::correction(block_code.correction))?;
            }
        }
        Subject::Crc(algorithm) => fact(out, "parameters", crc::parameters(algorithm))?,
        Subject::Polynomial(_) => {}
    }
    if core.options.skeleton {
        fact(
            out,
            "exercise",
            "the bodies of the modules are left to write",
        )?;
    }
    if let Some(mask) = &core.manifest.code.xor_mask {
        fact(out, "mask", mask)?;
    }
    for module in core
        .manifest
        .modules
        .iter()
        .filter(|module| !module.role.is_bare() && !core.options.skeleton)
    {
        let timing = format!(
            "width {}, latency {}",
            core.options.width,
            counted(module.latency, "clock")
        );
        fact(out, module.role.name(), timing)?;
        if let Some(decoder) = &module.decoder {
            fact(
                out,
                "architecture",
                format!("{}: {}", decoder.architecture.name(), decoder.reason),
            )?;
        }
    }
    Ok(())
}
