//! Reversing the lanes of a bus.

use askama::Template;

use crate::rtl::spell;

/// Beyond this many lanes a loop reads better than a list.
const MOST_LISTED: usize = 8;

#[derive(Template)]
#[template(path = "reverse.v", escape = "none")]
struct ReversingLoop<'a> {
    name: &'a str,
    source: &'a str,
    lanes: usize,
    bits: usize,
}

/// Declares `name` as `source` with its `lanes` lanes of `bits` bits in the opposite order.
pub fn reversed(name: &str, source: &str, lanes: usize, bits: usize) -> String {
    if lanes > MOST_LISTED {
        return spell::render(&ReversingLoop {
            name,
            source,
            lanes,
            bits,
        });
    }
    let lane = |lane| spell::slice(source, lanes * bits, lane * bits, bits);
    let range = spell::range(lanes * bits);
    format!(
        "wire {range}{name} = {};",
        spell::concat((0..lanes).map(lane))
    )
}

/// The value whose bit i is bit `sources[i]` of the signal `name`, or zero.
pub fn rewired(name: &str, bits: usize, sources: &[Option<usize>]) -> String {
    let follows = |low: &Option<usize>, high: &Option<usize>| low.map(|bit| bit + 1) == *high;
    let part = |run: &[Option<usize>]| match run[0] {
        Some(low) => spell::slice(name, bits, low, run.len()),
        None => spell::zero(run.len()),
    };
    spell::concat(sources.chunk_by(follows).rev().map(part))
}
