//! The timing of a module with `--interface plain`.

use super::timing::Timing;
use super::waveform::{self, Lane};
use crate::circuits::circuit::Circuit;
use crate::format::options::Role;
use crate::format::phrase::counted;

const EXAMPLE_WORDS: usize = 3;

/// `payload` is the bits of message, or of frame, that go in at once.
pub fn timing(role: Role, payload: usize, circuit: &Circuit) -> Timing {
    let stages = circuit.latency;
    let (input, output) = match role {
        Role::Encoder => ("message", "codeword"),
        Role::Decoder => ("received", "all outputs"),
        _ => ("state, data", "state_next, crc"),
    };
    let numbered = |first: usize| {
        let words = first..first + EXAMPLE_WORDS;
        move |clock: usize| {
            words
                .contains(&clock)
                .then(|| format!("#{}", clock - first + 1))
        }
    };
    let last = stages + EXAMPLE_WORDS - 1;
    let (given, results, enabled) = (numbered(0), numbered(stages), |clock| clock < last);
    let mut lanes = Vec::new();
    lanes.extend((stages > 0).then_some(("en", Lane::Level(&enabled))));
    lanes.extend([(input, Lane::Bus(&given)), (output, Lane::Bus(&results))]);
    let events = [0, EXAMPLE_WORDS - 1, stages, last];
    Timing {
        diagram: waveform::draw("Three inputs in a row", &events, &lanes),
        latency: match stages {
            0 => "none: the module has no clock".to_owned(),
            _ => format!("{} with en high", counted(stages, "clock")),
        },
        throughput: super::timing::every_clock(payload),
    }
}
