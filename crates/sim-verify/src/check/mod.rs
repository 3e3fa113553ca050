//! Checking one module against its model.

mod coverage;
mod crc;
mod decoder;
mod encoder;
mod oracle;
mod plan;
mod runner;
mod shift_register;
mod traffic;
mod waveform;

use std::path::PathBuf;
use std::time::Instant;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::generate;
use circuit_gen::internal::manifest::{Direction, ModuleInfo, Role, Subject};
use circuit_gen::internal::words::quote;
use indicatif::ProgressBar;

use self::crc::CrcPlan;
pub use self::crc::{crc_beat_bits, crc_bit_place};
use self::decoder::DecoderPlan;
use self::encoder::EncoderPlan;
use self::plan::{Plan, VECTORS};
pub use self::runner::Runner;
use self::shift_register::ShiftRegisterPlan;
use crate::codec::Wiring;
use crate::design::Design;
use crate::process::Deadline;
use crate::report::{CheckReport, Failure, ModuleReport};
use crate::sim::{Flavor, Model, Pin};
use crate::vectors::Vectors;
use crate::{synth, tool};

pub const DEFAULT_SEED: u64 = 1;

/// What decides the stimulus, and what it is applied to.
#[derive(Clone, Debug, clap::Args)]
pub struct Settings {
    /// Seed of the random stimulus
    #[arg(long, default_value_t = DEFAULT_SEED, value_name = "S")]
    pub seed: u64,
    /// Scale the samples: 1 is about a second for a decoder
    #[arg(long, default_value_t = 1.0, value_name = "FACTOR", value_parser = generate::effort)]
    pub effort: f64,
    /// Send every message through the encoder and every received word through the decoder
    #[arg(long)]
    pub exhaustive: bool,
    /// Also check the known answers in this text or CSV file
    #[arg(long, value_name = "FILE")]
    pub vectors: Option<PathBuf>,
    /// Check the iCE40 netlist that Yosys makes of the RTL
    #[arg(long)]
    pub netlist: bool,
    /// Report line and toggle coverage
    #[arg(long, conflicts_with = "netlist")]
    pub coverage: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            seed: DEFAULT_SEED,
            effort: 1.0,
            exhaustive: false,
            vectors: None,
            netlist: false,
            coverage: false,
        }
    }
}

impl Settings {
    fn repeat_command(&self, design: &Design, role: Role) -> String {
        // A leading dash would be taken for a flag.
        let dir = design.dir.to_string_lossy();
        let lead = if dir.starts_with('-') { "./" } else { "" };
        let dir = quote(&format!("{lead}{dir}"));
        let mut command = format!(
            "sim-verify run {dir} --only {} --seed {}",
            role.name(),
            self.seed
        );
        if self.effort != 1.0 {
            command += &format!(" --effort {}", self.effort);
        }
        if let Some(path) = &self.vectors {
            command += &format!(" --vectors={}", quote(&path.to_string_lossy()));
        }
        let switches = [
            (self.exhaustive, " --exhaustive"),
            (self.netlist, " --netlist"),
            (self.coverage, " --coverage"),
        ];
        command.extend(switches.iter().filter(|(on, _)| *on).map(|(_, flag)| *flag));
        command
    }
}

/// One module with its checks planned. Whatever can be refused has been, before any build.
pub struct Job<'a> {
    design: &'a Design,
    module: &'a ModuleInfo,
    settings: &'a Settings,
    vectors: Option<&'a Vectors>,
    plan: Box<dyn Plan + 'a>,
}

impl<'a> Job<'a> {
    pub fn new(
        design: &'a Design,
        module: &'a ModuleInfo,
        settings: &'a Settings,
        vectors: Option<&'a Vectors>,
    ) -> Result<Self> {
        let (options, effort) = (&design.manifest.options, settings.effort);
        let g = design.subject.polynomial();
        let plan: Box<dyn Plan> = match (module.role, &design.subject, g, &module.decoder) {
            (role @ (Role::Multiplier | Role::Divider), _, Some(g), _) => {
                let divides = role == Role::Divider;
                Box::new(ShiftRegisterPlan { g, divides, effort })
            }
            (Role::Encoder, ..) => {
                Box::new(EncoderPlan::new(Wiring::new(design, module)?, settings)?)
            }
            (Role::Decoder, _, _, Some(decoder)) => {
                let wiring = Wiring::new(design, module)?;
                Box::new(DecoderPlan::new(wiring, &decoder.failed_data, settings)?)
            }
            (Role::Crc, Subject::Crc(crc), ..) if module.latency < 1 << 16 => Box::new(CrcPlan {
                crc,
                options,
                width: crc_beat_bits(options),
                latency: module.latency,
                effort,
            }),
            _ => return Err(design.damaged(&format!("{} does not fit its code", module.name))),
        };
        Ok(Self {
            design,
            module,
            settings,
            vectors,
            plan,
        })
    }

