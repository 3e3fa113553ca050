//! What every streaming decoder shares: handshake, beat flags, block buffer and output stage.
//! They stand around a [`Kernel`], whose contract is in [`kernel`].

mod buffer;
pub mod detect;
mod head_start;
mod intake;
mod kernel;
mod outlet;
mod schedule;
mod tally;

use askama::Template;

use self::buffer::Buffer;
pub use self::buffer::estimate as buffer_estimate;
use self::head_start::HeadStart;
pub use self::intake::Intake;
pub use self::kernel::Kernel;
use self::outlet::Outlet;
pub use self::schedule::Schedule;
use crate::circuits::circuit::{Circuit, Stage};
use crate::circuits::job::Job;
use crate::format::error::Result;
use crate::format::manifest::{DecoderInfo, Direction};
use crate::rtl::{Module, spell};

pub struct Shell<'a> {
    pub intake: Intake<'a>,
    /// The pass in which the block is corrected and sent on.
    pub run: Schedule,
}

#[derive(Template)]
#[template(path = "decoder/shell/shell.v", escape = "none")]
struct ShellText<'a> {
    intake: String,
    kernel: &'a Module,
    instance: String,
    head_start: Option<HeadStart>,
    run: String,
    buffer: String,
    outlet: String,
}

impl<'a> Shell<'a> {
    pub fn new(job: Job<'a>) -> Result<Self> {
        let intake = Intake::new(job)?;
        let schedule = if job.options.variable_length {
            Schedule::shortenable
        } else {
            Schedule::new
        };
        Ok(Self {
            run: schedule("run", intake.beats),
            intake,
        })
    }

    /// The decoder around `kernel`. The caller fills in why this architecture was chosen.
    pub fn finish(mut self, kernel: Kernel) -> Circuit {
        let job = self.intake.job;
        let module = kernel.module(&self.intake, &self.run);
        let buffer = Buffer::new(&self.intake, &kernel, &mut self.run);
        let outlet = Outlet::new(&self.intake, &kernel, &mut self.run);
        let launch = if kernel.search_ticks > 0 {
            "launch"
        } else {
            "block_in"
        };
        let text = ShellText {
            intake: self.intake.print(),
            kernel: &module,
            instance: module.instance("kernel", str::to_owned),
            head_start: job
                .options
                .variable_length
                .then(|| HeadStart::new(&kernel, &self.run)),
            run: self.run.print(launch),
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
        self.intake.finish(Circuit {
            top,
            submodules: [vec![module], kernel.submodules].concat(),
            latency,
            stages,
            decoder: Some(decoder),
        })
    }
}
