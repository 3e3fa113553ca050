//! Area and clock rate.

mod cells;
mod nextpnr;
mod timing;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{Interface, ModuleInfo, Role, Subject};
use serde::Serialize;

use self::cells::Cells;
pub use self::cells::Family;
use crate::interface::crc_beat_bits;
use crate::report;
use crate::stored::StoredCore;
use crate::tools::process::Deadline;

#[derive(Serialize)]
pub struct Figures<'a> {
    module: &'a str,
    pub role: Role,
    pub family: Family,
    #[serde(flatten)]
    cells: Cells,
    pub mhz: Option<f64>,
    /// In clocks, as the manifest states it.
    latency: usize,
    /// On the codeword side, with nobody stalling.
    mbit_per_second: Option<f64>,
    /// Why there is no clock rate although one was asked for.
    note: Option<&'static str>,
}

pub fn measure<'a>(
    stored: &StoredCore,
    module: &'a ModuleInfo,
    family: Family,
    seeds: u8,
    deadline: Deadline,
) -> Result<Figures<'a>> {
    let rtl = stored.rtl(module, deadline)?;
    let (cells, ports) = cells::count(&rtl, family, deadline)?;
    let is_timed = family != Family::Xilinx && seeds > 0;
    let rate = is_timed.then(|| timing::clock_rate(&rtl, &ports, family, seeds, deadline));
    let rate = rate.transpose()?;
    let mhz = rate.and_then(std::result::Result::ok);
    let (bits, tenths) = (bits_a_clock(stored, module)?, |x: f64| {
        (x * 10.0).round() / 10.0
    });
    Ok(Figures {
        module: &module.name,
        role: module.role,
        family,
        cells,
        mhz: mhz.map(tenths),
        mbit_per_second: mhz.map(|mhz| tenths(mhz * bits)),
        latency: module.latency,
        note: rate.and_then(std::result::Result::err),
    })
}

fn bits_a_clock(stored: &StoredCore, module: &ModuleInfo) -> Result<f64> {
    Ok(match module.role {
        Role::Encoder | Role::Decoder if matches!(stored.subject, Subject::Crc(_)) => {
            crc_beat_bits(&stored.manifest.options) as f64
        }
        Role::Encoder | Role::Decoder => {
            let packing = stored.codec(module)?.codeword();
            // The textbook decoder shifts a word in and then out.
            let is_textbook = stored.manifest.options.interface == Interface::Textbook;
            let passes = 1 + usize::from(is_textbook && module.role == Role::Decoder);
            (packing.symbols * packing.symbol_bits) as f64 / (passes * packing.beats()) as f64
        }
        Role::Crc => crc_beat_bits(&stored.manifest.options) as f64,
        Role::Multiplier | Role::Divider => {
            let g = stored.subject.polynomial();
            g.map_or(1, |g| g.field().symbol_bits()) as f64
        }
    })
}

pub fn table(figures: &[Figures]) -> String {
    let head = "module,family,cells,block RAM,MHz,latency,Mbit/s,LUTs,flip-flops,LUT RAM,carry";
    let mut rows = vec![head.split(',').map(String::from).collect()];
    let mut notes = String::new();
    for line in figures {
        let (cells, family) = (&line.cells, line.family.title());
        let count = |count: Option<usize>| count.map_or("-".into(), |count| count.to_string());
        let rate = |rate: Option<f64>| rate.map_or("-".into(), |rate| format!("{rate:.1}"));
        let mut row = vec![
            line.module.to_owned(),
            family.to_owned(),
            count(cells.logic_cells.or(cells.lut6)),
            count(cells.half_rams.or(Some(cells.block_rams))),
            rate(line.mhz),
            line.latency.to_string(),
            rate(line.mbit_per_second),
        ];
        let parts = [cells.luts, cells.flip_flops, cells.lut_rams, cells.carries];
        row.extend(parts.map(|part| part.to_string()));
        rows.push(row);
        notes.extend(
            line.note
                .map(|note| format!("{}, {family}: {note}\n", line.module)),
        );
    }
    report::columns(&rows, 2) + &notes
}
