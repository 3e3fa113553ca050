//! The channels, each as a two-state Markov chain over the digits of a word: its bits, or its
//! symbols where the field is an odd prime.

use std::f64::consts::FRAC_PI_2;

use codes_core::{Field, Symbol, Vector};
use rand::{Rng, RngExt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Kind {
    /// Binary symmetric; a point is the probability that a bit is wrong
    Bsc,
    /// BPSK in Gaussian noise with hard decisions; a point is Eb/N0 in dB
    Awgn,
    /// Bursts of random bits; a point is the mean probability that a bit is wrong
    #[value(alias = "bursts")]
    Burst,
}

/// A kind of channel as one code meets it.
#[derive(Clone, Copy)]
pub struct Medium {
    pub kind: Kind,
    pub code_rate: f64,
    /// The values that a digit takes.
    pub radix: u32,
    pub mean_burst: f64,
    /// The words that are interleaved on it.
    pub depth: usize,
}

/// Errors happen in the bad state alone.
#[derive(Clone, Copy)]
pub struct Channel {
    /// The probabilities of changing state from one digit to the next.
    pub enter: f64,
    pub leave: f64,
    pub error: f64,
    /// A word has every so many of the symbols.
    pub depth: usize,
}

impl Medium {
    pub fn name(&self) -> &'static str {
        match self.kind {
            Kind::Bsc => "bsc",
            Kind::Awgn => "awgn",
            Kind::Burst => "burst",
        }
    }

    /// What the rates of single errors count.
    pub fn digit(&self) -> &'static str {
        if self.radix == 2 { "bit" } else { "symbol" }
    }

    /// The quietest and the noisiest point.
    pub fn extremes(&self) -> (f64, f64) {
        match self.kind {
            Kind::Bsc => (1e-12, 0.5),
            Kind::Awgn => (20.0, -10.0),
            Kind::Burst => (1e-12, 0.25),
        }
    }

    pub fn at(&self, point: f64) -> Channel {
        let always_bad = |error| Channel {
            enter: 1.0,
            leave: 0.0,
            error,
            depth: self.depth,
        };
        match self.kind {
            Kind::Bsc => always_bad(point),
            Kind::Awgn => always_bad(bpsk_error(point, self.code_rate)),
            Kind::Burst => {
                let (error, leave) = (1.0 - 1.0 / f64::from(self.radix), 1.0 / self.mean_burst);
                let bad = point / error;
                Channel {
                    enter: leave * bad / (1.0 - bad),
                    leave,
                    error,
                    depth: self.depth,
                }
            }
        }
    }

    /// The digit error rate with no code, which spends all of Eb on each bit.
    pub fn uncoded(&self, point: f64) -> f64 {
        match self.kind {
            Kind::Awgn => bpsk_error(point, 1.0),
            Kind::Bsc | Kind::Burst => point,
        }
    }
}

/// Q(sqrt(2 R Eb/N0)), by Craig's integral, which keeps its precision far into the tail.
fn bpsk_error(decibels: f64, code_rate: f64) -> f64 {
    const STEPS: u32 = 1024;
    let energy = code_rate * 10f64.powf(decibels / 10.0);
    let angles = (0..STEPS).map(|step| (f64::from(step) + 0.5) * FRAC_PI_2 / f64::from(STEPS));
    let sum: f64 = angles
        .map(|angle| (-energy / angle.sin().powi(2)).exp())
        .sum();
    sum / f64::from(2 * STEPS)
}

impl Channel {
    /// The share of the time that is spent in the bad state.
    pub fn bad_share(&self) -> f64 {
        self.enter / (self.enter + self.leave)
    }

    /// What the channel adds to a word of `length` symbols.
    pub fn noise(&self, field: &Field, length: usize, random: &mut impl Rng) -> Vector {
        let mut noise = Vector::zeros(field, length);
        let (radix, per_symbol) = (field.characteristic() as Symbol, field.degree());
        let digits = length * per_symbol;
        let (mut start, mut is_bad) = (0usize, random.random_bool(self.bad_share()));
        while start < digits {
            let change = if is_bad { self.leave } else { self.enter };
            let end = (start + 1)
                .saturating_add(misses(change, random))
                .min(digits);
            let mut hit = if is_bad {
                start.saturating_add(misses(self.error, random))
            } else {
                end
            };
            while hit < end {
                let (position, weight) = (hit / per_symbol, radix.pow((hit % per_symbol) as u32));
                let error = weight * random.random_range(1..radix);
                noise.set(position, noise.get(position) + error);
                hit = (hit + 1).saturating_add(misses(self.error, random));
            }
            (start, is_bad) = (end, !is_bad);
        }
        noise
    }
}

/// The trials that pass before an event of this probability first happens.
fn misses(probability: f64, random: &mut impl Rng) -> usize {
    if probability <= 0.0 {
        return usize::MAX;
    }
    ((1.0 - random.random::<f64>()).ln() / (-probability).ln_1p()) as usize
}

#[cfg(test)]
mod tests {
    use super::bpsk_error;

    #[test]
    fn bpsk_follows_the_gaussian_tail() {
        for (argument, tail) in [
            (1.0f64, 0.158_655_253_9),
            (3.0, 1.349_898_032e-3),
            (6.0, 9.865_876_45e-10),
        ] {
            let decibels = 10.0 * (argument * argument / 2.0).log10();
            assert!((bpsk_error(decibels, 1.0) / tail - 1.0).abs() < 1e-8);
        }
    }
}
