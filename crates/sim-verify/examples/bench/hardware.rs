//! Area and clock rate of the cores in `cores.toml`.

use std::path::Path;

use serde::Deserialize;

use crate::programs::{self, Programs};
use crate::{Result, judged, table, verdict};

#[derive(Deserialize)]
struct CoreList {
    core: Vec<Core>,
}

#[derive(Deserialize)]
pub struct Core {
    pub flags: String,
    module: String,
    pub target: Option<Target>,
    #[serde(default)]
    peers: String,
}

#[derive(Clone, Copy, Deserialize)]
pub struct Target {
    luts: usize,
    rams: usize,
    mhz: f64,
}

#[derive(Deserialize)]
struct Synthesis {
    figures: Vec<Figures>,
}

#[derive(Deserialize)]
struct Figures {
    luts: usize,
    flip_flops: usize,
    block_rams: usize,
    mhz: Option<f64>,
    mbit_per_second: Option<f64>,
}

pub fn cores() -> Result<Vec<Core>> {
    Ok(toml::from_str::<CoreList>(include_str!("cores.toml"))?.core)
}

impl Core {
    /// Generates the core, which must then pass `sim-verify run`.
    fn verified(&self, programs: &Programs) -> Result<std::path::PathBuf> {
        eprintln!("measuring the {} of {}", self.module, self.flags);
        let (folder, _) = programs.generate(&self.flags)?;
        programs::output(
            programs
                .sim_verify("run", &folder)
                .args(["--only", &self.module]),
            &[0],
        )?;
        Ok(folder)
    }

    fn synthesise(&self, programs: &Programs, folder: &Path, family: &str) -> Result<Figures> {
        let mut command = programs.sim_verify("synth", folder);
        command.args(["--only", &self.module, "--family", family, "--json"]);
        let mut synthesis: Synthesis = programs::json(&mut command)?;
        Ok(synthesis
            .figures
            .pop()
            .ok_or("sim-verify synth gave no figures")?)
    }

    fn cells(&self) -> Vec<String> {
        vec![format!("`{}`", self.flags), self.module.clone()]
    }
}

fn rate(rate: Option<f64>, decimals: usize) -> String {
    rate.map_or("does not fit".to_owned(), |rate| {
        format!("{rate:.decimals$}")
    })
}

pub fn targets(programs: &Programs) -> Result<String> {
    let (mut rows, mut met) = (Vec::new(), 0);
    for core in cores()? {
        let Some(target) = core.target else { continue };
        let ours = core.synthesise(programs, &core.verified(programs)?, "ice40")?;
        let (small, few) = (ours.luts <= target.luts, ours.block_rams <= target.rams);
        let fast = ours.mhz.is_some_and(|mhz| mhz >= target.mhz);
        met += usize::from(small && few && fast);
        let mut row = core.cells();
        row.extend([
            judged(ours.luts, small),
            judged(ours.block_rams, few),
            judged(rate(ours.mhz, 1), fast),
            ours.flip_flops.to_string(),
            format!("{} / {} / {}", target.luts, target.rams, target.mhz),
            verdict(small && few && fast),
            core.peers,
        ]);
        rows.push(row);
    }
    let head = "flags | module | LUT4 | RAM | MHz | flip-flops | target: LUT4 / RAM / MHz | result | peers: LUT4 / MHz";
    Ok(format!(
        "{met} of {} targets are met. Each core is generated with the flags shown, passes `sim-verify run`,
and is measured by `sim-verify synth` for an iCE40 HX8K with Yosys {} and nextpnr {}. Area is that of
the module alone. The clock rate is the median of three placements with a flip-flop on every port.

{}
The peers' figures were taken once by the same method, with Yosys 0.23 and nextpnr 0.4, and
`make bench` does not measure them again. Not every peer does the same job:

| peer | what was measured |
| --- | --- |
| textbook | The plain circuit behind the same ports; for a decoder, Meggitt's with a full syndrome table. For BCH(63,45) the tools had not finished after 250 s. |
| FEC | dshekhalev/FEC. Its decoders flag failures and count errors, but cannot be stalled. Its BCH encoder does not count the block. |
| bch_verilog | A decoder with no block buffer and no failure flag. |
| crcgen | Its combinational step, with a state register and the final inversion added. |
| Amaranth | The CRC of its standard library. |
| OpenTitan | The output of its SECDED generator. |
",
        rows.len(),
        programs::version("yosys")?,
        programs::version("nextpnr-ice40")?,
        table(head, &rows)
    ))
}

pub fn other_cores(programs: &Programs) -> Result<String> {
    let mut rows = Vec::new();
    for core in cores()?.iter().filter(|core| core.target.is_none()) {
        let folder = core.verified(programs)?;
        let ice40 = core.synthesise(programs, &folder, "ice40")?;
        let mut row = core.cells();
        row.extend([ice40.luts, ice40.flip_flops, ice40.block_rams].map(|count| count.to_string()));
        row.extend([rate(ice40.mhz, 1), rate(ice40.mbit_per_second, 0)]);
        rows.push(row);
    }
    Ok(format!(
        "Verified and measured in the same way, for the iCE40 HX8K with Yosys {}. Mbit/s counts codeword
bits, or frame bits for a CRC.

{}",
        programs::version("yosys")?,
        table("flags | module | LUT4 | flip-flops | RAM | MHz | Mbit/s", &rows)
    ))
}
