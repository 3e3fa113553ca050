//! The sizes and constants that the parts of a Reed-Solomon decoder agree on.
//!
//! Small powers of the field's generator take few gates, and two choices keep the constants small:
//!
//! - The roots of g(x) are counted from the last to the first, and b is the step in that direction.
//!   Forney's formula has the power of z that follows the roots, which is then near 0, not n - k.
//! - The symbol of a word that arrives `i`th has the locator b^(c-i), where c is the middle lane.
//!   The search thus starts at the coefficients themselves, however far the code is shortened.

use codes_core::Symbol;

use crate::format::options::Optimize;
use crate::logic::field::Arithmetic;
use crate::rtl::spell::bits_for;

/// Up to this many lanes, adding them or counting their roots needs no pipeline stage.
const MOST_LANES_WITHOUT_STAGE: usize = 4;
/// The lanes whose roots one stage can count.
const MOST_LANES_A_STAGE: usize = 16;

pub struct Plan {
    pub gf: Arithmetic,
    /// n - k. All of them enter the key equation, which makes the verdict exact at any t.
    pub syndromes: usize,
    /// The most errors to correct, erasures aside.
    pub corrects: usize,
    pub erasures: bool,
    /// The symbols of one word in a beat.
    pub lanes: usize,
    /// The beats that hold a part of one word.
    pub beats: usize,
    /// The lanes of a word's last beat that lie beyond it.
    pub padding: usize,
    /// The words side by side in a beat. Each has its own syndrome and search unit.
    pub units: usize,
    /// The words that take turns in one unit.
    pub depth: usize,
    pub optimize: Optimize,
    pub lut_inputs: usize,
    /// The power of b that is root 0.
    pub first_root: i64,
    /// b.
    pub step: Symbol,
}

impl Plan {
    /// The highest degree of a locator that is searched.
    pub fn degree(&self) -> usize {
        if self.erasures {
            self.syndromes
        } else {
            self.corrects
        }
    }

    pub fn block_beats(&self) -> usize {
        self.beats * self.depth
    }

    /// Whether a beat is one symbol, and a block one word.
    pub fn is_serial(&self) -> bool {
        self.lanes * self.units * self.depth == 1
    }

    /// b to this power.
    pub fn power(&self, exponent: i64) -> Symbol {
        self.gf.field().pow(self.step, exponent)
    }

    /// The power of b that is root `index` of g(x), counted on past the last one.
    pub fn root(&self, index: usize) -> i64 {
        self.first_root + index as i64
    }

    /// The order of the roots, for the RTL's comments.
    pub fn roots(&self) -> String {
        format!(
            "root j is b^({}) with b = {}, from the last root of g(x) down to the first",
            j_plus(self.first_root),
            self.gf.constant(self.step)
        )
    }

    pub fn middle_lane(&self) -> usize {
        self.lanes / 2
    }

    /// How many symbols after the middle lane each lane comes, from the bottom of a beat up.
    pub fn offsets(&self) -> impl Iterator<Item = i64> {
        let middle = self.middle_lane() as i64;
        (0..self.lanes as i64).rev().map(move |lane| lane - middle)
    }

    /// The symbols from a word's first beat to its last.
    pub fn span(&self) -> i64 {
        (self.lanes * (self.beats - 1)) as i64
    }

    /// b^-span to this power. Sum j takes the jth, which counts locators from the first beat.
    pub fn weight(&self, exponent: usize) -> Symbol {
        self.power(-self.span() * exponent as i64)
    }

    /// The factor that the weights leave on every syndrome, and so on the evaluator.
    pub fn surplus(&self, pivot: usize) -> Symbol {
        self.power(self.span() * self.root(pivot))
    }

    /// The width of a count of roots.
    pub fn root_bits(&self) -> usize {
        bits_for(self.degree())
    }

    /// Whether a shared factor is registered as its multiples. That shortens the product, at a
    /// cost in flip-flops which only counts where each takes up a logic cell.
    pub fn registers_multiples(&self) -> bool {
        self.optimize == Optimize::Speed || self.lut_inputs > 4
    }

    /// The registers between a beat and the sums that it is added to.
    pub fn intake_stages(&self) -> usize {
        match self.optimize {
            _ if self.lanes == 1 => 0,
            _ if self.erasures => 2,
            _ if self.beats == 1 && self.lanes <= self.terms_a_sum() => 0,
            Optimize::Area => usize::from(self.lanes > MOST_LANES_WITHOUT_STAGE),
            Optimize::Latency => 0,
            Optimize::Speed => 1,
        }
    }

    /// The stages that the search has beyond those it cannot do without.
    pub fn search_stages(&self) -> usize {
        let passed = |lanes| usize::from(self.lanes > lanes);
        passed(MOST_LANES_A_STAGE)
            + match self.optimize {
                Optimize::Area => passed(MOST_LANES_WITHOUT_STAGE),
                Optimize::Latency => 0,
                Optimize::Speed => 1,
            }
    }

    /// How many symbols, each times a constant, one stage adds up.
    fn terms_a_sum(&self) -> usize {
        let levels = if self.optimize == Optimize::Speed {
            2
        } else {
            3
        };
        let inputs = self.lut_inputs.pow(levels);
        match self.lanes {
            1 => inputs,
            // Up to two thirds of a symbol's bits reach each bit of its product with a constant.
            _ => (3 * inputs / (2 * self.gf.bits())).max(2),
        }
    }

    /// Cuts `terms` evenly into at least `least` parts, each of which one stage can add up.
    pub fn parts<'a, T>(&self, terms: &'a [T], least: usize) -> std::slice::Chunks<'a, T> {
        let parts = terms.len().div_ceil(self.terms_a_sum()).max(least);
        terms.chunks(terms.len().div_ceil(parts))
    }
}

pub fn j_plus(offset: i64) -> String {
    match offset {
        ..0 => format!("j - {}", -offset),
        0 => "j".to_owned(),
        1.. => format!("j + {offset}"),
    }
}
