//! What the harness answers to a batch.

use super::Pin;
use super::bits::Bits;

/// In the order of `Rule` in `harness/wire.h`, which starts with "none".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rule {
    Value,
    Spurious,
    Held,
    Idle,
    Latency,
    Hung,
    Undrained,
    FollowsReady,
    InReset,
}

const RULES: [Rule; 9] = [
    Rule::Value,
    Rule::Spurious,
    Rule::Held,
    Rule::Idle,
    Rule::Latency,
    Rule::Hung,
    Rule::Undrained,
    Rule::FollowsReady,
    Rule::InReset,
];

/// The first thing that a module did wrong.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Violation {
    pub what: String,
    pub expected: String,
    pub actual: String,
    /// The block and beat that were due at the output.
    pub block: usize,
    pub beat: usize,
}

/// What a stream module was seen to do.
#[derive(Clone, Copy, Debug, Default)]
pub struct Conduct {
    /// Both are measured only while nobody stalls.
    pub latency: Option<u64>,
    pub clocks_a_block: Option<f64>,
    pub idles: bool,
    /// An output moved with `m_axis_tready`, within a cycle.
    pub follows_ready: bool,
    /// Data that was not compared differed from the model's.
    pub differs_where_free: bool,
}

impl Conduct {
    /// The first measurement of each figure, and whatever was seen in either.
    pub fn and(self, later: Self) -> Self {
        Self {
            latency: self.latency.or(later.latency),
            clocks_a_block: self.clocks_a_block.or(later.clocks_a_block),
            idles: self.idles || later.idles,
            follows_ready: self.follows_ready || later.follows_ready,
            differs_where_free: self.differs_where_free || later.differs_where_free,
        }
    }
}

#[derive(Debug, Default)]
pub struct Outcome {
    /// Cycles completed, which makes it the number of the cycle with the violation.
    pub cycles: u64,
    /// Blocks that came out whole.
    pub blocks: u64,
    pub resets: u64,
    pub violation: Option<Violation>,
    /// The simulator ended before it could answer.
    pub stopped: bool,
    pub conduct: Conduct,
    /// For each output and then each status, its values if it was recorded.
    pub recorded: Vec<Bits>,
}

struct Reply<'a>(&'a [u64]);

impl<'a> Reply<'a> {
    fn next(&mut self) -> Option<u64> {
        self.0.split_off_first().copied()
    }

    fn array(&mut self) -> Option<&'a [u64]> {
        let length = self.next()? as usize;
        self.0.split_off(..length)
    }
}

impl Outcome {
    pub(super) fn read(words: &[u64], pins: &[Pin]) -> Option<Self> {
        let mut reply = Reply(words);
        let (cycles, blocks, resets) = (reply.next()?, reply.next()?, reply.next()?);
        let rule = (reply.next()? as usize).checked_sub(1);
        let (block, beat) = (reply.next()? as usize, reply.next()? as usize);
        let pin = pins.get(reply.next()? as usize)?;
        let (expected, actual) = (reply.array()?, reply.array()?);
        let violation = rule.map(|rule| Violation {
            block,
            beat,
            ..explain(RULES[rule], pin, expected, actual)
        });
        let (is_timed, latency, span) = (reply.next()? != 0, reply.next()?, reply.next()?);
        let conduct = Conduct {
            latency: is_timed.then_some(latency),
            clocks_a_block: (is_timed && blocks > 1).then(|| span as f64 / (blocks - 1) as f64),
            idles: reply.next()? != 0,
            follows_ready: reply.next()? != 0,
            differs_where_free: reply.next()? != 0,
        };
        let mut recorded = Vec::new();
        for _ in 0..reply.next()? {
            recorded.push(Bits::from_words(reply.array()?.to_vec()));
        }
        Some(Self {
            cycles,
            blocks,
            resets,
            violation,
            stopped: false,
            conduct,
            recorded,
        })
    }
}

fn explain(rule: Rule, pin: &Pin, expected: &[u64], actual: &[u64]) -> Violation {
    let port = &pin.name;
    let what = match rule {
        Rule::Value => format!("{port} differs from the model"),
        Rule::Spurious => "a beat came out for a block that had not started to go in".into(),
        Rule::Held => format!("{port} changed while the output was stalled"),
        Rule::Idle => format!("{port} fell for an idle beat although both neighbours were willing"),
        Rule::Latency => "the latency is not the one in core.json".into(),
        Rule::Hung => "watchdog: the core neither takes nor gives a beat".into(),
        Rule::Undrained => "watchdog: a complete block does not come out by itself".into(),
        Rule::InReset => format!("{port} is high during a reset"),
        Rule::FollowsReady => format!("{port} depends combinationally on m_axis_tready"),
    };
    let (expected, actual) = match rule {
        Rule::Hung | Rule::Undrained => (
            format!("a beat within {} cycles", expected[0]),
            "none".into(),
        ),
        Rule::Latency => (expected[0].to_string(), actual[0].to_string()),
        _ => (literal(pin.bits, expected), literal(pin.bits, actual)),
    };
    Violation {
        what,
        expected,
        actual,
        ..Violation::default()
    }
}

/// A value as a waveform viewer shows it. One of more than 64 bits comes in parts of 32.
fn literal(bits: usize, parts: &[u64]) -> String {
    if bits == 1 {
        return parts[0].to_string();
    }
    let part_digits = if bits > 64 { 8 } else { 16 };
    let part = |part: &u64| format!("{part:0part_digits$x}");
    let digits: String = parts.iter().rev().map(part).collect();
    format!("{bits}'h{}", &digits[digits.len() - bits.div_ceil(4)..])
}
