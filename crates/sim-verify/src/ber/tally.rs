//! Error counts, and the rates and 95% confidence intervals that follow from them.

/// The standard normal quantile of 97.5%.
const Z: f64 = 1.959_964;

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub words: usize,
    /// Words with `m_failed` set.
    pub flagged: usize,
    /// Words that came out wrong with `m_failed` clear.
    pub silent: usize,
    /// Lost words whose errors the decoder should have corrected.
    pub faults: usize,
    /// Wrong digits of the message, and the sum of their squares word by word.
    pub digit_errors: usize,
    pub squared_digit_errors: f64,
}

#[derive(Clone, Copy)]
pub struct Estimate {
    pub rate: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// Wilson's score interval, which also holds for a count of zero.
    fn new(rate: f64, trials: f64) -> Self {
        let pull = Z * Z / trials;
        let centre = rate + pull / 2.0;
        let reach = (pull * (rate * (1.0 - rate) + pull / 4.0)).sqrt();
        Self {
            rate,
            // The product of the two bounds is known, which spares a difference of near equals.
            low: rate * rate / (centre + reach),
            high: ((centre + reach) / (1.0 + pull)).min(1.0),
        }
    }
}

impl Tally {
    pub fn merge(&mut self, other: &Self) {
        self.words += other.words;
        self.flagged += other.flagged;
        self.silent += other.silent;
        self.faults += other.faults;
        self.digit_errors += other.digit_errors;
        self.squared_digit_errors += other.squared_digit_errors;
    }

    pub fn word_errors(&self) -> usize {
        self.flagged + self.silent
    }

    pub fn share_of_words(&self, count: usize) -> Estimate {
        Estimate::new(count as f64 / self.words as f64, self.words as f64)
    }

    /// Wrong digits come in clusters, a word at a time. The interval therefore counts only as
    /// many trials as the spread between words bears out.
    pub fn digit_rate(&self, digits_a_word: usize) -> Estimate {
        let (words, digits) = (self.words as f64, digits_a_word as f64);
        let rate = self.digit_errors as f64 / (words * digits);
        let variance = self.squared_digit_errors / (words * digits * digits) - rate * rate;
        let independent = if variance > 0.0 {
            rate * (1.0 - rate) / variance
        } else {
            1.0
        };
        Estimate::new(rate, words * independent.clamp(1.0, digits))
    }
}

#[cfg(test)]
mod tests {
    use super::Tally;

    fn tally(words: usize, digit_errors: usize, squared_digit_errors: f64) -> Tally {
        Tally {
            words,
            digit_errors,
            squared_digit_errors,
            ..Tally::default()
        }
    }

    #[test]
    fn intervals_are_wilsons() {
        let some = tally(100, 0, 0.0).share_of_words(10);
        assert!((some.low - 0.055_229).abs() < 1e-6 && (some.high - 0.174_366).abs() < 1e-6);
        let none = tally(100, 0, 0.0).share_of_words(0);
        assert!(none.low == 0.0 && (none.high - 0.036_993).abs() < 1e-6);
    }

    #[test]
    fn words_that_are_all_wrong_or_all_right_count_as_one_trial_each() {
        let clustered = tally(100, 80, 640.0);
        assert!((clustered.digit_rate(8).high - clustered.share_of_words(10).high).abs() < 1e-9);
        assert!(tally(100, 80, 80.0).digit_rate(8).high < 0.13);
    }
}
