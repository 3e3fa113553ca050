//! The output side of a streaming decoder: correction, error count, verdict and output register.

use askama::Template;

use super::Kernel;
use super::intake::Intake;
use super::schedule::Schedule;
use super::tally::Tally;
use crate::circuits::decoder::residues::Residues;
use crate::format::options::Output;
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "decoder/shell/outlet.v", escape = "none")]
pub struct Outlet<'a> {
    intake: &'a Intake<'a>,
    /// Ticks by which the input of the output register lags behind the run.
    lag: usize,
    count_bits: usize,
    /// `fix` without the lanes beyond the inner code.
    flips: Option<String>,
    difference: String,
    tally: Tally,
    /// What the kernel says of the block.
    verdicts: Vec<Verdict>,
    /// The flags that tell whether a short block has room for a message, on its first beat.
    room: Option<String>,
    new_count: String,
    parity: Option<Parity>,
    recheck: Option<Recheck>,
    first: String,
    last: String,
    sending: Sending,
    failures: Vec<String>,
}

struct Verdict {
    /// The kernel's output.
    source: &'static str,
    source_bits: usize,
    /// The register beside the output beat.
    name: &'static str,
    bits: usize,
    next: String,
}

/// The overall parity bit of an extended code.
struct Parity {
    /// Its place in the last beat.
    bit: usize,
    /// The corrected beat up to and including the parity bit.
    covered: String,
}

struct Recheck {
    factor: String,
    bits: usize,
    inner: String,
    step: String,
}

struct Sending {
    data: String,
    unused: String,
    valid: String,
    /// While this is low, the last message beat waits in the output register for the verdict.
    loading: Option<String>,
    held_ticks: usize,
}

impl<'a> Outlet<'a> {
    pub fn new(intake: &'a Intake<'a>, kernel: &Kernel, run: &mut Schedule) -> Self {
        let (gf, lanes, count_bits) = (&intake.gf, intake.lanes, intake.job.count_bits());
        let tally = Tally::new(intake, if intake.padding() > 0 { "flips" } else { "fix" });
        let lag = kernel.lead + tally.stages.len();
        let flips = (intake.padding() > 0)
            .then(|| intake.trimmed("fix", intake.padding(), &run.last(kernel.lead)));
        let fix = if flips.is_some() { "flips" } else { "fix" };
        let mut counts = tally.terms.clone();
        let (first, last) = (
            if intake.beats > 1 {
                run.first(lag)
            } else {
                String::new()
            },
            run.last(lag),
        );
        if intake.beats > 1 {
            counts.insert(
                0,
                format!("({first} ? {} : errors)", spell::zero(count_bits)),
            );
        }
        let failed = kernel
            .can_fail
            .then(|| Verdict::of_words(intake, tally.stages.len()));
        let expected = kernel.counts_errors.then(|| Verdict {
            source: "expected",
            source_bits: count_bits,
            name: "errors_due",
            bits: count_bits,
            next: staged("expected", tally.stages.len()),
        });
        let room = intake
            .job
            .options
            .variable_length
            .then(|| run.through(intake.job.message().beats() - 1, lag));
        let parity = intake.job.code().is_extended().then(|| Parity {
            bit: intake.padding() - 1,
            covered: intake.trimmed("corrected", intake.padding() - 1, &last),
        });
        let recheck = kernel.unchecked_factor.as_ref().map(|factor| {
            let residues = Residues::new(factor, gf).modulo("that factor");
            let earlier = (intake.beats > 1).then_some("earlier");
            Recheck {
                factor: factor.to_string(),
                bits: residues.degree(),
                inner: intake.trimmed("corrected", intake.padding(), &last),
                step: residues.declare_horner("recheck_next", earlier, "rechecked", lanes, 1, 0),
            }
        });
        let failures = [
            failed.as_ref().map(|_| {
                if intake.words > 1 {
                    "(|gave_up)"
                } else {
                    "gave_up"
                }
                .to_owned()
            }),
            room.as_ref().map(|_| "too_short".to_owned()),
            expected.as_ref().map(|_| "errors != errors_due".to_owned()),
            recheck.as_ref().map(|_| "|recheck".to_owned()),
            parity.as_ref().map(|_| {
                format!(
                    "odd && errors == {}",
                    spell::decimal(count_bits, intake.job.most_errors())
                )
            }),
        ];
        Self {
            intake,
            lag,
            count_bits,
            difference: gf.sub_lanes("buffered", fix, intake.lanes),
            flips,
            tally,
            room,
            verdicts: failed.into_iter().chain(expected).collect(),
            new_count: counts.join(" + "),
            sending: Sending::new(
                intake,
                if parity.is_some() {
                    "completed"
                } else {
                    "corrected"
                },
                run,
                lag,
            ),
            parity,
            recheck,
            first,
            last,
            failures: failures.into_iter().flatten().collect(),
        }
    }

