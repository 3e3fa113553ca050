//! The exact word error rate of a decoder that corrects what it promises and no more.

use circuit_gen::internal::manifest::BlockCode;
use codes_core::{Correction, Vector};

use super::channel::{Channel, Kind, Medium};

/// Points of a sweep that the user did not choose.
const DEFAULT_POINTS: usize = 8;

pub fn is_correctable(correction: Correction, noise: &Vector) -> bool {
    match correction {
        Correction::Errors(most) => noise.weight() <= most,
        Correction::Burst(most) => {
            let ends = noise.support().next().zip(noise.support().last());
            ends.is_none_or(|(first, last)| last - first < most)
        }
    }
}

/// The probability that the channel's errors are not a correctable pattern.
pub fn word_error_rate(block_code: &BlockCode, channel: Channel) -> f64 {
    let (Correction::Errors(most) | Correction::Burst(most)) = block_code.correction;
    let is_burst = matches!(block_code.correction, Correction::Burst(_));
    let step = symbol_step(channel, block_code.code.field().degree());
    // By what has been used of the capability (wrong symbols, or symbols since the first wrong
    // one) and by channel state: the probability of a pattern that is still correctable.
    let mut alive = vec![[0.0; 2]; most + 1];
    alive[0] = [1.0 - channel.bad_share(), channel.bad_share()];
    // Summing the losses, not the survivors, keeps small rates accurate.
    let mut lost = 0.0;
    for _ in 0..block_code.code.n() {
        let mut next = vec![[0.0; 2]; most + 1];
        for (used, states) in alive.iter().enumerate() {
            let after_clean = if is_burst && used > 0 {
                most.min(used + 1)
            } else {
                used
            };
            for (from, to) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let [clean, wrong] = step[from][to].map(|chance| chance * states[from]);
                next[after_clean][to] += clean;
                match next.get_mut(used + 1) {
                    Some(states) => states[to] += wrong,
                    None => lost += wrong,
                }
            }
        }
        alive = next;
    }
    lost
}

/// From each state to each state between one symbol of a word and its next: the chances that it is
/// clean and wrong. The symbols of the other words only move the state on.
fn symbol_step(channel: Channel, digits: usize) -> [[[f64; 2]; 2]; 2] {
    let Channel {
        enter,
        leave,
        error,
        depth,
    } = channel;
    let through_digit = |[good, bad]: [[f64; 2]; 2], digit| {
        let error = if digit < digits { error } else { 0.0 };
        let bad = [bad[0] * (1.0 - error), bad[1] + bad[0] * error];
        let mix =
            |of_good: f64, of_bad: f64| [0, 1].map(|hit| good[hit] * of_good + bad[hit] * of_bad);
        [mix(1.0 - enter, leave), mix(enter, 1.0 - leave)]
    };
    [[[1.0, 0.0], [0.0, 0.0]], [[0.0, 0.0], [1.0, 0.0]]]
        .map(|start| (0..depth * digits).fold(start, through_digit))
}

/// Round points from where every other word is lost to where `words` of them still show errors.
pub fn default_points(block_code: &BlockCode, medium: Medium, words: usize) -> Vec<f64> {
    let is_decibels = medium.kind == Kind::Awgn;
    let between = |from: f64, to: f64, share: f64| {
        if is_decibels {
            from + (to - from) * share
        } else {
            from * (to / from).powf(share)
        }
    };
    let point_of = |rate: f64| {
        let (mut quiet, mut noisy) = medium.extremes();
        for _ in 0..20 {
            let middle = between(quiet, noisy, 0.5);
            let is_below = word_error_rate(block_code, medium.at(middle)) < rate;
            *(if is_below { &mut quiet } else { &mut noisy }) = middle;
        }
        quiet
    };
    let (noisy, quiet) = (point_of(0.5), point_of((20.0 / words as f64).min(0.05)));
    let mut points: Vec<f64> = if is_decibels {
        let least = (quiet - noisy) / DEFAULT_POINTS as f64;
        let steps = [1.0, 2.0, 5.0, 10.0, 20.0, 25.0, 50.0, 100.0];
        let hundredths = steps
            .into_iter()
            .find(|step| step / 100.0 >= least)
            .unwrap_or(200.0);
        let index = |point: f64| (point * 100.0 / hundredths).round() as i32;
        (index(noisy)..=index(quiet))
            .map(|at| f64::from(at) * hundredths / 100.0)
            .collect()
    } else {
        let spaced = (0..DEFAULT_POINTS)
            .map(|at| between(noisy, quiet, at as f64 / (DEFAULT_POINTS - 1) as f64));
        spaced
            .filter_map(|point| format!("{point:.1e}").parse().ok())
            .collect()
    };
    points.dedup();
    points
}

#[cfg(test)]
mod tests {
    use codes_core::{Code, Field};
    use rand::SeedableRng;

    use super::*;
    use crate::interface::words_of;
    use crate::stimulus::Random;

    /// Without a simulator there is time for enough words to show a bias of one percent.
    #[test]
    fn the_noise_is_as_harsh_as_theory_has_it() {
        const WORDS: u32 = 200_000;
        for (order, correction, kind, point, depth) in [
            (2, Correction::Errors(2), Kind::Bsc, 0.2, 1),
            (2, Correction::Burst(3), Kind::Burst, 0.2, 1),
            (3, Correction::Errors(1), Kind::Burst, 0.2, 1),
            (256, Correction::Errors(4), Kind::Bsc, 0.06, 1),
            (16, Correction::Errors(2), Kind::Burst, 0.1, 1),
            (2, Correction::Errors(1), Kind::Burst, 0.2, 3),
        ] {
            let field = Field::new(order).unwrap();
            let block_code = BlockCode {
                code: Code::repetition(12, &field).unwrap(),
                correction,
                xor_mask: None,
                wire_basis: None,
            };
            let medium = Medium {
                kind,
                code_rate: 1.0,
                radix: field.characteristic(),
                mean_burst: 3.0,
                depth,
            };
            let (channel, mut random) = (medium.at(point), Random::seed_from_u64(1));
            let lost = (0..WORDS).filter(|_| {
                !is_correctable(
                    correction,
                    &words_of(channel.noise(&field, 12 * depth, &mut random), depth)[0],
                )
            });
            let measured = lost.count() as f64 / f64::from(WORDS);
            let expected = word_error_rate(&block_code, channel);
            assert!(
                (measured / expected - 1.0).abs() < 0.01,
                "GF({order}): {measured} is not {expected}"
            );
        }
    }
}
