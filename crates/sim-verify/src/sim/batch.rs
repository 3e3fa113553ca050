//! One stretch of simulation from power-up, packed as `harness/` reads it.

use circuit_gen::internal::errors::{Error, Result};

use super::bits::Bits;
use super::build::Pin;

/// The values of one port, row after row.
#[derive(Clone, Debug)]
pub struct Column {
    pub port: &'static str,
    pub width: usize,
    /// An output without values is recorded instead of compared.
    pub values: Bits,
    /// For an output, whether each row counts. Empty if they all do.
    pub cared: Bits,
}

impl Column {
    pub fn new(port: &'static str, width: usize) -> Self {
        Self {
            port,
            width,
            values: Bits::default(),
            cared: Bits::default(),
        }
    }

    /// Appends a row to a port of up to 64 bits.
    #[inline]
    pub fn push(&mut self, value: impl Into<u64>) {
        self.values.push(value.into(), self.width);
    }
}

/// When a neighbour is unwilling.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hesitation {
    /// The chance that it sits out a cycle.
    pub gaps: f64,
    /// The chance that it starts a pause.
    pub pauses: f64,
    pub longest_pause: usize,
}

/// How the neighbours of a stream module behave. By default both are always willing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pace {
    pub source: Hesitation,
    pub sink: Hesitation,
    /// The sink raises `tready` only after it has seen `tvalid`.
    pub sink_waits: bool,
    /// The source stops, often within a block, until all complete blocks have come out.
    pub drains: bool,
    pub resets: bool,
    /// The chance that `tready` and `rst` move within a cycle, to find paths that must not exist.
    pub probes: f64,
}

/// What a stream module promises.
#[derive(Clone, Copy, Debug)]
pub struct Promises {
    pub in_beats: usize,
    pub out_beats: usize,
    pub latency: usize,
    /// No idle beats on this side while both neighbours are willing.
    pub gapless_in: bool,
    pub gapless_out: bool,
    pub registered_ready: bool,
}

impl Promises {
    /// Cycles enough for a block to go in, through and out.
    pub fn passage(&self) -> usize {
        self.in_beats + self.latency + self.out_beats
    }
}

#[derive(Clone, Debug)]
pub enum Schedule {
    /// A row is a clock cycle, and the inputs include `rst`.
    Script { cycles: usize },
    /// A row is a beat. The harness does the handshakes and resets.
    Stream {
        blocks: usize,
        promises: Promises,
        pace: Pace,
        /// Outputs that go with `tlast`. A row is a block.
        statuses: Vec<Column>,
    },
}

/// What the registers and memories hold before the first reset.
#[derive(Clone, Copy, Debug)]
pub enum PowerUp {
    Zeros,
    Ones,
    Random,
}

#[derive(Clone, Debug)]
pub struct Batch {
    /// For the power-up state, the stalls and the junk.
    pub seed: u64,
    pub power_up: PowerUp,
    /// The first cycle in the waveform, for a model that writes one.
    pub dump_from: u64,
    /// Inputs with one value throughout.
    pub ties: Vec<Column>,
    pub schedule: Schedule,
    pub inputs: Vec<Column>,
    pub outputs: Vec<Column>,
}

impl Batch {
    pub fn new(schedule: Schedule, inputs: Vec<Column>, outputs: Vec<Column>) -> Self {
        Self {
            seed: 0,
            power_up: PowerUp::Random,
            dump_from: u64::MAX,
            ties: Vec::new(),
            schedule,
            inputs,
            outputs,
        }
    }

    /// How many blocks a stream has.
    pub fn blocks(&self) -> Option<usize> {
        match self.schedule {
            Schedule::Stream { blocks, .. } => Some(blocks),
            Schedule::Script { .. } => None,
        }
    }

    /// The request for a model with these ports, its length first.
    pub(super) fn request(&self, pins: &[Pin]) -> Result<Vec<u64>> {
        let words = vec![0, self.seed, self.power_up as u64, self.dump_from];
        let mut request = Request { words, pins };
        request.port("clk", 1)?;
        request.columns(&self.ties)?;
        match &self.schedule {
            Schedule::Script { cycles } => request.words.extend([0, *cycles as u64]),
            Schedule::Stream {
                blocks,
                promises,
                pace,
                ..
            } => request.stream(*blocks, promises, pace)?,
        }
        request.columns(&self.inputs)?;
        request.columns(&self.outputs)?;
        if let Schedule::Stream { statuses, .. } = &self.schedule {
            request.columns(statuses)?;
        }
        request.words[0] = request.words.len() as u64 - 1;
        Ok(request.words)
    }
}

struct Request<'a> {
    words: Vec<u64>,
    pins: &'a [Pin],
}

impl Request<'_> {
    fn stream(&mut self, blocks: usize, promises: &Promises, pace: &Pace) -> Result<()> {
        self.words.push(1);
        self.port("rst", 1)?;
        self.port("s_axis_tvalid", 1)?;
        for output in ["s_axis_tready", "m_axis_tvalid", "m_axis_tlast"] {
            self.pin(output, 1)?;
        }
        self.port("m_axis_tready", 1)?;
        let &Promises {
            in_beats,
            out_beats,
            latency,
            gapless_in,
            gapless_out,
            registered_ready,
        } = promises;
        let counts = [blocks, in_beats, out_beats, latency];
        self.words.extend(counts.map(|count| count as u64));
        let willing = [pace.source, pace.sink] == [Hesitation::default(); 2];
        let timed = willing && !pace.sink_waits && !pace.drains;
        let timing = [timed, gapless_in, gapless_out, registered_ready];
        self.words.extend(timing.map(u64::from));
        let odds = |chance: f64| (chance * 65536.0).ceil() as u64;
        for side in [pace.source, pace.sink] {
            let longest = side.longest_pause.max(1) as u64;
            self.words
                .extend([odds(side.gaps), odds(side.pauses), longest]);
        }
        let habits = [pace.sink_waits, pace.drains, pace.resets];
        self.words.extend(habits.map(u64::from));
        self.words.push(odds(pace.probes));
        Ok(())
    }

    fn port(&mut self, name: &str, bits: usize) -> Result<()> {
        let fits = |pin: &Pin| pin.name == name && pin.bits == bits;
        let index = self.pins.iter().position(fits).ok_or_else(|| {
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
        }
        Ok(())
    }
}
