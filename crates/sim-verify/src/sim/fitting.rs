//! From a batch for the ports of `stream` to one for the ports that a module really has.

use std::borrow::Cow;

use rand::{Rng, SeedableRng};

use super::Pin;
use super::batch::{Batch, Column, Schedule};
use super::bits::Bits;
use crate::stimulus::Random;

/// What is asked of the reset. In the order of `ResetTrial` in `harness/wire.h`.
#[derive(Clone, Copy, Debug, Default)]
pub enum ResetTrial {
    /// It works at a clock edge.
    #[default]
    AtEdges,
    /// And nowhere else.
    IgnoresPulses,
    /// It works with or without an edge.
    NeedsNoEdge,
}

/// A signal that the checks know, and the port that carries it.
#[derive(Clone, Debug)]
pub struct Wire {
    pub signal: &'static str,
    pub port: &'static str,
    /// For each bit of the port, the bit of the signal that it carries.
    pub sources: Vec<Option<usize>>,
}

#[derive(Clone, Debug, Default)]
pub struct Fitting {
    pub reset: ResetTrial,
    /// `s_axis_tready` and `m_axis_tvalid` are low throughout a reset.
    pub is_axi: bool,
    /// The padding of an input holds junk, and not zeros.
    pub pads_with_junk: bool,
    pub wires: Vec<Wire>,
    /// An `m_axis_tkeep` that only the bus has, as it is on a block's last beat.
    pub last_keep: Option<Vec<bool>>,
}

impl Wire {
    /// The same wire from the other end.
    pub fn places(&self) -> Vec<Option<usize>> {
        let mut places = vec![None; self.sources.iter().flatten().count()];
        for (place, source) in self.sources.iter().enumerate() {
            source.inspect(|&bit| places[bit] = Some(place));
        }
        places
    }
}

/// Rows of `width` bits rebuilt from `sources`, with `padding` where those name no bit.
fn rewired(
    rows: &Bits,
    width: usize,
    sources: &[Option<usize>],
    mut padding: impl FnMut() -> u64,
) -> Bits {
    let follows = |low: &Option<usize>, high: &Option<usize>| low.map(|bit| bit + 1) == *high;
    let runs: Vec<&[Option<usize>]> = sources.chunk_by(follows).collect();
    let mut bits = Bits::default();
    for row in 0..rows.count() / width {
        for run in &runs {
            match run[0] {
                Some(low) => bits.push_range(rows.words(), row * width + low, run.len()),
                None => bits.fill(run.len(), &mut padding),
            }
        }
    }
    bits
}

impl Fitting {
    fn wire(&self, signal: &str) -> Option<&Wire> {
        self.wires.iter().find(|wire| wire.signal == signal)
    }

    /// The ports of a module whose stream has `pins`.
    pub fn ports(&self, pins: Vec<Pin>) -> Vec<Pin> {
        let added = [
            self.is_axi.then(|| Pin::output("s_axis_tready", 1)),
            (self.last_keep.as_ref()).map(|bytes| Pin::output("m_axis_tkeep", bytes.len())),
        ];
        let mut ports = Vec::new();
        for mut pin in pins.into_iter().chain(added.into_iter().flatten()) {
            if let Some(wire) = self.wire(&pin.name) {
                (pin.name, pin.bits) = (wire.port.to_owned(), wire.sources.len());
            }
            if !ports.contains(&pin) {
                ports.push(pin);
            }
        }
        ports
    }

    fn rewire(&self, column: &mut Column, padding: impl FnMut() -> u64) {
        if let Some(wire) = self.wire(column.port) {
            column.values = rewired(&column.values, column.width, &wire.sources, padding);
            (column.port, column.width) = (wire.port, wire.sources.len());
        }
    }

    pub(super) fn apply<'a>(&self, batch: &'a Batch) -> Cow<'a, Batch> {
        if !self.is_axi && self.wires.is_empty() {
            return Cow::Borrowed(batch);
        }
        let (mut batch, mut junk) = (batch.clone(), Random::seed_from_u64(batch.seed));
        for input in &mut batch.inputs {
            self.rewire(input, || {
                if self.pads_with_junk {
                    junk.next_u64()
                } else {
                    0
                }
            });
        }
        (batch.outputs.iter_mut()).for_each(|output| self.rewire(output, || 0));
        let is_recording = batch
            .outputs
            .iter()
            .any(|output| output.values.count() == 0);
        let added = match &mut batch.schedule {
            Schedule::Pipeline { .. } => None,
            Schedule::Script { cycles } => self.ready_column(&batch.inputs, *cycles),
            Schedule::Stream {
                blocks,
                lengths,
                promises,
                statuses,
                ..
            } => {
                for status in statuses {
                    // Statuses may share a port, and each is judged on its own bits.
                    if let Some(wire) = self.wire(status.port) {
                        status.compared =
                            wire.places().iter().flatten().map(|place| 1 << place).sum();
                    }
                    self.rewire(status, || 0);
                }
                let beats = |block| {
                    lengths
                        .get(block)
                        .map_or(promises.out_beats, |beats: &(usize, usize)| beats.1)
                };
                self.keep_column((0..*blocks).map(beats))
            }
        };
        batch.outputs.extend(added.filter(|_| !is_recording));
        Cow::Owned(batch)
    }

    /// A module that never stalls its source is ready except in a reset.
    fn ready_column(&self, inputs: &[Column], cycles: usize) -> Option<Column> {
        let reset = inputs
            .iter()
            .find(|input| input.port == "rst" && self.is_axi)?;
        let mut ready = Column::new("s_axis_tready", 1);
        (0..cycles).for_each(|cycle| ready.push(reset.values.get(cycle, 1) == 0));
        Some(ready)
    }

    fn keep_column(&self, lengths: impl Iterator<Item = usize>) -> Option<Column> {
        let last = self.last_keep.as_ref()?;
        let mut keep = Column::new("m_axis_tkeep", last.len());
        for beats in lengths {
            keep.values.fill((beats - 1) * last.len(), || u64::MAX);
            last.iter().for_each(|&byte| keep.values.push_flag(byte));
        }
        Some(keep)
    }

    /// Turns what was recorded of the ports into the signals that `batch` asked for.
    pub(super) fn restore(&self, batch: &Batch, recorded: &mut [Bits]) {
        let statuses = match &batch.schedule {
            Schedule::Stream { statuses, .. } => &statuses[..],
            Schedule::Script { .. } | Schedule::Pipeline { .. } => &[],
        };
        for (column, rows) in batch.outputs.iter().chain(statuses).zip(recorded) {
            if let Some(wire) = self.wire(column.port) {
                *rows = rewired(rows, wire.sources.len(), &wire.places(), || 0);
            }
        }
    }
}
