//! What is to be proved, and what became of it. The serialised form is the `--json` format.

use serde::Serialize;

use super::driver::{Driver, Run};
use super::logic::Logic;
use super::netlist::Netlist;
use super::trace::Trace;

#[derive(Clone, Serialize)]
pub struct Claim {
    pub name: &'static str,
    pub statement: String,
    /// Beyond a cycle of reset at the start.
    pub assumes: Option<String>,
    pub depth: String,
}

pub enum Finding {
    /// With the evidence that the claim is not empty.
    Holds(String),
    Broken(Counterexample),
}

pub struct Counterexample {
    pub lines: Vec<String>,
    pub waveform: String,
}

impl Counterexample {
    /// `trace` is in constants.
    pub fn new(lines: Vec<String>, trace: &Trace, netlist: &Netlist) -> Self {
        let waveform = trace.waveform(netlist);
        Self { lines, waveform }
    }

    /// If the run ended before all beats were out.
    pub fn of_hang(logic: &Logic, driver: &Driver, run: &Run) -> Option<Self> {
        (run.beats.len() < driver.beats_out).then(|| {
            let lines = vec![format!("output beat {} never comes", run.beats.len())];
            Self::new(
                lines,
                &run.trace.under(&logic.evaluate(&[])),
                driver.netlist,
            )
        })
    }
}

/// From best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Standing {
    Proved,
    NotProved,
    Refuted,
}

impl Standing {
    pub fn word(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::NotProved => "NOT PROVED",
            Self::Refuted => "REFUTED",
        }
    }
}

#[derive(Serialize)]
pub struct Ruling {
    pub module: String,
    #[serde(flatten)]
    pub claim: Claim,
    pub status: Standing,
    /// The evidence of a proof, the counterexample, or why there is neither.
    pub details: Vec<String>,
    pub waveform: Option<String>,
    pub seconds: f64,
}

impl Ruling {
    pub fn text(&self) -> String {
        let Claim {
            name,
            statement,
            assumes,
            depth,
        } = &self.claim;
        let (status, seconds) = (self.status.word(), self.seconds);
        let mut text = format!("{} {name}: {status} ({seconds:.1} s)\n", self.module);
        let details = self.details.join("\n");
        let heading = match self.status {
            Standing::Proved => "evidence",
            Standing::NotProved => "because",
            Standing::Refuted => "example",
        };
        let rows = [
            ("claim", Some(statement)),
            ("assumes", assumes.as_ref()),
            ("depth", Some(depth)),
            (heading, Some(&details)),
            ("waveform", self.waveform.as_ref()),
        ];
        for (heading, lines) in rows {
            let headings = std::iter::once(heading).chain(std::iter::repeat(""));
            for (heading, line) in headings.zip(lines.iter().flat_map(|lines| lines.lines())) {
                text += &format!("  {heading:9} {line}\n");
            }
        }
        text + "\n"
    }
}
