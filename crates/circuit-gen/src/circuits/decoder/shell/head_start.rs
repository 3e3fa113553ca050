//! Carries the length of a block that ended early from the input to the start of its run.

use askama::Template;

use super::{Kernel, Schedule};
use crate::logic::counter::Lfsr;
use crate::rtl::spell;

/// Declares what a [`Schedule::shortenable`] run reads when it starts.
#[derive(Template)]
#[template(path = "decoder/shell/head_start.v", escape = "none")]
pub struct HeadStart {
    beats: usize,
    /// The run's counter, if it has one.
    counter: Option<Lfsr>,
    /// The beats that have a flag, and that a short block's run may start after.
    skips: Vec<usize>,
    /// How many blocks can be between `block_in` and `launch`.
    waiting: usize,
}

impl HeadStart {
    pub fn new(kernel: &Kernel, run: &Schedule) -> Self {
        Self {
            beats: run.beats(),
            counter: run.counter(),
            skips: run.skippable_beats(),
            waiting: kernel.search_ticks.div_ceil(run.beats()),
        }
    }

    fn count_bits(&self) -> usize {
        self.counter.map_or(0, |lfsr| lfsr.bits)
    }

    /// What the flag of `beat` becomes with one more zero, and the end of that statement.
    fn passed(&self, beat: usize) -> String {
        match self.counter {
            _ if beat == 0 => "1'b1;".to_owned(),
            Some(lfsr) if !self.skips.contains(&(beat - 1)) => format!(
                "past_{} || {};  // {beat} so far",
                beat + 1,
                lfsr.reached("fillers", beat, beat + 1)
            ),
            _ => format!("past_{beat};"),
        }
    }

    fn record(&self) -> String {
        let flags = self
            .skips
            .iter()
            .rev()
            .map(|beat| format!("past_{}", beat + 1));
        spell::concat(flags.chain(self.counter.map(|_| "fillers".to_owned())))
    }
}
