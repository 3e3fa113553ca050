//! XORs `--xor-mask` and `--mask-port` onto a stream of codewords.

use askama::Template;
use codes_core::Vector;

use crate::circuits::job::Job;
use crate::logic::counter::Lfsr;
use crate::rtl::spell;

/// The stream on which the mask is applied.
pub struct Place<'a> {
    pub name: &'a str,
    pub source: &'a str,
    /// A beat moves.
    pub step: &'a str,
    /// The stream's own `tlast`, if it has one.
    pub last: Option<&'a str>,
    /// The mask port on the input side.
    pub port: &'a str,
    /// Set where the port's value has to be kept for later: when to sample it.
    pub sample: Option<&'a str>,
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

/// Declares `place.name` as the masked beat.
pub fn apply(job: Job, place: &Place) -> String {
    let framing = job.codeword();
    let (lanes, beats, n) = (framing.lanes, framing.beats(), framing.symbols);
    let lfsr = Lfsr::with_states(beats);
    let states: Vec<u32> = lfsr.states().take(beats).collect();
    let state = |beat: usize| spell::decimal(lfsr.bits, states[beat] as usize);
    // One above the position that the top lane of a beat carries.
    let top = |beat: usize| n - beat * lanes;

    let spell = |mask: &Vector, beat: usize| {
        let position = |lane: usize| (top(beat) + lane).checked_sub(lanes);
        spell::literal(lanes, |lane| {
            position(lane).is_some_and(|at| mask.get(at) != 0)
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
    let port = place.sample.map_or(place.port, |_| "held_mask");
    let part = |beat: usize| {
        let (low, high) = (top(beat).saturating_sub(lanes), top(beat).min(port_bits));
        let zeros = |count| {
            if count > 0 {
                spell::zero(count)
            } else {
                String::new()
            }
        };
        Case {
            state: state(beat),
            beat,
            value: spell::concat([
                zeros(top(beat) - high),
                spell::slice(port, port_bits, low, high - low),
                zeros(lanes.saturating_sub(top(beat))),
            ]),
        }
    };
    let reached = (job.code().k() / lanes..beats).filter(|_| job.options.mask_port);
    let hold = place.sample.filter(|_| job.options.mask_port);
    spell::render(&Mask {
        name: place.name,
        source: place.source,
        step: place.step,
        last: place.last,
        lanes,
        beats,
        lfsr,
        first: values.first().cloned(),
        changes: changes.map(change).collect(),
        hold: hold.map(|when| Hold {
            when,
            port: place.port,
        }),
        port_bits,
        parts: reached.map(part).collect(),
    })
}
