//! Whether `--decoder auto` takes the architecture that synthesis finds smallest.

use circuit_gen::internal::manifest::{Manifest, Role};

use crate::measure::{self, Request};
use crate::programs::Programs;
use crate::{Result, judged, table};

const CODES: [&str; 12] = [
    "--hamming 3",
    "--hamming 6",
    "--bch 15,7",
    "--bch 15,5",
    "--poly 0xC75 --length 23",
    "--bch 31,21",
    "--bch 31,16",
    "--bch 63,45",
    "--bch 127,113",
    "--bch 31,21 --width 4",
    "--bch 63,51 --width 8",
    "--code rds",
];
const ARCHITECTURES: [&str; 4] = ["table", "trapping", "direct", "berlekamp"];
/// A choice counts as right up to this many percent above the smallest.
const TOLERANCE: usize = 10;
/// Larger designs take Yosys minutes, and cannot be the smallest of these codes.
const MOST_BYTES: u64 = 40_000;

pub fn against_synthesis(programs: &Programs) -> Result<String> {
    let mut rows = Vec::new();
    let mut right = 0;
    for code in CODES {
        let flags = |architecture| format!("{code} --only decoder --decoder {architecture}");
        let manifest = Manifest::load(&programs.generate(&flags("auto"))?.0)?;
        let decoder = manifest
            .module(Role::Decoder)
            .and_then(|module| module.decoder.as_ref());
        let chosen = decoder
            .ok_or("the core has no decoder")?
            .architecture
            .name();
        let is_candidate = |name: &&'static str| {
            *name == chosen || size(programs, &flags(name)).is_ok_and(|bytes| bytes <= MOST_BYTES)
        };
        let names: Vec<&str> = ARCHITECTURES.into_iter().filter(is_candidate).collect();
        let request = |name: &&'static str| Request {
            flags: flags(name),
            module: "decoder",
            family: "ice40",
            seeds: 0,
        };
        let figures = measure::all(programs, &names.iter().map(request).collect::<Vec<_>>())?;
        let cells =
            |name: &str| figures[names.iter().position(|&known| known == name)?].logic_cells;
        let smallest = names.iter().filter_map(|name| cells(name)).min();
        let is_right = cells(chosen)
            .zip(smallest)
            .is_some_and(|(ours, least)| 100 * ours <= (100 + TOLERANCE) * least);
        right += usize::from(is_right);
        let mut row = vec![format!("`{code}`"), judged(chosen, is_right)];
        row.extend(
            ARCHITECTURES.map(|name| cells(name).map_or("-".into(), |cells| cells.to_string())),
        );
        rows.push(row);
    }
    Ok(format!(
        "`--decoder auto` is within {TOLERANCE}% of the smallest architecture for {right} of {} codes. Figures are iCE40
logic cells. A dash marks an architecture that is refused, or has over {} kB of Verilog.

{}",
        CODES.len(),
        MOST_BYTES / 1000,
        table(&format!("code | auto takes | {}", ARCHITECTURES.join(" | ")), &rows)
    ))
}

fn size(programs: &Programs, flags: &str) -> Result<u64> {
    let (folder, _) = programs.generate(flags)?;
    let files = Manifest::load(&folder)?
        .modules
        .into_iter()
        .flat_map(|module| module.files);
    files
        .map(|file| Ok(folder.join(file).metadata()?.len()))
        .sum()
}
