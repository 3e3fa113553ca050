//! Drives a netlist with beats whose data are formulas, under one schedule of stalls.

use circuit_gen::internal::errors::{Error, Result};

use super::logic::{Logic, Signal};
use super::netlist::{Net, Netlist, values_of};
use super::trace::Trace;
use crate::tools::process::Deadline;

const MOST_BYTES: usize = 2 << 30;

/// What the two neighbours do in one cycle.
#[derive(Clone, Copy)]
pub struct Move {
    pub offers: bool,
    pub takes: bool,
}

impl Move {
    pub const FLOW: Self = Self {
        offers: true,
        takes: true,
    };

    pub fn all() -> [Self; 4] {
        let all = [(true, true), (false, true), (true, false), (false, false)];
        all.map(|(offers, takes)| Self { offers, takes })
    }
}

/// A move from the state with this number.
pub type Edge = (usize, Move);

/// The moves from reset up to and including `last`.
pub fn schedule(last: Option<Edge>, first_reached_by: impl Fn(usize) -> Option<Edge>) -> Vec<Move> {
    let edges = std::iter::successors(last, |&(from, _)| first_reached_by(from));
    let mut moves: Vec<Move> = edges.map(|(_, chosen)| chosen).collect();
    moves.reverse();
    moves
}

/// The beats that have gone in and come out.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Progress {
    pub sent: usize,
    pub received: usize,
}

/// The nets of one side's handshake. A side without `ready` never refuses a beat.
pub struct Handshake {
    pub valid: Net,
    pub ready: Option<Net>,
}

/// A decoder's verdict, which comes with the last of each `beats` beats.
pub struct Verdict {
    pub failed: Net,
    pub errors: Vec<Net>,
    pub beats: usize,
}

pub struct Driver<'a> {
    pub netlist: &'a Netlist,
    pub reset: Net,
    pub input: Handshake,
    pub output: Handshake,
    /// What each input beat drives. Every other input, and any later beat, may be anything.
    pub beats: Vec<Vec<(Net, Signal)>>,
    /// The inputs whose values have no say in the timing.
    pub data_in: Vec<Net>,
    pub data_out: Vec<Net>,
    pub verdict: Option<Verdict>,
    pub beats_out: usize,
    /// Clocks within which the last beat must be out when nobody stalls.
    pub patience: usize,
}

/// One cycle's effect.
pub struct Step {
    pub progress: Progress,
    /// The data, then with a verdict `m_failed`, and `m_errors` unless it failed.
    pub beat: Option<Vec<Signal>>,
}

/// A run in which every input has its own variable.
pub struct Run {
    pub trace: Trace,
    /// Fewer than are due, if the core hangs.
    pub beats: Vec<Vec<Signal>>,
}

pub fn check_memory(bytes: usize) -> Result<()> {
    if bytes <= MOST_BYTES {
        return Ok(());
    }
    let cause = format!("it would take more than {} GB", MOST_BYTES >> 30);
    Err(Error::new(cause, "prove fewer --blocks, or a shorter code"))
}

impl Driver<'_> {
    pub fn moves(&self) -> Vec<Move> {
        let is_possible = |chosen: &Move| chosen.takes || self.output.ready.is_some();
        Move::all().into_iter().filter(is_possible).collect()
    }

    /// The nets in a cycle of reset, from a state and inputs that come from `free`.
    pub fn reset(
        &self,
        logic: &mut Logic,
        free: impl Fn(&mut Logic) -> Signal,
    ) -> (Vec<Signal>, Vec<Signal>) {
        let state: Vec<Signal> = (0..self.netlist.flop_count())
            .map(|_| free(logic))
            .collect();
        let values = (self.netlist).settle(logic, &state, &[(self.reset, Signal::TRUE)], free);
        (state, values)
    }

    /// Completes the `values` that the netlist has prepared. `Err` holds a handshake signal that the stalls so far do not decide.
    pub fn step(
        &self,
        logic: &mut Logic,
        values: &mut [Signal],
        before: Progress,
        chosen: Move,
        free: impl Fn(&mut Logic) -> Signal,
    ) -> std::result::Result<Step, Signal> {
        let mut driven = vec![
            (self.reset, Signal::FALSE),
            (self.input.valid, chosen.offers.into()),
        ];
        driven.extend(self.output.ready.map(|net| (net, chosen.takes.into())));
        let offered = self.beats.get(before.sent).filter(|_| chosen.offers);
        driven.extend(offered.into_iter().flatten());
        self.netlist.respond(logic, values, &driven, free);

        let level = |net: Net| values[net].constant().ok_or(values[net]);
        let goes_in = offered.is_some() && self.input.ready.map_or(Ok(true), level)?;
        let comes_out = chosen.takes && level(self.output.valid)?;
        let beat = comes_out.then(|| self.observe(logic, values, before.received));
        let progress = Progress {
            sent: before.sent + usize::from(goes_in),
            received: before.received + usize::from(comes_out),
        };
        Ok(Step { progress, beat })
    }

    fn observe(&self, logic: &mut Logic, values: &[Signal], index: usize) -> Vec<Signal> {
        let mut beat = values_of(&self.data_out, values);
        if let Some(verdict) = &self.verdict
            && (index + 1).is_multiple_of(verdict.beats)
        {
            let failed = values[verdict.failed];
            beat.push(failed);
            beat.extend((verdict.errors.iter()).map(|&net| logic.and(values[net], !failed)));
        }
        beat
    }

    /// One cycle of reset from any state, then `schedule`, then no more stalls.
    pub fn run(&self, logic: &mut Logic, schedule: &[Move], deadline: Deadline) -> Result<Run> {
        let (power_up, mut values) = self.reset(logic, Logic::variable);
        let mut inputs = vec![self.netlist.inputs_of(&values)];
        let (mut progress, mut beats) = (Progress::default(), Vec::new());
        let flowing = std::iter::repeat_n(Move::FLOW, self.patience);
        for chosen in schedule.iter().copied().chain(flowing) {
            if progress.received == self.beats_out {
                break;
            }
            deadline.check()?;
            check_memory(logic.bytes())?;
            let state = self.netlist.next_state(&values);
            values = self.netlist.prepare(logic, &state, Logic::variable);
            let step = self.step(logic, &mut values, progress, chosen, Logic::variable);
            let step = step.map_err(|_| {
                let cycle = inputs.len();
                Error::new(
                    format!("in cycle {cycle} the handshake depends on data or the power-up state"),
                    "these proofs need a core whose timing follows from reset and stalls alone",
                )
            })?;
            progress = step.progress;
            inputs.push(self.netlist.inputs_of(&values));
            beats.extend(step.beat);
        }
        let trace = Trace { power_up, inputs };
        Ok(Run { trace, beats })
    }
}
