//! One module, from its sources to its report.

use std::time::Instant;

use circuit_gen::internal::errors::Result;
use circuit_gen::internal::manifest::{Interface, ModuleInfo, Role, Subject};
use indicatif::ProgressBar;

use super::crc::CrcPlan;
use super::crc_step::CrcStepPlan;
use super::decoder::DecoderPlan;
use super::encoder::EncoderPlan;
use super::frames::FramePlan;
use super::plan::{Plan, VECTORS};
use super::runner::{Found, Runner};
use super::shift_register::ShiftRegisterPlan;
use super::textbook::TextbookPlan;
use super::{Settings, coverage, foreign, shift_table, waveform};
use crate::interface::{CrcStep, Framing, crc_beat_bits, differing_ports};
use crate::report::{CheckReport, Failure, ModuleReport};
use crate::sim::{Flavor, Model};
use crate::stored::StoredCore;
use crate::tools::process::Deadline;
use crate::tools::{self, Rtl, user_sources, yosys};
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
        let (g, is_foreign) = (stored.subject.polynomial(), stored.is_foreign());
        let plan: Box<dyn Plan> = match (module.role, &stored.subject, g, &module.decoder) {
            (role @ (Role::Multiplier | Role::Divider), _, Some(g), _) => {
                let divides = role == Role::Divider;
                Box::new(ShiftRegisterPlan {
                    g,
                    divides,
                    effort,
                    is_foreign,
                })
            }
            _ if options.interface == Interface::Textbook => {
                Box::new(TextbookPlan::new(stored.codec(module)?, settings)?)
            }
            (role @ (Role::Encoder | Role::Decoder), Subject::Crc(crc), ..) => {
                let framing = Framing::new(crc, options, role);
                Box::new(FramePlan::new(framing, module.latency, effort, is_foreign))
            }
            (Role::Encoder, ..) => Box::new(EncoderPlan::new(stored.codec(module)?, settings)?),
            (Role::Decoder, _, _, Some(decoder)) => {
                let codec = stored.codec(module)?;
                Box::new(DecoderPlan::new(codec, &decoder.failed_data, settings)?)
            }
            (_, Subject::Crc(crc), ..) if options.interface == Interface::Plain => {
                let step = CrcStep { crc, options };
                Box::new(CrcStepPlan { step, effort })
            }
            (Role::Crc, Subject::Crc(crc), ..) if module.latency < 1 << 16 => Box::new(CrcPlan {
                crc,
                options,
                width: crc_beat_bits(options),
                latency: module.latency,
                effort,
                is_foreign,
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
            fitting: self.stored.fitting(self.module),
            threads,
            deadline,
            progress: progress.clone(),
        }
    }

    pub fn is_foreign(&self) -> bool {
        self.stored.is_foreign()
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
        if let Err(error) = self.fill(&mut report, threads, deadline, progress) {
            report.give_up(&error, deadline);
        }
        report.seconds = started.elapsed().as_secs_f64();
        report
    }

    fn sources(&self, deadline: Deadline) -> Result<Rtl> {
        match &self.stored.user_rtl {
            Some(user) => user_sources::read(user, &self.module.name, deadline),
            None if self.settings.netlist => {
                yosys::netlist(&self.stored.rtl(self.module, deadline)?, deadline)
            }
            None => self.stored.rtl(self.module, deadline),
        }
    }

    fn fill(
        &self,
        report: &mut ModuleReport,
        threads: usize,
        deadline: Deadline,
        progress: &ProgressBar,
    ) -> Result<()> {
        let (stored, settings) = (self.stored, self.settings);
        let rtl = self.sources(deadline)?;
        report.name.clone_from(&rtl.top);
        let flavor = if settings.coverage {
            Flavor::Coverage
        } else {
            Flavor::Plain
        };
        let model = Model::build(&rtl, flavor, deadline)?;
        report.compiled = model.compiled;
        let ports = stored.ports(self.module)?;
        if let Some((expected, actual)) = differing_ports(&ports, &model.pins) {
            report.fail(Failure {
                hint: self.is_foreign().then(|| foreign::declarations(&ports)),
                ..self.failure(
                    "ports",
                    "the ports are not those in core.json",
                    expected,
                    actual,
                )
            });
            return Ok(());
        }

        // A CRC is checked cycle by cycle, so someone else's needs a plan for its own latency.
        let latency = self
            .is_foreign()
            .then(|| foreign::crc_latency(&model, deadline));
        let latency = latency.transpose()?.flatten();
        let retimed = latency.map(|latency| ModuleInfo {
            latency,
            ..self.module.clone()
        });
        let retimed = retimed
            .as_ref()
            .map(|module| Examination::new(stored, module, settings, self.vectors));
        let retimed = retimed.transpose()?;
        let runner = retimed
            .as_ref()
            .unwrap_or(self)
            .runner(threads, deadline, progress);

        let folder = tools::scratch()?;
        let (checks, found) = runner.run(&model, folder.path())?;
        report.checks = checks;
        if self.is_foreign() {
            let mut measured =
                foreign::measured(&report.checks, stored.codec(self.module).ok(), &model.lint);
            measured.latency = measured.latency.or(latency.map(|clocks| clocks as u64));
            report.measured = Some(measured);
        }
        match found {
            Some(found) => report.fail(self.explain(found, &rtl, &model, deadline)),
            None if rtl.is_netlist => {}
            None if model.lint.is_empty() => {
                (report.checks).push(CheckReport::new("lint", "no warning from verilator -Wall"));
            }
            None if self.is_foreign() => {}
            None => {
                let (what, expected) = ("verilator -Wall warns", "no warning".to_owned());
                report.fail(self.failure("lint", what, expected, model.lint.clone()));
            }
        }
        if settings.coverage {
            report.coverage = Some(coverage::gather(folder.path())?);
        }
        Ok(())
    }

    fn failure(
        &self,
        check: &'static str,
        what: &str,
        expected: String,
        actual: String,
    ) -> Failure {
        Failure {
            check,
            what: what.to_owned(),
            expected,
            actual,
            seed: self.settings.seed,
            repeat: self.settings.repeat_command(self.stored, self.module.role),
            ..Failure::default()
        }
    }

    fn explain(&self, mut found: Found, rtl: &Rtl, model: &Model, deadline: Deadline) -> Failure {
        let stepper = self.plan.stepper().filter(|_| !found.stopped);
        let trace = stepper.and_then(|stepper| shift_table::of(stepper, &found, model, deadline));
        let name = format!("{}.mismatch.vcd", self.module.name);
        let waveform = waveform::record(rtl, &mut found, &self.stored.dir.join(name), deadline);
        let violation = found.violation;
        let blocks = found.batch.blocks().filter(|_| !found.stopped);
        let block = blocks.map(|blocks| violation.block.min(blocks - 1));
        let vectors = self.vectors.filter(|_| found.check == VECTORS);
        Failure {
            cycle: (!found.stopped).then_some(found.cycle),
            block: block.map(|block| found.blocks_before + block as u64),
            beat: block.and(Some(violation.beat)),
            stimulus: block.and_then(|block| self.plan.describe(&found.batch, block)),
            hint: vectors.and_then(|vectors| vectors.hint(self.stored)),
            trace,
            waveform: waveform.map(|path| path.display().to_string()),
            ..self.failure(
                found.check,
                &violation.what,
                violation.expected,
                violation.actual,
            )
        }
    }
}
