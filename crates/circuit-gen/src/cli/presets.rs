//! `circuit-gen presets`.

use std::io::Write;

use codes_core::Crc;
use serde_json::json;

use super::facts::{self, Records};
use crate::flags::code::presets;
use crate::format::crc;
use crate::format::error::Result;

#[derive(clap::Args)]
pub struct Args {
    /// List the CRC catalogue instead
    #[arg(long)]
    crc: bool,
    /// Print a JSON array, with each preset's flags, bit order and sources
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let (heading, entries, hint): (&[&str], Vec<_>, _) = if args.crc {
        let heading = &["name", "width:poly:init:refin:refout:xorout", "aliases"];
        (
            heading,
            Crc::catalogue().map(|crc| crc_entry(&crc)).collect(),
            "--crc NAME",
        )
    } else {
        let entry = |preset: &presets::Preset| {
            (
                vec![preset.name.clone(), preset.title.clone()],
                json!(preset),
            )
        };
        (
            &["name", "code"],
            presets::all().iter().map(entry).collect(),
            "--code NAME",
        )
    };
    let (mut rows, items): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
    if args.json {
        let mut records = Records::new(out, true);
        items
            .into_iter()
            .try_for_each(|item| records.push("", item))?;
        return Ok(records.finish()?);
    }
    rows.insert(0, heading.iter().map(|&title| title.to_owned()).collect());
    facts::columns(out, &rows)?;
    Ok(writeln!(
        out,
        "\nMore on one of them: circuit-gen info {hint}"
    )?)
}

fn crc_entry(algorithm: &Crc) -> (Vec<String>, serde_json::Value) {
    let (name, parameters) = (
        algorithm.name().unwrap_or_default(),
        crc::parameters(algorithm),
    );
    let aliases: Vec<&str> = algorithm.aliases().collect();
    let item = json!({"name": name, "parameters": parameters, "aliases": aliases});
    (vec![name.to_owned(), parameters, aliases.join(" ")], item)
}
