//! The output side of a streaming decoder: correction, error count, verdict and output register.

use askama::Template;

use super::Kernel;
use super::intake::Intake;
use super::schedule::Schedule;
use crate::circuits::decoder::residues::Residues;
use crate::format::options::Output;
use crate::format::phrase::counted;
use crate::rtl::spell;

/// Lanes whose errors one pipeline stage counts. A wider beat gets a stage of partial counts.
const LANES_A_COUNT: usize = 8;
const MOST_LANES_WITHOUT_STAGE: usize = 3;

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
    /// One sum for each group of lanes, if the counting has a stage of its own.
    partial_counts: Vec<String>,
    /// What the kernel says of the block: signal, width and source.
    verdicts: Vec<(&'static str, usize, &'static str)>,
    new_count: String,
    parity: Option<Parity>,
    recheck: Option<Recheck>,
    first: String,
    last: String,
    sending: Sending,
    failures: Vec<String>,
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
        let staged = lanes > MOST_LANES_WITHOUT_STAGE;
        let lag = kernel.lead + usize::from(staged);
        let flips = (intake.padding() > 0)
            .then(|| intake.trimmed("fix", intake.padding(), &run.last(kernel.lead)));
        let fix = if flips.is_some() { "flips" } else { "fix" };
        let widened = |bit: String| {
            if count_bits == 1 {
                bit
            } else {
                spell::concat([spell::zero(count_bits - 1), bit])
            }
        };
        let mut counts: Vec<String> = match gf.bits() {
            1 => spell::signal_bits(fix, lanes)
                .into_iter()
                .rev()
                .map(widened)
                .collect(),
            _ => vec![widened(format!("|{fix}"))],
        };
        let mut partial_counts = Vec::new();
        if staged {
            partial_counts = counts
                .chunks(LANES_A_COUNT)
                .map(|group| group.join(" + "))
                .collect();
            counts = (0..partial_counts.len())
                .map(|group| format!("count_{group}"))
                .collect();
        }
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
        let failed = kernel.can_fail.then_some(("gave_up", 1, "failed"));
        let expected = kernel
            .counts_errors
            .then_some(("errors_due", count_bits, "expected"));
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
            failed.as_ref().map(|_| "gave_up".to_owned()),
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
            difference: gf.sub("buffered", fix),
            flips,
            partial_counts,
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

    fn staged(&self) -> bool {
        !self.partial_counts.is_empty()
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
        let loading = ends_early.then(|| run.through(beats - 1, lag));
        Self {
            data,
            unused,
            valid,
            loading,
            held_ticks: if beats == 1 { intake.beats - 1 } else { 0 },
        }
    }
}
