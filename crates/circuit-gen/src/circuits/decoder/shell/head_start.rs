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
    lfsr: Lfsr,
    /// The beats that have a flag, and that a short block's run may start after.
    skips: Vec<usize>,
    /// How many blocks can be between `block_in` and `launch`.
    waiting: usize,
}

impl HeadStart {
    pub fn new(kernel: &Kernel, run: &Schedule) -> Self {
        Self {
            beats: run.beats(),
            lfsr: Lfsr::with_states(run.beats()),
            skips: run.skippable_beats(),
            waiting: kernel.search_ticks.div_ceil(run.beats()),
        }
    }

    fn record(&self) -> String {
        let flags = self
            .skips
            .iter()
            .rev()
            .map(|beat| format!("past_{}", beat + 1));
        spell::concat(flags.chain(["fillers".to_owned()]))
    }
}
