//! Proves the rules of the stream ports for all time, with a monitor round the core.

use askama::Template;
use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::manifest::{Direction, ModuleInfo};

use super::claim::{Claim, Counterexample, Finding};
use super::driver::Move;
use super::logic::Signal;
use super::netlist::Netlist;
use super::safety;
use crate::interface::Codec;
use crate::sim::batch::Promises;
use crate::tools::Rtl;
use crate::tools::process::Deadline;

/// One for each bit of the monitor's `broken`. Only the first concerns the data.
const RULES: usize = 6;

#[derive(Template)]
#[template(path = "stream_rules.v", escape = "none")]
pub struct Monitor<'a> {
    module: &'a ModuleInfo,
    promises: Promises,
    is_decoder: bool,
    is_stallable: bool,
    holds_source: bool,
    count_bits: usize,
    shown_bits: usize,
}

impl<'a> Monitor<'a> {
    pub fn new(module: &'a ModuleInfo, codec: &Codec) -> Self {
        let (is_decoder, count_bits) = (codec.is_decoder, codec.count_bits());
        Self {
            module,
            promises: codec.promises,
            is_decoder,
            is_stallable: codec.is_stallable(),
            holds_source: codec.holds_source(),
            count_bits,
            shown_bits: codec.output.bits() + usize::from(is_decoder) * (1 + count_bits),
        }
    }

    fn top_bit(&self, largest: usize) -> u32 {
        largest.max(1).ilog2()
    }

    /// More blocks than a pipeline of this latency can hold.
    fn capacity(&self) -> usize {
        self.promises.latency.div_ceil(self.promises.in_beats) + 4
    }

    fn rules(&self) -> [String; RULES] {
        [
            "a stalled output stays valid and does not change".to_owned(),
            "m_axis_tlast marks the last beat of each block and no other".to_owned(),
            "no block starts to leave before it starts to arrive, or ends before it is in"
                .to_owned(),
            format!(
                "within {} clocks a whole block's next beat is valid, without ready or further\n  \
                input, and a core without a whole block takes a beat",
                self.promises.passage()
            ),
            format!("no blocks vanish: at most {} are inside", self.capacity()),
            "while both neighbours are willing, the codeword side has no idle beat".to_owned(),
        ]
    }

    pub fn claim(&self) -> Claim {
        let mut rules = self.rules().to_vec();
        if !self.is_stallable {
            rules.remove(0);
        }
        if self.promises.registered_ready {
            rules.push("no path of gates leads from m_axis_tready to s_axis_tready".to_owned());
        }
        Claim {
            name: "stream rules",
            statement: format!("- {}", rules.join("\n- ")),
            assumes: None,
            depth: "unbounded, after a reset from any state, under any inputs, stalls and resets"
                .to_owned(),
        }
    }

    pub fn prove(&self, core: &Rtl, deadline: Deadline) -> Result<Finding> {
        let mut rtl = core.clone();
        rtl.top = "stream_rules".to_owned();
        rtl.files
            .push(("stream-rules.v".to_owned(), self.to_string()));
        let netlist = Netlist::read(&rtl, deadline)?;
        let ready_path = netlist.reached_at_once(&[netlist.bit("m_axis_tready")?]);
        if self.promises.registered_ready && ready_path[netlist.bit("s_axis_tready")?] {
            return Err(Error::new(
                "gates lead from m_axis_tready to s_axis_tready",
                "generate the core again",
            ));
        }
        let broken = netlist.bus("broken", RULES)?;
        let Some(trace) = safety::violation(&netlist, &broken[1..], broken[0], deadline)? else {
            return self.exercise(&netlist).map(Finding::Holds);
        };
        let last = trace.replay(&netlist).last().unwrap_or_default();
        let rule = broken
            .iter()
            .position(|&net| last.get(net) == Some(&Signal::TRUE));
        let rule = rule.ok_or_else(|| {
            Error::new(
                "ABC's counterexample does not hold",
                "use Yosys 0.23 or later",
            )
        })?;
        let cycle = trace.inputs.len() - 1;
        let lines = vec![format!(
            "cycle {cycle} breaks the rule: {}",
            self.rules()[rule]
        )];
        Ok(Finding::Broken(Counterexample::new(
            lines, &trace, &netlist,
        )))
    }

    /// Shows by one run that every rule has something to say: the output stalls every other
    /// clock once the first blocks are through.
    fn exercise(&self, netlist: &Netlist) -> Result<String> {
        let passage = self.promises.passage();
        let chosen = |cycle: usize| Move {
            offers: true,
            takes: cycle < passage || cycle.is_multiple_of(2),
        };
        let trace = safety::trace_of(netlist, (0..4 * passage).map(chosen))?;
        let mut idle = netlist.bus("exercised", RULES)?;
        let done = trace.replay(netlist).skip(1).position(|values| {
            idle.retain(|&net| values[net] != Signal::TRUE);
            idle.is_empty()
        });
        let cycles = done.ok_or_else(|| {
            Error::new(
                "a rule never applies",
                "simulate the core with `sim-verify run`",
            )
        })?;
        Ok(format!(
            "a run of {} clocks brings every rule into play",
            cycles + 2
        ))
    }
}
