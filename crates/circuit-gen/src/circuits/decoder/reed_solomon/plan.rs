//! The sizes and constants that the parts of a Reed-Solomon decoder agree on.
//!
//! With b the step between the roots of g(x), the symbol that arrives `i`th has the locator
//! b^-i. The search thus starts at 1 and steps by b, however far the code is shortened.

use codes_core::Symbol;

use crate::circuits::job::Job;
use crate::logic::field::Arithmetic;
use crate::rtl::spell::bits_for;

pub struct Plan {
    pub gf: Arithmetic,
    pub length: usize,
    /// n - k. All of them enter the key equation, which makes the verdict exact at any t.
    pub syndromes: usize,
    /// The most errors to correct, erasures aside.
    pub corrects: usize,
    pub erasures: bool,
    /// The highest degree of a locator that is searched.
    pub degree: usize,
    /// The coefficients that the key equation updates in one clock.
    pub lanes: usize,
    /// The clocks of one pass over all coefficients.
    pub fold: usize,
    first_root: i64,
    step: Symbol,
}

impl Plan {
    pub fn new(job: Job, gf: Arithmetic, corrects: usize, (first_root, step): (i64, i64)) -> Self {
        let length = job.code().n();
        let syndromes = length - job.code().k();
        let degree = job.most_errors();
        let coefficients = syndromes + degree + 1;
        // A block's time holds one clock to load, and a pass for each syndrome.
        let lanes = coefficients.div_ceil((length - 1) / syndromes);
        Self {
            length,
            syndromes,
            corrects,
            erasures: job.options.erasures,
            degree,
            lanes,
            fold: coefficients.div_ceil(lanes),
            first_root,
            step: gf.field().alpha_pow(step),
            gf,
        }
    }

    /// b to this power.
    pub fn power(&self, exponent: i64) -> Symbol {
        self.gf.field().pow(self.step, exponent)
    }

    /// Root `index` of g(x), counted on past the last one.
    pub fn root(&self, index: usize) -> Symbol {
        self.power(self.first_root + index as i64)
    }

    /// The width of a count of roots.
    pub fn root_bits(&self) -> usize {
        bits_for(self.degree)
    }
}
