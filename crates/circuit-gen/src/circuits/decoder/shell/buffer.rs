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

/// The proportions of an iCE40.
const RAM_BITS: usize = 4096;
const CELLS_A_RAM: usize = 240;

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
    /// The zeros that fill up a short block are never read.
    skips_fillers: bool,
}

struct Ram {
    pointer: Lfsr,
    reading: String,
}

/// The address register of a buffer that is too large for flip-flops.
fn ram_pointer(intake: &Intake, wait: usize) -> Option<Lfsr> {
    let beats = register_beats(intake, wait) * intake.job.options.words_in_step;
    let in_registers = intake.beats == 1
        || beats <= MOST_REGISTER_BEATS
        || beats * intake.bits() <= MOST_REGISTER_BITS;
    // One spare word keeps a write away from the word that is being read.
    (!in_registers).then(|| Lfsr::with_states(intake.beats + wait + 1))
}

fn register_beats(intake: &Intake, wait: usize) -> usize {
    wait + if intake.beats == 1 {
        1
    } else {
        2 * intake.beats
    }
}

/// Roughly the logic cells of a buffer in which a block waits this many ticks for its first `fix`.
/// A block RAM beyond the first counts as the cells that an FPGA has for each of its RAMs.
pub fn estimate(intake: &Intake, wait: usize) -> usize {
    match ram_pointer(intake, wait) {
        None => register_beats(intake, wait) * intake.bits(),
        Some(pointer) => {
            let rams = (intake.bits() << pointer.bits).div_ceil(RAM_BITS);
            3 * pointer.bits + (rams - 1) * CELLS_A_RAM
        }
    }
}

impl Buffer {
    pub fn new(intake: &Intake, kernel: &Kernel, run: &mut Schedule) -> Self {
        let (bits, beats) = (intake.bits(), intake.beats);
        let wait = kernel.search_ticks + kernel.lead;

        let ram = ram_pointer(intake, wait).map(|pointer| Ram {
            pointer,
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
            skips_fillers: intake.job.options.variable_length,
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