    /// Whether any of the user's vectors concern this module.
    pub fn uses_vectors(&self) -> bool {
        self.vectors
            .is_some_and(|vectors| self.plan.known_answers(vectors).is_some())
    }

    pub fn runner(&self, threads: usize, deadline: Deadline, progress: &ProgressBar) -> Runner<'_> {
        let known = self
            .vectors
            .and_then(|vectors| self.plan.known_answers(vectors));
        Runner {
            checks: known.into_iter().chain(self.plan.checks()).collect(),
            seed: self.settings.seed,
            ties: Vec::new(),
            threads,
            deadline,
            progress: progress.clone(),
        }
    }

    /// Builds and simulates the module. What goes wrong is in the report.
    pub fn verify(
        &self,
        threads: usize,
        deadline: Deadline,
        progress: &ProgressBar,
    ) -> ModuleReport {
        let started = Instant::now();
        let mut report = ModuleReport::new(self.module);
        if let Err(error) = self.fill(&mut report, &self.runner(threads, deadline, progress)) {
            report.give_up(&error, deadline);
        }
        report.seconds = started.elapsed().as_secs_f64();
        report
    }

    fn fill(&self, report: &mut ModuleReport, runner: &Runner) -> Result<()> {
        let (settings, deadline) = (self.settings, runner.deadline);
        let mut rtl = self.design.rtl(self.module)?;
        if settings.netlist {
            rtl = synth::netlist(&rtl, deadline)?;
        }
        let flavor = if settings.coverage {
            Flavor::Coverage
        } else {
            Flavor::Plain
        };
        let model = Model::build(&rtl, flavor, deadline)?;
        report.compiled = model.compiled;
        let failure = |check, what: &str, expected: String, actual: String| Failure {
            check,
            what: what.to_owned(),
            expected,
            actual,
            seed: settings.seed,
            repeat: settings.repeat_command(self.design, self.module.role),
            ..Failure::default()
        };
        if let Some((expected, actual)) = differing_ports(self.module, &model.pins) {
            report.fail(failure(
                "ports",
                "the ports are not those in core.json",
                expected,
                actual,
            ));
            return Ok(());
        }

        let folder = tool::scratch()?;
        let (checks, found) = runner.run(&model, folder.path())?;
        report.checks = checks;
        if let Some(mut found) = found {
            let name = format!("{}.mismatch.vcd", self.module.name);
            let waveform =
                waveform::record(&rtl, &mut found, &self.design.dir.join(name), deadline);
            let violation = found.violation;
            let blocks = found.batch.blocks().filter(|_| !found.stopped);
            let block = blocks.map(|blocks| violation.block.min(blocks - 1));
            let vectors = self.vectors.filter(|_| found.check == VECTORS);
            report.fail(Failure {
                cycle: (!found.stopped).then_some(found.cycle),
                block: block.map(|block| found.blocks_before + block as u64),
                beat: block.and(Some(violation.beat)),
                stimulus: block.and_then(|block| self.plan.describe(&found.batch, block)),
                hint: vectors.and_then(|vectors| vectors.hint(self.design)),
                waveform: waveform.map(|path| path.display().to_string()),
                ..failure(
                    found.check,
                    &violation.what,
                    violation.expected,
                    violation.actual,
                )
            });
        } else if !model.lint.is_empty() {
            report.fail(failure(
                "lint",
                "verilator -Wall warns",
                "no warning".into(),
                model.lint,
            ));
        } else if !rtl.is_netlist {
            report
                .checks
                .push(CheckReport::new("lint", "no warning from verilator -Wall"));
        }
        if settings.coverage {
            report.coverage = Some(coverage::gather(folder.path())?);
        }
        Ok(())
    }
}

/// The ports that only the manifest has and those that only the Verilog has, if there are any.
fn differing_ports(module: &ModuleInfo, pins: &[Pin]) -> Option<(String, String)> {
    let listed = module.ports.iter().map(|port| Pin {
        name: port.name.clone(),
        is_input: port.direction == Direction::Input,
        bits: port.bits,
    });
    let listed: Vec<Pin> = listed.collect();
    let only_in = |these: &[Pin], those: &[Pin]| {
        let spell = |pin: &Pin| {
            let direction = if pin.is_input { "input" } else { "output" };
            format!("{}-bit {direction} {}", pin.bits, pin.name)
        };
        let names: Vec<String> = these
            .iter()
            .filter(|p| !those.contains(p))
            .map(spell)
            .collect();
        (!names.is_empty()).then(|| names.join(", "))
    };
    let none = || "no such port".to_owned();
    match (only_in(&listed, pins), only_in(pins, &listed)) {
        (None, None) => None,
        (missing, extra) => Some((missing.unwrap_or_else(none), extra.unwrap_or_else(none))),
    }
}
