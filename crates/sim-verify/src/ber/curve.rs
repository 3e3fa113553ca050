//! A measured curve, as a table for the terminal and as CSV.

use circuit_gen::internal::manifest::BlockCode;

use super::channel::{Kind, Medium};
use super::tally::{Estimate, Tally};
use super::theory;

/// How every CSV file starts, by which a later run knows that it may replace the file.
pub const CSV_SIGNATURE: &str = "channel,point,words,word_errors,flagged,silent,";

pub struct Curve<'a> {
    pub name: &'a str,
    pub block_code: &'a BlockCode,
    pub medium: Medium,
    pub points: Vec<(f64, Tally)>,
}

/// One of the rates that a tally gives.
#[derive(Clone, Copy, PartialEq)]
pub enum Rate {
    Word,
    Digit,
    Flagged,
    Silent,
}

impl Curve<'_> {
    pub fn estimate(&self, rate: Rate, tally: &Tally) -> Estimate {
        let code = &self.block_code.code;
        match rate {
            Rate::Word => tally.share_of_words(tally.word_errors()),
            Rate::Digit => tally.digit_rate(code.k() * code.field().degree()),
            Rate::Flagged => tally.share_of_words(tally.flagged),
            Rate::Silent => tally.share_of_words(tally.silent),
        }
    }

    pub fn theory(&self, point: f64) -> f64 {
        theory::word_error_rate(self.block_code, self.medium.at(point))
    }

    pub fn title(&self) -> String {
        let channel = match self.medium.kind {
            Kind::Bsc if self.medium.radix == 2 => "binary symmetric channel".to_owned(),
            Kind::Bsc => format!("{}-ary symmetric channel", self.medium.radix),
            Kind::Awgn => "AWGN channel, hard decisions".to_owned(),
            Kind::Burst => format!("bursts of mean length {}", self.medium.mean_burst),
        };
        let code = &self.block_code.code;
        let words = match self.medium.depth {
            1 => String::new(),
            depth => format!(" interleaved to depth {depth}"),
        };
        format!(
            "{} ({},{}){words}, {channel}",
            self.name,
            code.n(),
            code.k()
        )
    }

    pub fn table(&self) -> String {
        let axis = if self.medium.kind == Kind::Awgn {
            "Eb/N0 dB"
        } else {
            "p"
        };
        let mut text = format!(
            "{}\n\n{axis:>9} {:>9} {:>8} {:>8} {:>9}  {:18} {:>9} {:>11} {:>9}\n",
            self.title(),
            "words",
            "flagged",
            "silent",
            "word rate",
            "95% interval",
            "theory",
            format!("{} rate", self.medium.digit()),
            "uncoded"
        );
        for (point, tally) in &self.points {
            let Estimate { rate, low, high } = self.estimate(Rate::Word, tally);
            text += &format!(
                "{:>9} {:>9} {:>8} {:>8} {rate:>9.2e}  {:18} {:>9.2e} {:>11.2e} {:>9.2e}\n",
                point_label(*point),
                tally.words,
                tally.flagged,
                tally.silent,
                format!("{low:.2e}..{high:.2e}"),
                self.theory(*point),
                self.estimate(Rate::Digit, tally).rate,
                self.medium.uncoded(*point)
            );
        }
        text
    }

    pub fn csv(&self) -> String {
        let rates = [
            ("wer", Rate::Word),
            ("ber", Rate::Digit),
            ("flagged_rate", Rate::Flagged),
            ("silent_rate", Rate::Silent),
        ];
        let names = rates.map(|(name, _)| format!("{name},{name}_low,{name}_high"));
        let mut text = format!(
            "{CSV_SIGNATURE}bit_errors,{},theory_wer,uncoded_ber\n",
            names.join(",")
        );
        for (point, tally) in &self.points {
            let counts = [
                tally.words,
                tally.word_errors(),
                tally.flagged,
                tally.silent,
                tally.digit_errors,
            ];
            let estimates = rates.map(|(_, rate)| self.estimate(rate, tally));
            let figures = (estimates
                .iter()
                .flat_map(|found| [found.rate, found.low, found.high]))
            .chain([self.theory(*point), self.medium.uncoded(*point)]);
            let mut cells = vec![self.medium.name().to_owned(), point.to_string()];
            cells.extend(counts.map(|count| count.to_string()));
            cells.extend(figures.map(|figure| format!("{figure:.6e}")));
            text += &(cells.join(",") + "\n");
        }
        text
    }
}

/// A point without the noise of its binary fraction.
pub fn point_label(point: f64) -> String {
    let rounded: f64 = format!("{point:.4e}").parse().unwrap_or(point);
    match rounded.abs() {
        0.0..1e-15 => "0".to_owned(),
        1e-15..1e-4 => format!("{rounded:e}"),
        _ => rounded.to_string(),
    }
}
