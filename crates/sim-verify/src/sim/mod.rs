//! Verilated modules, and batches run through them.

pub mod batch;
pub mod bits;
mod build;
pub mod fitting;
mod outcome;
mod pin;
mod request;
mod toolchain;

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread::{self, JoinHandle};

use circuit_gen::internal::errors::Result;

use self::batch::Batch;
pub use self::build::{Flavor, Model};
pub use self::outcome::{Conduct, Outcome, Violation};
pub use self::pin::Pin;
pub use self::toolchain::Toolchain;
use crate::tools::process::{self, Deadline, Guard};

/// How `harness/harness.cpp` ends when a clock cycle does not.
const STUCK_STATUS: i32 = 3;

/// A running model.
pub struct Simulator<'a> {
    model: &'a Model,
    child: Child,
    last_words: Option<JoinHandle<Vec<u8>>>,
    deadline: Deadline,
    _guard: Guard,
}

impl Model {
    /// Waveforms and coverage counts are written to `folder`.
    pub fn start(&self, folder: &Path, deadline: Deadline) -> Result<Simulator<'_>> {
        let mut command = Command::new(&self.program);
        command.current_dir(folder).stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let (mut child, guard) = process::spawn(&mut command, deadline)?;
        let diagnostics = child.stderr.take().expect("it was piped");
        Ok(Simulator {
            model: self,
            child,
            last_words: Some(thread::spawn(|| tail(diagnostics))),
            deadline,
            _guard: guard,
        })
    }
}

/// The end of a stream that edited RTL may print to without limit.
fn tail(mut stream: impl Read) -> Vec<u8> {
    let (mut kept, mut chunk) = (Vec::new(), [0; 4096]);
    while let Ok(count @ 1..) = stream.read(&mut chunk) {
        kept.drain(..kept.len().saturating_sub(chunk.len()));
        kept.extend_from_slice(&chunk[..count]);
    }
    kept
}

impl Simulator<'_> {
    pub fn run(&mut self, batch: &Batch) -> Result<Outcome> {
        let pins = &self.model.pins;
        let reply = self
            .exchange(&batch.fitting.apply(batch).request(pins)?)
            .ok();
        if let Some(mut outcome) = reply.and_then(|reply| Outcome::read(&reply, pins)) {
            batch.fitting.restore(batch, &mut outcome.recorded);
            return Ok(outcome);
        }
        // Verilator's runtime ends the program at a $stop or at logic that never settles.
        self.deadline.check()?;
        let _ = self.child.kill();
        let is_stuck = (self.child.wait()).is_ok_and(|status| status.code() == Some(STUCK_STATUS));
        let said = self.last_words.take().and_then(|reader| reader.join().ok());
        let violation = Violation {
            what: match is_stuck {
                true => "watchdog: a clock cycle never ends, as in an endless loop".into(),
                false => "the simulation stopped".into(),
            },
            expected: "a run to the end".into(),
            actual: process::last_lines(&said.unwrap_or_default()),
            ..Violation::default()
        };
        Ok(Outcome {
            violation: Some(violation),
            stopped: true,
            ..Outcome::default()
        })
    }

    fn exchange(&mut self, request: &[u64]) -> io::Result<Vec<u64>> {
        let (Some(input), Some(output)) = (&mut self.child.stdin, &mut self.child.stdout) else {
            unreachable!("both were piped");
        };
        let bytes: Vec<[u8; 8]> = request.iter().map(|word| word.to_ne_bytes()).collect();
        input.write_all(bytes.as_flattened())?;
        let mut length = [0; 8];
        output.read_exact(&mut length)?;
        let mut reply = vec![[0; 8]; u64::from_ne_bytes(length) as usize];
        output.read_exact(reply.as_flattened_mut())?;
        Ok(reply.into_iter().map(u64::from_ne_bytes).collect())
    }
}

impl Drop for Simulator<'_> {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
