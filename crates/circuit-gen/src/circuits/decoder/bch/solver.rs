//! The key-equation solver of a binary BCH code: Berlekamp-Massey without inversions.
//!
//! A binary code needs only every second step of the algorithm, and such a step multiplies by x^2,
//! so even and odd powers never mix. One polynomial in x^2 can thus hold the discrepancies to come,
//! then the locator's odd terms, then its even terms, and one rule updates them all. Each pass uses
//! up a discrepancy and moves the rest down a cell, which makes room for the locator to grow.

use askama::Template;

use super::roots::Roots;
use crate::circuits::decoder::residues::Residues;
use crate::circuits::job::{input, output};
use crate::format::options::Optimize;
use crate::format::phrase::counted;
use crate::rtl::Module;
use crate::rtl::spell::{self, bits_for};

/// The widest digit whose products take two levels of LUTs.
const WIDEST_FAST_DIGIT: usize = 3;

/// How far the solver is folded.
#[derive(Clone, Copy)]
pub struct Folding {
    errors: usize,
    bits: usize,
    /// The bits of a factor that a multiplier takes in one tick.
    digit: usize,
    /// Solvers that take the blocks in turn, where one is too slow.
    pub copies: usize,
}

impl Folding {
    /// The solvers that suit this goal, each in enough copies for a block every `beats` ticks.
    pub fn choices(
        errors: usize,
        bits: usize,
        beats: usize,
        goal: Optimize,
    ) -> impl Iterator<Item = Self> {
        let digits = match goal {
            Optimize::Area => 1..=bits,
            Optimize::Latency => bits..=bits,
            Optimize::Speed => 1..=bits.min(WIDEST_FAST_DIGIT),
        };
        digits.map(move |digit| {
            let one = Self {
                errors,
                bits,
                digit,
                copies: 1,
            };
            Self {
                copies: one.ticks().div_ceil(beats),
                ..one
            }
        })
    }

    /// Roughly how many logic cells all the copies take.
    pub fn estimate(&self) -> usize {
        let words = 2 * self.cells() + 3;
        let multipliers = 4 * self.bits * (self.digit - 1) / 3;
        let control = self.cells() + self.errors + self.ticks_a_step() + 20;
        let merging = usize::from(self.copies > 1) * (self.errors + 1) * self.bits / 2;
        self.copies * (words * self.bits + multipliers + control + merging)
    }

    /// The cells that hold the discrepancies and the locator.
    fn used_cells(&self) -> usize {
        self.errors + self.errors.div_ceil(2)
    }

    /// The coefficients that a pass updates, one a step. The locator is read in the step after its last.
    fn cells(&self) -> usize {
        self.used_cells().max(self.errors + 2)
    }

    fn ticks_a_step(&self) -> usize {
        self.bits.div_ceil(self.digit)
    }

    /// The bits of a factor, padded to whole digits.
    fn factor_bits(&self) -> usize {
        self.ticks_a_step() * self.digit
    }

    /// From the tick with `start` to the one with `done`, which may start the next block. The last
    /// pass stops as soon as the locator is through.
    pub fn ticks(&self) -> usize {
        1 + ((self.errors - 1) * self.cells() + self.errors + 2) * self.ticks_a_step()
    }
}

#[derive(Template)]
#[template(path = "decoder/bch/solver.v", escape = "none")]
struct Solver<'a> {
    fold: Folding,
    field: &'a Residues<'a>,
    count_bits: usize,
}

