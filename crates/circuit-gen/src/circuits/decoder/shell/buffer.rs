//! Holds the received word until its errors are known.

use askama::Template;

use super::Kernel;
use super::intake::Intake;
use super::schedule::Schedule;
use crate::format::phrase::counted;
use crate::logic::counter::Lfsr;
use crate::rtl::spell;

/// Up to these sizes, flip-flops cost less than a block RAM with its pointers.
const MOST_REGISTER_BITS: usize = 96;
const MOST_REGISTER_BEATS: usize = 16;

/// Declares `buffered`, the received beat that goes with the kernel's `fix`.
#[derive(Template)]
#[template(path = "decoder/shell/buffer.v", escape = "none")]
pub struct Buffer {
    bits: usize,
    beats: usize,
    data: &'static str,
    /// Ticks from the end of a block's arrival until its first beat is due.
    wait: usize,
    ram: Option<Ram>,
}

struct Ram {
    pointer: Lfsr,
    reading: String,
}

impl Buffer {
    pub fn new(intake: &Intake, kernel: &Kernel, run: &mut Schedule) -> Self {
        let (bits, beats) = (intake.bits(), intake.beats);
        let wait = kernel.search_ticks + kernel.lead;
        let register_beats = 2 * beats + wait;
        let in_registers = beats == 1
            || register_beats <= MOST_REGISTER_BEATS
            || register_beats * bits <= MOST_REGISTER_BITS;
        // One spare word keeps a write away from the word that is being read.
        let ram = (!in_registers).then(|| Ram {
            pointer: Lfsr::with_states(beats + wait + 1),
            reading: run.active(kernel.lead - 1),
        });
        let data = if intake.job.code().is_extended() {
            "in_data"
        } else {
            "received"
        };
        Self {
            bits,
            beats,
            data,
            wait,
            ram,
        }
    }

    pub fn description(&self) -> String {
        match &self.ram {
            Some(ram) => format!(
                "RAM, {} x {}",
                1usize << ram.pointer.bits,
                counted(self.bits, "bit")
            ),
            None if self.beats == 1 => format!("delay line of {}", counted(self.wait + 1, "beat")),
            None => format!(
                "two shift registers of {}",
                counted(self.beats * self.bits, "bit")
            ),
        }
    }

    /// The beats in the delay line, which stands in for the banks when a block is one beat.
    fn delay(&self) -> usize {
        self.wait + usize::from(self.beats == 1)
    }

    /// The register `name` of `beats` beats after `incoming` has entered.
    fn shifted(&self, name: &str, beats: usize, incoming: &str) -> String {
        spell::shift_in(name, beats * self.bits, self.bits, incoming)
    }

    fn oldest(&self, name: &str, beats: usize) -> String {
        spell::slice(name, beats * self.bits, (beats - 1) * self.bits, self.bits)
    }
}
