//! Words and error patterns, from the easy to the awkward.

mod awkward;
mod correctable;
mod erasures;
mod lengths;

use codes_core::{Field, Symbol, Vector};
use rand::{Rng, RngExt};

pub use self::awkward::Awkward;
pub use self::correctable::Correctable;
pub use self::erasures::damage_with_erasures;
pub use self::lengths::Lengths;

pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

pub fn random_symbol(field: &Field, random: &mut Random) -> Symbol {
    random.random_range(0..field.order()) as Symbol
}

pub fn nonzero_symbol(field: &Field, random: &mut Random) -> Symbol {
    match field.order() {
        2 => 1,
        order => random.random_range(1..order) as Symbol,
    }
}

pub fn random_word(field: &Field, len: usize, random: &mut Random) -> Vector {
    match (field.is_binary(), len) {
        (true, ..=64) => Vector::from_limbs(len, &[random.next_u64()]),
        (true, _) => {
            let limbs: Vec<u64> = (0..len.div_ceil(64)).map(|_| random.next_u64()).collect();
            Vector::from_limbs(len, &limbs)
        }
        (false, _) => word_of(field, len, |_| random_symbol(field, random)),
    }
}

/// Mostly random, but sometimes one of the constant words that random data never gives.
pub fn message(field: &Field, len: usize, random: &mut Random) -> Vector {
    match random.random_range(0..32) {
        0 => Vector::zeros(field, len),
        1 => word_of(field, len, |_| (field.order() - 1) as Symbol),
        _ => random_word(field, len, random),
    }
}

pub fn word_of(field: &Field, len: usize, mut symbol: impl FnMut(usize) -> Symbol) -> Vector {
    let mut word = Vector::zeros(field, len);
    (0..len).for_each(|position| word.set(position, symbol(position)));
    word
}

/// Counting through all words: the digits of `number` in base q.
pub fn numbered_word(field: &Field, len: usize, mut number: u64) -> Vector {
    if field.is_binary() {
        return Vector::from_limbs(len, &[number]);
    }
    let order = u64::from(field.order());
    word_of(field, len, |_| {
        let digit = number % order;
        number /= order;
        digit as Symbol
    })
}

/// How many words of this length there are, if that fits.
pub fn word_count(field: &Field, len: usize) -> Option<u64> {
    u64::from(field.order()).checked_pow(len.try_into().ok()?)
}

/// `symbol`, or now and then a value outside a prime field that an input must take for it.
pub fn disguised(symbol: Symbol, field: &Field, random: &mut Random) -> Symbol {
    let alias = u32::from(symbol) + field.order();
    let fits = alias >> field.symbol_bits() == 0;
    if fits && random.random_bool(0.25) {
        alias as Symbol
    } else {
        symbol
    }
}

/// `count` different positions below `len`, or all of them if there are fewer. They may be
/// anywhere, close together, or crowd round the ends and round the position `seam`.
pub fn positions(len: usize, seam: usize, count: usize, random: &mut Random) -> Vec<usize> {
    let count = count.min(len);
    let span = match random.random_range(0..4) {
        0 => len.min(count + random.random_range(0..=2 * count + 2)),
        _ => len,
    };
    let start = match random.random_range(0..4) {
        0 => 0,
        1 => len - span,
        _ => random.random_range(0..=len - span),
    };
    // Floyd's way of drawing without replacement.
    let mut chosen = Vec::with_capacity(count + 1);
    for top in start + span - count..start + span {
        let drawn = random.random_range(start..=top);
        chosen.push(if chosen.contains(&drawn) { top } else { drawn });
    }
    if count > 0 && random.random_bool(0.25) {
        let edges = [0, 1, seam.saturating_sub(1), seam, len - 1];
        let edge = edges[random.random_range(0..edges.len())];
        if edge < len && !chosen.contains(&edge) {
            chosen[0] = edge;
        }
    }
    chosen
}

/// A pattern with random non-zero values at `positions`.
pub fn errors_at(field: &Field, len: usize, positions: &[usize], random: &mut Random) -> Vector {
    let mut pattern = Vector::zeros(field, len);
    for &position in positions {
        pattern.set(position, nonzero_symbol(field, random));
    }
    pattern
}

/// A burst of exactly `length` symbols from `start` up, at times a solid or a hollow one.
pub fn burst(
    field: &Field,
    len: usize,
    start: usize,
    length: usize,
    random: &mut Random,
) -> Vector {
    let density = [0.0, 1.0, 0.5, 0.5, 0.5, 0.5][random.random_range(0..6)];
    let hit = |&offset: &usize| offset == 0 || offset + 1 == length || random.random_bool(density);
    let hits: Vec<usize> = (0..length).filter(hit).map(|at| start + at).collect();
    errors_at(field, len, &hits, random)
}
