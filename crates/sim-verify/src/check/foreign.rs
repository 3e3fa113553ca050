//! What is measured of someone else's module, where ours is held to a figure.

use circuit_gen::internal::errors::Result;

use crate::interface::Codec;
use crate::report::{CheckReport, Measured};
use crate::sim::batch::{Batch, Column, Schedule};
use crate::sim::{Conduct, Model, Pin};
use crate::tools::{self, process::Deadline};

/// Clocks to wait for `crc_valid`.
const LONGEST_CRC_LATENCY: usize = 4096;

/// The clocks from a frame's only beat to `crc_valid`, if the module has that port and raises it.
pub fn crc_latency(model: &Model, deadline: Deadline) -> Result<Option<usize>> {
    if model.pins.iter().all(|pin| pin.name != "crc_valid") {
        return Ok(None);
    }
    let cycles = 2 + LONGEST_CRC_LATENCY;
    // All ones in its one cycle, and otherwise zero.
    let pulse = |(port, at): (&'static str, usize)| {
        let pin = model.pins.iter().find(|pin| pin.signal() == port)?;
        let mut column = Column::new(port, pin.bits);
        for cycle in 0..cycles {
            column
                .values
                .fill(pin.bits, || if cycle == at { u64::MAX } else { 0 });
        }
        Some(column)
    };
    let pulses = [
        ("rst", 0),
        ("s_axis_tvalid", 1),
        ("s_axis_tlast", 1),
        ("s_axis_tkeep", 1),
    ];
    let inputs = pulses.into_iter().filter_map(pulse).collect();
    let batch = Batch::new(
        Schedule::Script { cycles },
        inputs,
        vec![Column::new("crc_valid", 1)],
    );
    let folder = tools::scratch()?;
    let outcome = model.start(folder.path(), deadline)?.run(&batch)?;
    let valid = outcome.recorded.first();
    Ok(valid.and_then(|valid| (1..cycles).position(|cycle| valid.get(cycle, 1) == 1)))
}

/// `codec` is the module's own, if it is an encoder or decoder.
pub fn measured(checks: &[CheckReport], codec: Option<Codec>, lint: &str) -> Measured {
    let seen = checks
        .iter()
        .map(|check| check.conduct)
        .fold(Conduct::default(), Conduct::and);
    let notes = [
        (seen.idles, "there are idle beats although nobody stalls"),
        (
            seen.follows_ready,
            "a path leads from m_axis_tready to an output within the clock",
        ),
        (
            seen.differs_where_free,
            "failed blocks hold other data than those of the generated decoder",
        ),
    ];
    let bits = codec.map(|codec| {
        let code = codec.code();
        (codec.options.interleave * code.k() * code.field().symbol_bits()) as f64
    });
    Measured {
        latency: seen.latency,
        clocks_per_block: seen.clocks_a_block,
        bits_per_clock: bits
            .zip(seen.clocks_a_block)
            .map(|(bits, clocks)| bits / clocks),
        notes: notes
            .into_iter()
            .filter_map(|(is_so, note)| is_so.then_some(note))
            .collect(),
        lint: (!lint.is_empty()).then(|| lint.to_owned()),
    }
}

/// The ports as a module's header declares them.
pub fn declarations(pins: &[Pin]) -> String {
    let line = |pin: &Pin| {
        let direction = if pin.is_input { "input " } else { "output" };
        let range = match pin.bits {
            1 => String::new(),
            bits => format!("[{}:0] ", bits - 1),
        };
        format!("\n  {direction} {range}{}", pin.name)
    };
    "the module must have exactly these ports:".to_owned()
        + &pins.iter().map(line).collect::<String>()
}
