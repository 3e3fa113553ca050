//! Area, clock rate and latency of the cores in `cores.toml`.

use std::fmt::Display;

use serde::Deserialize;

use crate::measure::{self, Figures, Request};
use crate::programs::{self, Programs};
use crate::{Result, judged, table, verdict};

/// The share of the serial decoder's clock rate that the wide one must keep.
const KEPT_CLOCK_RATE: f64 = 0.8;

#[derive(Deserialize)]
pub struct Cores {
    pub ice40: Vec<Core>,
    xilinx: Vec<Core>,
    ecp5: [Core; 2],
}

#[derive(Deserialize)]
pub struct Core {
    pub flags: String,
    module: String,
    pub target: Option<Target>,
    #[serde(default)]
    peers: String,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Target {
    cells: Option<usize>,
    pub luts: Option<usize>,
    rams: Option<usize>,
    mhz: Option<f64>,
    latency: Option<usize>,
}

pub fn cores() -> Result<Cores> {
    Ok(toml::from_str(include_str!("cores.toml"))?)
}

fn measured(programs: &Programs, cores: &[Core], family: &str, seeds: u8) -> Result<Vec<Figures>> {
    let lut_inputs = if family == "xilinx" {
        " --lut-inputs 6"
    } else {
        ""
    };
    let requests = cores.iter().map(|core| Request {
        flags: format!("{}{lut_inputs}", core.flags),
        module: &core.module,
        family,
        seeds,
    });
    measure::all(programs, &requests.collect::<Vec<_>>())
}

/// A table row whose figures are judged as they are added.
struct Row {
    cells: Vec<String>,
    is_met: bool,
}

impl Row {
    fn new(core: &Core) -> Self {
        Self {
            cells: vec![format!("`{}`", core.flags), core.module.clone()],
            is_met: true,
        }
    }

    fn add(&mut self, figure: impl Display, target: Option<impl Display>, is_met: bool) {
        let target = target.map_or(String::new(), |target| format!(" ({target})"));
        self.cells.push(judged(figure, is_met) + &target);
        self.is_met &= is_met;
    }

    fn count(&mut self, figure: usize, most: Option<usize>) {
        self.add(figure, most, most.is_none_or(|most| figure <= most));
    }

