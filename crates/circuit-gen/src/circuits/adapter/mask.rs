//! XORs `--xor-mask` and `--mask-port` onto a stream of codewords.

use askama::Template;
use codes_core::Vector;

use super::lanes::rewired;
use crate::circuits::job::Job;
use crate::logic::counter::Lfsr;
use crate::rtl::spell;

/// The stream on which the mask is applied.
pub struct Place {
    /// A beat moves.
    pub step: String,
    /// The stream's own `tlast`, if it has one.
    pub last: Option<&'static str>,
    /// The mask port on the input side.
    pub port: String,
    /// Set where the port's value has to be kept for later: when to sample it.
    pub sample: Option<String>,
}

struct Hold<'a> {
    when: &'a str,
    port: &'a str,
}

struct Case {
    state: String,
    beat: usize,
    value: String,
}

#[derive(Template)]
#[template(path = "adapter/mask.v", escape = "none")]
struct Mask<'a> {
    name: &'a str,
    source: &'a str,
    step: &'a str,
    last: Option<&'a str>,
    lanes: usize,
    beats: usize,
    lfsr: Lfsr,
    /// The fixed mask on the first beat, and the beats on which it changes.
    first: Option<String>,
    changes: Vec<Case>,
    hold: Option<Hold<'a>>,
    port_bits: usize,
    /// The beats that the port reaches.
    parts: Vec<Case>,
}

/// The fixed mask, unless it changes nothing.
pub fn fixed<'a>(job: Job<'a>) -> Option<&'a Vector> {
    job.block_code
        .xor_mask
        .as_ref()
        .filter(|mask| !mask.is_zero())
}

pub fn port_bits(job: Job) -> usize {
    job.code().n() - job.code().k()
}

/// Declares `name` as the beat `source` with the mask on it.
pub fn apply(job: Job, name: &str, source: &str, place: &Place) -> String {
    let framing = job.codeword();
    let (lanes, beats) = (framing.lanes, framing.beats());
    let lfsr = Lfsr::with_states(beats);
    let states: Vec<u32> = lfsr.states().take(beats).collect();
    let state = |beat: usize| spell::decimal(lfsr.bits, states[beat] as usize);
    // The position in its codeword of the bit in a lane; interleaved words take turns.
    let position = |beat: usize, lane: usize| {
        let turn = (beat + 1) * lanes - 1 - lane;
        (job.code().n() - 1).checked_sub(turn / job.options.interleave)
    };

    let spell = |mask: &Vector, beat: usize| {
        spell::literal(lanes, |lane| {
            position(beat, lane).is_some_and(|at| mask.get(at) != 0)
        })
    };
    let values: Vec<String> = fixed(job)
        .map(|mask| (0..beats).map(|beat| spell(mask, beat)).collect())
        .unwrap_or_default();
    let changes = (1..values.len()).filter(|&beat| values[beat] != values[beat - 1]);
    let change = |beat: usize| Case {
        state: state(beat - 1),
        beat,
        value: values[beat].clone(),
    };

    let port_bits = port_bits(job);
    let port = if place.sample.is_some() {
        "held_mask"
    } else {
        &place.port
    };
    let part = |beat: usize| {
        let source = |lane| position(beat, lane).filter(|&at| at < port_bits);
        let sources: Vec<Option<usize>> = (0..lanes).map(source).collect();
        sources.iter().any(Option::is_some).then(|| Case {
            state: state(beat),
            beat,
            value: rewired(port, port_bits, &sources),
        })
    };
    let reached = (0..beats).filter(|_| job.options.mask_port);
    let hold = place.sample.as_deref().filter(|_| job.options.mask_port);
    spell::render(&Mask {
        name,
        source,
        step: &place.step,
        last: place.last,
        lanes,
        beats,
        lfsr,
        first: values.first().cloned(),
        changes: changes.map(change).collect(),
        hold: hold.map(|when| Hold {
            when,
            port: &place.port,
        }),
        port_bits,
        parts: reached.filter_map(part).collect(),
    })
}