    /// From the tick that launches the run.
    pub fn ticks_to_first_beat(&self) -> usize {
        self.lag + 1 + self.sending.held_ticks
    }

    /// The corrected beat after this many stages.
    fn corrected(&self, stage: usize) -> String {
        match stage {
            0 => self.difference.clone(),
            _ if stage == self.tally.stages.len() => "corrected".to_owned(),
            _ => staged("corrected", stage),
        }
    }

    fn completes_codeword(&self) -> bool {
        self.intake.job.options.output == Output::Codeword
    }

    /// The beat with the parity bit alone set, if it is wrong.
    fn parity_fix(&self, parity: &Parity) -> String {
        let zeros = |count| {
            if count == 0 {
                String::new()
            } else {
                spell::zero(count)
            }
        };
        spell::concat([
            zeros(self.intake.lanes - 1 - parity.bit),
            format!("{} && odd_next", self.last),
            zeros(parity.bit),
        ])
    }
}

/// The copy of a signal in this stage of the count.
fn staged(signal: &str, stage: usize) -> String {
    match stage {
        0 => signal.to_owned(),
        _ => format!("{signal}_d{stage}"),
    }
}

impl Verdict {
    /// Gathers a bit for each word from the lanes of the last beats, word 0 at the bottom.
    fn of_words(intake: &Intake, stages: usize) -> Self {
        let (words, lanes) = (intake.words, intake.lanes.min(intake.words));
        let mut parts = spell::signal_bits(&staged("failed", stages), lanes);
        if words > lanes {
            parts.push(spell::slice("gave_up", words, lanes, words - lanes));
        }
        Self {
            source: "failed",
            source_bits: lanes,
            name: "gave_up",
            bits: words,
            next: spell::concat(parts),
        }
    }
}

impl Sending {
    fn new(intake: &Intake, codeword: &str, run: &mut Schedule, lag: usize) -> Self {
        let sent = intake.job.decoded();
        let beat = if intake.job.options.output == Output::Codeword {
            codeword
        } else {
            "corrected"
        };
        let (beats, lanes) = (sent.beats(), intake.lanes);
        let ends_early = beats < intake.beats;
        let whole_beats = (ends_early && beats > 1).then(|| run.through(beats - 2, lag));
        let ending = whole_beats
            .as_ref()
            .map_or_else(|| run.last(lag), |whole| format!("!{whole}"));
        let data = intake.outgoing(beat, &ending);
        let unused = intake
            .gf
            .part(beat, lanes, 0..lanes.saturating_sub(sent.symbols));
        let valid = match whole_beats {
            _ if !ends_early => run.active(lag),
            Some(whole) => format!("({whole} || {})", run.last(lag)),
            None => run.last(lag),
        };
        let mut loading = ends_early.then(|| run.through(beats - 1, lag));
        if intake.job.options.variable_length
            && let Some(loading) = &mut loading
        {
            // A block with no room for a message still sends a beat.
            *loading += &format!(" || {}", run.first(lag));
        }
        Self {
            data,
            unused,
            valid,
            loading,
            held_ticks: if beats == 1 { intake.beats - 1 } else { 0 },
        }
    }
}