    fn rate(&mut self, figure: Option<f64>, least: Option<f64>) {
        let text = figure.map_or("does not fit".to_owned(), |rate| format!("{rate:.0}"));
        self.add(
            text,
            least,
            least.is_none_or(|least| figure.is_some_and(|rate| rate >= least)),
        );
    }
}

/// The table, and a sentence on how many of its rows meet their targets.
fn judged_table(head: &str, cores: &[Core], rows: Vec<Row>) -> (String, String) {
    let judged = cores
        .iter()
        .zip(&rows)
        .filter(|(core, _)| core.target.is_some());
    let (total, met) = (
        judged.clone().count(),
        judged.filter(|(_, row)| row.is_met).count(),
    );
    let finish = |(core, row): (&Core, Row)| [row.cells, vec![core.peers.clone()]].concat();
    let rows: Vec<Vec<String>> = cores.iter().zip(rows).map(finish).collect();
    (
        format!("{met} of {total} cores meet every target."),
        table(head, &rows),
    )
}

pub fn ice40(programs: &Programs) -> Result<String> {
    let cores = cores()?.ice40;
    let row = |(core, ours): (&Core, Figures)| -> Result<Row> {
        let (mut row, target) = (Row::new(core), core.target.unwrap_or_default());
        row.count(
            ours.logic_cells.ok_or("nextpnr-ice40 is missing")?,
            target.cells,
        );
        row.count(ours.block_rams, target.rams);
        row.rate(ours.mhz, target.mhz);
        row.count(ours.latency, target.latency);
        row.count(ours.luts, target.luts);
        row.count(ours.flip_flops, None);
        row.rate(ours.mbit_per_second, None);
        Ok(row)
    };
    let rows = cores
        .iter()
        .zip(measured(programs, &cores, "ice40", 3)?)
        .map(row);
    let head = "flags | module | cells | RAM | MHz | latency | LUT4 | flip-flops | Mbit/s | peers: cells / RAM / MHz / latency";
    let (score, table) = judged_table(head, &cores, rows.collect::<Result<_>>()?);
    Ok(format!(
        "{score} Each is generated with the flags shown, passes `sim-verify run`, and is
measured by [`sim-verify synth`](verification.md#synthesis-figures) for an HX8K with Yosys {} and nextpnr {}.
Cells are logic cells, in which a flip-flop without a LUT costs as much as a LUT. Latency is in clocks.

{table}
The peers' figures were taken once by the same method, with Yosys 0.23 and nextpnr 0.4, and
`make bench` does not measure them again. Where only their LUTs were counted, their cells are at least
as many. Not every peer does the same job:

| peer | what was measured |
| --- | --- |
| textbook | The plain circuit behind the same ports; for a decoder, Meggitt's with a full syndrome table. For BCH(63,45) the tools had not finished after 250 s. |
| FEC | dshekhalev/FEC. Its decoders flag failures and count errors, but cannot be stalled. Its BCH encoder does not count the block. |
| bch_verilog | A decoder with no block buffer and no failure flag. |
| crcgen | Its combinational step, with a state register and the final inversion added. |
| Amaranth | The CRC of its standard library. |
| OpenTitan | The output of its SECDED generator. |
",
        programs::version("yosys")?,
        programs::version("nextpnr-ice40")?,
    ))
}

pub fn xilinx(programs: &Programs) -> Result<String> {
    let cores = cores()?.xilinx;
    let row = |(core, ours): (&Core, Figures)| {
        let (mut row, target) = (Row::new(core), core.target.unwrap_or_default());
        row.count(ours.lut6.unwrap_or(ours.luts), target.cells);
        row.count(ours.half_rams.unwrap_or(ours.block_rams), target.rams);
        row.count(ours.latency, target.latency);
        row.count(ours.flip_flops, None);
        row
    };
    let rows = cores
        .iter()
        .zip(measured(programs, &cores, "xilinx", 0)?)
        .map(row);
    let head = "flags | module | LUT6 | half RAMs | latency | flip-flops | peers: LUT6";
    let (score, table) = judged_table(head, &cores, rows.collect());
    Ok(format!(
        "{score} All have `--lut-inputs 6`, and are counted after Yosys {}. LUT6 includes
the LUTs that serve as RAM or shift registers. Published figures come from the vendor's tools, which
do better: Yosys gave two FEC cores 1.34 times their published LUTs.

{table}",
        programs::version("yosys")?
    ))
}

pub fn ecp5(programs: &Programs) -> Result<String> {
    let cores = cores()?.ecp5;
    let figures = measured(programs, &cores, "ecp5", 1)?;
    let row = |(core, ours): (&Core, &Figures)| {
        let mut row = Row::new(core);
        for count in [ours.luts, ours.flip_flops, ours.block_rams, ours.latency] {
            row.count(count, None);
        }
        row.rate(ours.mhz, None);
        row.cells.push(format!(
            "{:.1}",
            ours.mbit_per_second.unwrap_or_default() / 1e3
        ));
        row.cells
    };
    let rows: Vec<_> = cores.iter().zip(&figures).map(row).collect();
    let rates = figures[0].mhz.zip(figures[1].mhz);
    let (serial, wide) = rates.ok_or("nextpnr gave no clock rate for the ECP5")?;
    Ok(format!(
        "One placement each on an ECP5-85 of speed grade 6. The wide decoder keeps {:.0}% of the serial
one's clock rate; the target of {:.0}% is {}.

{}",
        100.0 * wide / serial,
        100.0 * KEPT_CLOCK_RATE,
        verdict(wide >= KEPT_CLOCK_RATE * serial),
        table("flags | module | LUT4 | flip-flops | RAM | latency | MHz | Gbit/s", &rows)
    ))
}
