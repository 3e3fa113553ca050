//! The flags that say which part of a block is due. They move on with `step`.
//!
//! `block_end` is always there. Where beats of nothing but checks follow the message, so are
//! `message_end`, `checking` and `check_follows`.

use askama::Template;

use crate::circuits::job::Job;
use crate::logic::counter::{Counter, Lfsr};

#[derive(Template)]
#[template(path = "encoder/sequence.v", escape = "none")]
struct Sequence {
    unit: &'static str,
    message_beats: usize,
    check_beats: usize,
    /// For blocks of one length.
    counter: Option<String>,
    /// For the others: it counts the message, and then the checks from zero again.
    lfsr: Lfsr,
    /// Whether the parity bits of an extended code take several beats.
    parity_lasts: bool,
}

/// Whether `marked` can end a message before its full length.
pub fn ends_early(job: Job) -> bool {
    job.options.variable_length && job.message().beats() > 1
}

/// The flag of the beats that hold the parity bits, if the width divides the depth.
pub fn parity_flag(job: Job) -> &'static str {
    if job.depth() > job.codeword().lanes {
        "parity_due"
    } else {
        "block_end"
    }
}

pub fn print(job: Job) -> String {
    let (message_beats, beats) = (job.message().beats(), job.codeword().beats());
    let check_beats = beats - message_beats;
    let parity_beats = job.depth() / job.codeword().lanes;
    let parity_lasts = job.code().is_extended() && parity_beats > 1;
    let counter = (!ends_early(job)).then(|| {
        let mut counter = Counter::new("beat", beats, "step");
        if check_beats > 0 {
            counter = counter.flag("message_end", message_beats - 1);
        }
        if parity_lasts {
            counter = counter.flag("remainder_end", beats - parity_beats - 1);
        }
        counter.flag("block_end", beats - 1).print()
    });
    crate::rtl::spell::render(&Sequence {
        unit: job.unit(),
        message_beats,
        check_beats,
        counter,
        lfsr: Lfsr::with_states(message_beats.max(check_beats)),
        parity_lasts,
    })
}

impl Sequence {
    /// High on the last beat but one of a part of `beats` beats.
    fn nearly_through(&self, beats: &usize) -> String {
        self.lfsr.reached("beat", beats - 2, *beats)
    }
}
