//! A batch, packed as `harness/` reads it.

use circuit_gen::internal::errors::{Error, Result};

use super::Pin;
use super::batch::{Batch, Column, Hesitation, Pace, Promises, Schedule};

/// As in `harness/wire.h`.
const ABSENT: u64 = u64::MAX;

impl Batch {
    /// The request for a model with these ports, its length first.
    pub(super) fn request(&self, pins: &[Pin]) -> Result<Vec<u64>> {
        let words = vec![0, self.seed, self.power_up as u64, self.dump_from];
        let mut request = Request { words, pins };
        request.optional("clk");
        request.optional("rst");
        let trial = request.find("rst", 1).map(|_| self.fitting.reset);
        request
            .words
            .extend([trial.unwrap_or_default() as u64, self.fitting.is_axi.into()]);
        request.columns(&self.ties)?;
        match &self.schedule {
            Schedule::Script { cycles } => request.words.extend([0, *cycles as u64]),
            Schedule::Stream {
                blocks,
                lengths,
                promises,
                pace,
                ..
            } => request.stream(*blocks, lengths, promises, pace)?,
            Schedule::Pipeline {
                blocks,
                stages,
                pauses,
                ..
            } => {
                request.words.push(2);
                request.optional("en");
                request.words.extend([*blocks as u64, *stages as u64]);
                request.hesitation(pauses);
            }
        }
        request.columns(&self.inputs)?;
        request.columns(&self.outputs)?;
        if let Schedule::Stream { statuses: more, .. } | Schedule::Pipeline { flags: more, .. } =
            &self.schedule
        {
            request.columns(more)?;
        }
        request.words[0] = request.words.len() as u64 - 1;
        Ok(request.words)
    }
}

/// In 65536.
fn odds(chance: f64) -> u64 {
    (chance * 65536.0).ceil() as u64
}

struct Request<'a> {
    words: Vec<u64>,
    pins: &'a [Pin],
}

impl Request<'_> {
    fn stream(
        &mut self,
        blocks: usize,
        lengths: &[(usize, usize)],
        promises: &Promises,
        pace: &Pace,
    ) -> Result<()> {
        self.words.push(1);
        self.port("s_axis_tvalid", 1)?;
        self.optional("s_axis_tready");
        self.words.push(1);
        self.pin("m_axis_tvalid", 1)?;
        self.pin("m_axis_tlast", 1)?;
        self.optional("m_axis_tready");
        let &Promises {
            in_beats,
            out_beats,
            latency,
            gapless_in,
            gapless_out,
            registered_ready,
            is_foreign,
        } = promises;
        self.words.push(blocks as u64);
        self.side(lengths.iter().map(|beats| beats.0), in_beats);
        self.side(lengths.iter().map(|beats| beats.1), out_beats);
        self.words.extend([latency as u64, is_foreign.into()]);
        let willing = [pace.source, pace.sink] == [Hesitation::default(); 2];
        let timed = willing
            && !pace.sink_waits
            && !pace.drains
            && (lengths.is_empty() || pace.times_any_length);
        let timing = [timed, gapless_in, gapless_out, registered_ready];
        self.words.extend(timing.map(u64::from));
        self.hesitation(&pace.source);
        self.hesitation(&pace.sink);
        let habits = [pace.sink_waits, pace.drains, pace.resets];
        self.words.extend(habits.map(u64::from));
        self.words
            .extend([pace.late_start as u64, odds(pace.probes)]);
        Ok(())
    }

    fn hesitation(&mut self, side: &Hesitation) {
        let longest = side.longest_pause.max(1) as u64;
        self.words
            .extend([odds(side.gaps), odds(side.pauses), longest]);
    }

    /// The row at which each block starts and the last one ends, then the beats of a full block.
    fn side(&mut self, lengths: impl Iterator<Item = usize>, longest: usize) {
        let ends = lengths.scan(0, |end, beats| {
            *end += beats as u64;
            Some(*end)
        });
        let ends: Vec<u64> = ends.collect();
        let first = (!ends.is_empty()).then_some(0);
        self.words.push((first.iter().len() + ends.len()) as u64);
        self.words.extend(first.into_iter().chain(ends));
        self.words.push(longest as u64);
    }

    fn find(&self, name: &str, bits: usize) -> Option<usize> {
        let fits = |pin: &Pin| pin.signal() == name && pin.bits == bits;
        self.pins.iter().position(fits)
    }

    /// A one-bit port that some interfaces lack.
    fn optional(&mut self, name: &str) {
        let index = self.find(name, 1);
        self.words.push(index.map_or(ABSENT, |index| index as u64));
    }

    fn port(&mut self, name: &str, bits: usize) -> Result<()> {
        let index = self.find(name, bits).ok_or_else(|| {
            Error::new(
                format!("the code and options in core.json call for a {bits}-bit port {name}"),
                "the module has none: generate the core again",
            )
        })?;
        self.words.push(index as u64);
        Ok(())
    }

    fn pin(&mut self, name: &str, bits: usize) -> Result<()> {
        self.port(name, bits)?;
        self.words.push(bits as u64);
        Ok(())
    }

    fn columns(&mut self, columns: &[Column]) -> Result<()> {
        self.words.push(columns.len() as u64);
        for column in columns {
            self.pin(column.port, column.width)?;
            for words in [column.values.words(), column.cared.words()] {
                // The harness reads two words at a time.
                let spare: &[u64] = if words.is_empty() { &[] } else { &[0] };
                self.words.push((words.len() + spare.len()) as u64);
                self.words.extend_from_slice(words);
                self.words.extend_from_slice(spare);
            }
            self.words.push(column.compared);
        }
        Ok(())
    }
}
