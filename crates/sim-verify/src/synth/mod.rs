//! Area and clock rate.

mod cells;
mod timing;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{ModuleInfo, Role};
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
    role: Role,
    family: Family,
    #[serde(flatten)]
    cells: Cells,
    mhz: Option<f64>,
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
    let rtl = stored.rtl(module)?;
    let (cells, ports) = cells::count(&rtl, family, deadline)?;
    let is_timed = family == Family::Ice40 && seeds > 0;
    let mhz = match is_timed {
        true => timing::clock_rate(&rtl, &ports, seeds, deadline)?,
        false => None,
    };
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
        note: (is_timed && mhz.is_none()).then_some("does not fit the HX8K"),
    })
}

fn bits_a_clock(stored: &StoredCore, module: &ModuleInfo) -> Result<f64> {
    Ok(match module.role {
        Role::Encoder | Role::Decoder => {
            let packing = stored.codec(module)?.codeword();
            (packing.symbols * packing.symbol_bits) as f64 / packing.beats() as f64
        }
        Role::Crc => crc_beat_bits(&stored.manifest.options) as f64,
        Role::Multiplier | Role::Divider => {
            let g = stored.subject.polynomial();
            g.map_or(1, |g| g.field().symbol_bits()) as f64
        }
    })
}

pub fn table(figures: &[Figures]) -> String {
    let head = [
        "module",
        "family",
        "LUTs",
        "flip-flops",
        "block RAM",
        "LUT RAM",
        "carry",
        "MHz",
        "Mbit/s",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    for line in figures {
        let cells = &line.cells;
        let mut row = vec![line.module.to_owned(), line.family.title().to_owned()];
        let counts = [
            cells.luts,
            cells.flip_flops,
            cells.block_rams,
            cells.lut_rams,
            cells.carries,
        ];
        row.extend(counts.map(|count| count.to_string()));
        let rates = [line.mhz, line.mbit_per_second].into_iter().flatten();
        row.extend(
            rates
                .map(|rate| format!("{rate:.1}"))
                .chain(line.note.map(String::from)),
        );
        rows.push(row);
    }
    report::columns(&rows, 2)
}