impl Solver<'_> {
    fn constant(&self, value: usize) -> String {
        spell::decimal(self.fold.bits, value)
    }

    fn one_hot(&self, bits: usize, hot: usize) -> String {
        spell::literal(bits, |bit| bit == hot)
    }

    fn syndrome(&self, power: usize) -> String {
        let bits = self.fold.bits;
        spell::slice("syndromes", usize::MAX, (power - 1) * bits, bits)
    }

    /// The odd syndromes, in the cells below the newest.
    fn first_older(&self) -> String {
        let Folding { errors, bits, .. } = self.fold;
        let empty = self.fold.cells() - 2 - errors;
        let odds = (0..errors).rev().map(|half| self.syndrome(2 * half + 1));
        spell::concat(
            (empty > 0)
                .then(|| spell::zero(empty * bits))
                .into_iter()
                .chain(odds),
        )
    }

    /// The even syndromes and a locator of x, one cell too high until pass 0 has moved them.
    fn first_previous(&self) -> String {
        let Folding { errors, bits, .. } = self.fold;
        let x = spell::decimal((self.fold.cells() - errors) * bits, 1);
        let evens = (1..errors).rev().map(|half| self.syndrome(2 * half));
        spell::concat([x].into_iter().chain(evens).chain([self.constant(0)]))
    }

    /// The pass whose last step brings in the first locator, 1.
    fn seed_pass(&self) -> usize {
        usize::from(self.fold.cells() == self.fold.used_cells())
    }

    /// An element that is 1 on this condition, and otherwise 0.
    fn seed(&self, condition: &str) -> String {
        spell::concat([&spell::zero(self.fold.bits - 1), condition])
    }

    /// The steps whose discrepancy the next pass no longer needs.
    fn spent(&self) -> String {
        let errors = self.fold.errors;
        let in_pass = |pass| format!("pass[{pass}] && step[{}]", errors - 1 - pass);
        (1..errors).map(in_pass).collect::<Vec<_>>().join(" || ")
    }

    /// Declares `name_next`, the next value of the register that sums the product `name`.
    fn multiplier(&self, name: &str, factor: &str, word: &str) -> String {
        let (field, fold) = (self.field, self.fold);
        if fold.ticks_a_step() == 1 {
            return field.declare_product(&format!("{name}_next"), factor, fold.digit, word);
        }
        let (digit, part) = (format!("{factor}_digit"), format!("{name}_part"));
        let top = spell::slice(
            factor,
            fold.factor_bits(),
            fold.factor_bits() - fold.digit,
            fold.digit,
        );
        [
            format!("wire {}{digit} = {top};", spell::range(fold.digit)),
            field.declare_product(&part, &digit, fold.digit, word),
            field.declare(
                &format!("{name}_moved"),
                &[field.times(name, fold.digit as i64)],
            ),
            format!(
                "wire {}{name}_next = (tick[0] ? {} : {name}_moved) ^ {part};",
                spell::range(fold.bits),
                self.constant(0)
            ),
        ]
        .join("\n")
    }

    /// The locator as it lies in `present` at the end, its highest term first.
    fn locator(&self) -> String {
        let Folding { errors, bits, .. } = self.fold;
        let term = |power: usize| {
            let cell = power / 2 + (1 - power % 2) * errors.div_ceil(2);
            spell::slice(
                "present",
                usize::MAX,
                (self.fold.cells() - 2 - errors + cell) * bits,
                bits,
            )
        };
        spell::concat((0..=errors).rev().map(term))
    }
}

pub fn module(name: String, fold: Folding, roots: &Roots, field: &Residues) -> Module {
    let Folding {
        errors,
        bits,
        digit,
        ..
    } = fold;
    let body = Solver {
        fold,
        field,
        count_bits: bits_for(errors),
    };
    let mut ports = vec![
        input("clk", 1, "rising edge"),
        input("advance", 1, "clock enable"),
        input("clearing", 1, "drop the block; no start in the next tick"),
        input("start", 1, "take the syndromes"),
        input(
            "syndromes",
            (2 * errors - 1) * bits,
            "S1 at the bottom, then S2, S3, ...",
        ),
        output("done", 1, "the results are valid for this tick"),
        output(
            "locator",
            (errors + 1) * bits,
            "the constant term at the bottom",
        ),
        output("degree", body.count_bits, "how many roots it must have"),
        output(
            "too_many",
            1,
            format!("there are more than {errors} errors"),
        ),
    ];
    if fold.ticks_a_step() > 1 {
        ports.insert(2, input("advance_next", 1, "the enable of the next clock"));
    }
    let method = format!(
        "{errors} passes of the inversion-free Berlekamp-Massey algorithm, which skips every second step for a binary \
         code. A pass updates the discrepancies to come and the locator, one coefficient at a time."
    );
    let timing = format!(
        "{} a tick through each of two multipliers, latency {}",
        counted(digit, "bit"),
        fold.ticks()
    );
    Module::new(name, "key-equation solver", ports, &body)
        .note("field", format!("GF(2^{bits}) modulo {}", roots.polynomial))
        .note("method", method)
        .note("timing", timing)
}
