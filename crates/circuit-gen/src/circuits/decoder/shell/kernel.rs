//! The kernel: the module that finds the errors, and its contract with the shell.
//!
//! The whole decoder moves on one enable, and an edge with `advance` high is a *tick*. A block
//! takes at least its number of beats in ticks to arrive. Its *run*, the pass that corrects it and
//! sends it on, takes one tick a beat. A kernel is thus a pipeline of fixed latency, with no
//! handshake. The first lane of a beat is at the top.
//!
//! The module gets those of these inputs that its body reads:
//!
//! | input | meaning |
//! | --- | --- |
//! | `clk`, `rst`, `advance` | The clock, the reset and the enable. |
//! | `advance_next` | The enable of the next clock, unless that follows a reset. |
//! | `clearing` | The tick after a reset. It has `accept` and `in_last` but not `block_in`, so accumulators need no reset. |
//! | `accept` | A tick that takes a beat. Only where a block has several beats. |
//! | `received`, `in_erased` | That beat and its erased lanes, with zeros in the lanes beyond the inner code. |
//! | `in_last` | That beat is a block's last. |
//! | `block_in` | On a tick: a block's last beat is taken. |
//! | `run_*` | The flags that the kernel asked of [`Shell::run`](super::Shell::run). |
//!
//! The body drives these outputs, and does not declare them:
//!
//! | output | meaning |
//! | --- | --- |
//! | `launch` | Starts the run, [`Kernel::search_ticks`] after `block_in`. Without it, `block_in` does. |
//! | `fix` | The error in each lane, [`Kernel::lead`] ticks behind the run's flags. Its value does not matter outside the run or beyond the inner code. |
//! | `failed` | Beside the last beat's `fix`: the word is uncorrectable. |
//! | `expected` | Beside the last beat's `fix`: any other number of errors means failure. |
//!
//! Three options are the shell's business, and ask little of a kernel:
//!
//! - With `--interface valid`, both enables are taken out of the kernel and its submodules.
//! - With `--variable-length`, a short block arrives filled up with zeros, and its run is as short as
//!   the block. The verdict must be that of a word which ends with the beat beside it.
//! - With `--interleave`, lane l of beat b belongs to word (b W + l) mod I. `failed` then has a bit
//!   for each lane, which counts beside the last symbol of that lane's word.

use askama::Template;
use codes_core::Poly;

use super::{Intake, Schedule};
use crate::circuits::circuit::Stage;
use crate::circuits::job::{clock_and_reset, input, output};
use crate::format::manifest::{Direction, FailedData, Port};
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::rtl::Module;

#[derive(Template)]
#[template(source = "{{ body }}", ext = "txt")]
pub struct Kernel {
    pub architecture: Architecture,
    pub failed_data: FailedData,
    /// What the module is, for the first line of its file.
    pub summary: &'static str,
    pub body: String,
    /// Ticks from `block_in` to `launch`, or zero if there is no `launch`.
    pub search_ticks: usize,
    /// How many ticks `fix` lags behind the run's flags; at least 1.
    pub lead: usize,
    /// The body drives `failed`.
    pub can_fail: bool,
    /// The body drives `expected`.
    pub counts_errors: bool,
    /// The factor of a binary g(x) that the kernel ignores. The corrected word is checked against it.
    pub unchecked_factor: Option<Poly>,
    pub submodules: Vec<Module>,
    pub stages: Vec<Stage>,
}

impl Kernel {
    /// A kernel whose only output is `fix`, one tick behind a run that starts with `block_in`.
    pub fn new(
        architecture: Architecture,
        failed_data: FailedData,
        summary: &'static str,
        sections: &[String],
    ) -> Self {
        Self {
            architecture,
            failed_data,
            summary,
            body: sections.join("\n\n"),
            search_ticks: 0,
            lead: 1,
            can_fail: false,
            counts_errors: false,
            unchecked_factor: None,
            submodules: Vec::new(),
            stages: Vec::new(),
        }
    }

    pub(super) fn module(&self, intake: &Intake, run: &Schedule) -> Module {
        let job = intake.job;
        let ports = [inputs(intake, run), self.outputs(intake)].concat();
        let mut module = Module::new(format!("{}_kernel", job.module), self.summary, ports, self);
        let used = module.uses();
        let is_used =
            |port: &Port| port.direction == Direction::Output || used.contains(port.name.as_str());
        module.ports = module
            .ports
            .iter()
            .filter(|port| is_used(port))
            .cloned()
            .collect();
        let timing = format!(
            "a block is {}; its run starts {} after the last",
            counted(intake.beats, "beat"),
            counted(self.search_ticks + 1, "tick"),
        );
        intake.gf.with_functions(module.note("timing", timing))
    }

    fn outputs(&self, intake: &Intake) -> Vec<Port> {
        let lag = counted(self.lead, "tick");
        let fix = output(
            "fix",
            intake.bits(),
            format!("the error in each beat, {lag} behind the run"),
        );
        let launch = output("launch", 1, "the run starts in the next tick");
        let failed = output(
            "failed",
            intake.lanes.min(intake.words),
            "with a word's last fix: it is uncorrectable",
        );
        let expected = output(
            "expected",
            intake.job.count_bits(),
            "with the last fix: the errors of a correctable word",
        );
        let ports = [
            (self.search_ticks > 0).then_some(launch),
            Some(fix),
            self.can_fail.then_some(failed),
            self.counts_errors.then_some(expected),
        ];
        ports.into_iter().flatten().collect()
    }
}

fn inputs(intake: &Intake, run: &Schedule) -> Vec<Port> {
    let mut ports = clock_and_reset();
    ports.extend([
        input("advance", 1, "clock enable; an enabled clock is a tick"),
        input("advance_next", 1, "the enable of the next clock"),
        input("clearing", 1, "the tick after a reset"),
        input("accept", 1, "this tick takes a beat"),
        input("received", intake.bits(), "the arriving beat"),
        input("in_erased", intake.lanes, "its unreliable symbols"),
        input("in_last", 1, "it ends a block"),
        input("block_in", 1, "this tick takes a block's last beat"),
    ]);
    let flag = |(name, meaning): (String, String)| input(&name, 1, format!("the run: {meaning}"));
    ports.extend(run.flags().into_iter().map(flag));
    ports
}
