//! One stretch of simulation from power-up.

use codes_core::Vector;

use super::bits::Bits;
use super::fitting::Fitting;

/// The values of one port, row after row.
#[derive(Clone, Debug)]
pub struct Column {
    pub port: &'static str,
    pub width: usize,
    /// An output without values is recorded instead of compared.
    pub values: Bits,
    /// For an output, whether each row counts. Empty if they all do.
    pub cared: Bits,
    /// For an output that shares a narrow port with another, its own bits.
    pub compared: u64,
}

impl Column {
    pub fn new(port: &'static str, width: usize) -> Self {
        Self {
            port,
            width,
            values: Bits::default(),
            cared: Bits::default(),
            compared: u64::MAX,
        }
    }

    /// Appends a row to a port of up to 64 bits.
    #[inline]
    pub fn push(&mut self, value: impl Into<u64>) {
        self.values.push(value.into(), self.width);
    }

    /// Appends a row to an output that shows a word, or one that does not count.
    pub fn push_word(&mut self, word: Option<&Vector>) {
        self.cared.push_flag(word.is_some());
        match word {
            Some(word) if word.field().is_binary() => {
                self.values.push_range(word.limbs(), 0, word.len())
            }
            Some(word) => (word.iter())
                .for_each(|symbol| self.values.push(symbol.into(), word.field().symbol_bits())),
            None => self.values.fill(self.width, || 0),
        }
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
    /// The clocks after a reset in which the source offers nothing. The run is timed all the same.
    pub late_start: usize,
    /// The chance that `tready` and `rst` move within a cycle, to find paths that must not exist.
    pub probes: f64,
    /// Latency and idle beats are judged although the blocks differ in length.
    pub times_any_length: bool,
}

/// What a stream module promises.
#[derive(Clone, Copy, Debug)]
pub struct Promises {
    /// Those of a block of full length.
    pub in_beats: usize,
    pub out_beats: usize,
    pub latency: usize,
    /// No idle beats on this side while both neighbours are willing.
    pub gapless_in: bool,
    pub gapless_out: bool,
    pub registered_ready: bool,
    /// Someone else's design, which is held to the handshake but not to our timing.
    pub is_foreign: bool,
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
        /// The input and output beats of each block, or empty if all have the full length. Only
        /// then are latency and idle beats judged.
        lengths: Vec<(usize, usize)>,
        promises: Promises,
        pace: Pace,
        /// Outputs that go with `tlast`. A row is a block.
        statuses: Vec<Column>,
    },
    /// A row is a block, whose outputs are due `stages` clocks with `en` high after its inputs.
    Pipeline {
        blocks: usize,
        stages: usize,
        /// When `en` is low.
        pauses: Hesitation,
        /// Outputs that must only be zero exactly where their values are.
        flags: Vec<Column>,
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
    pub fitting: Fitting,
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
            fitting: Fitting::default(),
            schedule,
            inputs,
            outputs,
        }
    }

    /// How many blocks a stream has.
    pub fn blocks(&self) -> Option<usize> {
        match self.schedule {
            Schedule::Stream { blocks, .. } | Schedule::Pipeline { blocks, .. } => Some(blocks),
            Schedule::Script { .. } => None,
        }
    }
}
