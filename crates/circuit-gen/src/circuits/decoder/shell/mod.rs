//! What every streaming decoder shares: handshake, beat flags, block buffer and output stage.
//!
//! The whole decoder moves on one enable, `advance`, and an edge with `advance` high is a *tick*.
//! A block takes at least its number of beats in ticks to arrive and exactly that many to leave,
//! so a kernel is a fixed-latency pipeline with no interlocks.
//!
//! A kernel's text may use `advance`; `accept` (a tick that takes a beat from the input register);
//! `in_last` (that beat is a block's last); `block_in` (on a tick: a block's last beat is taken);
//! `in_erased`; and `received`, the beat with zeros in the lanes beyond the inner code. The tick
//! after a reset has `clearing`, `accept` and `in_last` but not `block_in`: accumulators need no reset.

mod buffer;
pub mod detect;
mod intake;
mod outlet;
mod schedule;

use askama::Template;

use self::buffer::Buffer;
pub use self::intake::Intake;
use self::outlet::Outlet;
pub use self::schedule::Schedule;
use crate::circuits::circuit::{Circuit, Stage};
use crate::circuits::job::Job;
use crate::format::error::Result;
use crate::format::manifest::{DecoderInfo, FailedData};
use crate::format::options::Architecture;
use crate::rtl::{Module, spell};
use codes_core::Poly;

pub struct Shell<'a> {
    pub intake: Intake<'a>,
    /// The pass in which the block is corrected and sent on.
    pub run: Schedule,
}

/// The part of a decoder that finds the errors.
pub struct Kernel {
    /// Text that comes before the `run` flags and cannot use them.
    pub front: String,
    /// High on the tick that starts the run: `block_in`, or a signal of `front`.
    pub launch: String,
    /// Ticks from the one with `block_in` to the one with `launch`.
    pub search_ticks: usize,
    /// Text that declares `fix`: the error in each lane of a beat, to be subtracted from it. Its
    /// value does not matter outside the run or in lanes beyond the inner code.
    pub back: String,
    /// How many ticks `fix` lags behind the `run` flags; at least 1.
    pub lead: usize,
    /// High beside the last beat's `fix` if the word is known to be uncorrectable.
    pub failed: Option<String>,
    /// Beside the last beat's `fix`, as wide as `m_errors`: any other count means failure.
    pub expected_errors: Option<String>,
    /// The factor of a binary g(x) that the kernel ignores. The corrected word is checked against it.
    pub unchecked_factor: Option<Poly>,
    pub submodules: Vec<Module>,
    pub stages: Vec<Stage>,
    pub architecture: Architecture,
    pub failed_data: FailedData,
}

impl Kernel {
    /// A kernel whose run starts as soon as the block is in, and that cannot fail.
    pub fn new(
        architecture: Architecture,
        failed_data: FailedData,
        front: String,
        back: String,
        lead: usize,
    ) -> Self {
        Self {
            front,
            launch: "block_in".to_owned(),
            search_ticks: 0,
            back,
            lead,
            failed: None,
            expected_errors: None,
            unchecked_factor: None,
            submodules: Vec::new(),
            stages: Vec::new(),
            architecture,
            failed_data,
        }
    }
}

#[derive(Template)]
#[template(path = "decoder/shell/shell.v", escape = "none")]
struct ShellText<'a> {
    intake: String,
    kernel: &'a Kernel,
    run: String,
    buffer: String,
    outlet: String,
}

impl<'a> Shell<'a> {
    pub fn new(job: Job<'a>) -> Result<Self> {
        let intake = Intake::new(job)?;
        Ok(Self {
            run: Schedule::new("run", intake.beats),
            intake,
        })
    }

    /// The decoder around `kernel`. The caller fills in why this architecture was chosen.
    pub fn finish(mut self, kernel: Kernel) -> Circuit {
        let job = self.intake.job;
        let buffer = Buffer::new(&self.intake, &kernel, &mut self.run);
        let outlet = Outlet::new(&self.intake, &kernel, &mut self.run);
        let text = ShellText {
            intake: self.intake.print(),
            kernel: &kernel,
            run: self.run.print(&kernel.launch),
            buffer: spell::render(&buffer),
            outlet: spell::render(&outlet),
        };
        let top = Module::new(job.module, "decoder", job.decoder_ports(), &text);
        let latency = intake::LATENCY
            + self.intake.beats
            + kernel.search_ticks
            + outlet.ticks_to_first_beat();
        let mut stages = kernel.stages;
        stages.push(Stage::new("Correction", "subtracts and counts the errors"));
        stages.push(Stage::beside("Block buffer", buffer.description()));
        let decoder = DecoderInfo {
            architecture: kernel.architecture,
            reason: String::new(),
            failed_data: kernel.failed_data,
        };
        Circuit {
            top: self.intake.gf.with_functions(top),
            submodules: kernel.submodules,
            latency,
            stages,
            decoder: Some(decoder),
        }
    }
}
