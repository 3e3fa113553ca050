//! One module, from its sources to its report.

use std::time::Instant;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{ModuleInfo, Role, Subject};
use indicatif::ProgressBar;

use super::crc::CrcPlan;
use super::decoder::DecoderPlan;
use super::encoder::EncoderPlan;
use super::plan::{Plan, VECTORS};
use super::runner::Runner;
use super::shift_register::ShiftRegisterPlan;
use super::{Settings, coverage, waveform};
use crate::interface::{crc_beat_bits, differing_ports};
use crate::report::{CheckReport, Failure, ModuleReport};
use crate::sim::{Flavor, Model};
use crate::stored::StoredCore;
use crate::tools::process::Deadline;
use crate::tools::{self, yosys};
use crate::vectors::Vectors;

/// One module with its checks planned. Whatever can be refused has been, before any build.
pub struct Examination<'a> {
    stored: &'a StoredCore,
    module: &'a ModuleInfo,
    settings: &'a Settings,
    vectors: Option<&'a Vectors>,
    plan: Box<dyn Plan + 'a>,
}

impl<'a> Examination<'a> {
    pub fn new(
        stored: &'a StoredCore,
        module: &'a ModuleInfo,
        settings: &'a Settings,
        vectors: Option<&'a Vectors>,
    ) -> Result<Self> {
        let (options, effort) = (&stored.manifest.options, settings.effort);
        let g = stored.subject.polynomial();
        let plan: Box<dyn Plan> = match (module.role, &stored.subject, g, &module.decoder) {
            (role @ (Role::Multiplier | Role::Divider), _, Some(g), _) => {
                let divides = role == Role::Divider;
                Box::new(ShiftRegisterPlan { g, divides, effort })
            }
            (Role::Encoder, ..) => Box::new(EncoderPlan::new(stored.codec(module)?, settings)?),
            (Role::Decoder, _, _, Some(decoder)) => {
                let codec = stored.codec(module)?;
                Box::new(DecoderPlan::new(codec, &decoder.failed_data, settings)?)
            }
            (Role::Crc, Subject::Crc(crc), ..) if module.latency < 1 << 16 => Box::new(CrcPlan {
                crc,
                options,
                width: crc_beat_bits(options),
                latency: module.latency,
                effort,
            }),
            _ => return Err(stored.misfit(module)),
        };
        Ok(Self {
            stored,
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
        let mut rtl = self.stored.rtl(self.module)?;
        if settings.netlist {
            rtl = yosys::netlist(&rtl, deadline)?;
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
            repeat: settings.repeat_command(self.stored, self.module.role),
            ..Failure::default()
        };
        if let Some((expected, actual)) =
            differing_ports(&self.stored.ports(self.module)?, &model.pins)
        {
            report.fail(failure(
                "ports",
                "the ports are not those in core.json",
                expected,
                actual,
            ));
            return Ok(());
        }

        let folder = tools::scratch()?;
        let (checks, found) = runner.run(&model, folder.path())?;
        report.checks = checks;
        if let Some(mut found) = found {
            let name = format!("{}.mismatch.vcd", self.module.name);
            let waveform =
                waveform::record(&rtl, &mut found, &self.stored.dir.join(name), deadline);
            let violation = found.violation;
            let blocks = found.batch.blocks().filter(|_| !found.stopped);
            let block = blocks.map(|blocks| violation.block.min(blocks - 1));
            let vectors = self.vectors.filter(|_| found.check == VECTORS);
            report.fail(Failure {
                cycle: (!found.stopped).then_some(found.cycle),
                block: block.map(|block| found.blocks_before + block as u64),
                beat: block.and(Some(violation.beat)),
                stimulus: block.and_then(|block| self.plan.describe(&found.batch, block)),
                hint: vectors.and_then(|vectors| vectors.hint(self.stored)),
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
