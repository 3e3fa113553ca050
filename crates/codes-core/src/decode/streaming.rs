//! What a streaming decoder sends for an uncorrectable word. It corrects symbols on their way out,
//! before it knows the verdict, so the data depends on its architecture.

use crate::code::analysis::RootRun;
use crate::code::locator::Locator;
use crate::code::with_parity;
use crate::error::{Error, Result};
use crate::{Code, Correction, Decoder, Field, Poly, Vector};

/// How a decoder treats the word. For an extended code, every rule but `Unchanged` acts on the word
/// without its parity bit and then recomputes that bit.
#[derive(Clone, Debug)]
pub enum Rule {
    /// The received word.
    Unchanged,
    /// Corrected if it is correctable without its parity bit.
    Inner,
    /// At each beat, if the syndrome is that of a correctable pattern within the n positions from
    /// the beat's first downwards, the part of it within the beat and the word is corrected.
    Window {
        /// Symbols a beat.
        width: usize,
    },
    /// If Berlekamp-Massey's register is no longer than the decoder may correct, every root of the
    /// locator within the word is corrected.
    Locator {
        /// The syndromes are the word at b, b^2, .., b^2t for a root b of this binary polynomial.
        /// `None` takes all n - k syndromes of a Reed-Solomon code.
        root_polynomial: Option<Poly>,
    },
}

/// Reproduces the data of failed blocks.
pub struct FailedBlock {
    code: Code,
    method: Method,
}

enum Method {
    Unchanged,
    Inner(Decoder),
    Window(Decoder, usize),
    Locator(RootRun, usize),
}

impl FailedBlock {
    /// Refuses a rule that does not apply to the code.
    pub fn new(code: &Code, correction: Correction, rule: Rule) -> Result<Self> {
        let inner = code.inner();
        let misfit = || {
            let message = "the rule for failed blocks does not apply to this code";
            Error::new(message, "generate the core again")
        };
        let is_polynomial = inner.generator_polynomial().is_some();
        // The window of a cyclic code holds the same patterns at every beat.
        let is_steady =
            matches!(correction, Correction::Errors(_)) && inner.cyclic_generator().is_some();
        let method = match (rule, correction) {
            (Rule::Unchanged, _) => Method::Unchanged,
            (Rule::Inner, _) => Method::Inner(Decoder::new(inner, correction)?),
            (Rule::Window { .. }, _) if is_steady => {
                Method::Inner(Decoder::new(inner, correction)?)
            }
            (Rule::Window { width: width @ 1.. }, _) if is_polynomial => {
                Method::Window(Decoder::new(inner, correction)?, width)
            }
            (Rule::Locator { root_polynomial }, Correction::Errors(t)) if is_polynomial => {
                let run = match root_polynomial {
                    Some(polynomial) => narrow_sense_run(inner, &polynomial, t),
                    None => inner.root_run().cloned(),
                };
                Method::Locator(run.ok_or_else(misfit)?, t)
            }
            _ => return Err(misfit()),
        };
        let code = code.clone();
        Ok(Self { code, method })
    }

    /// The same for a decoder that takes the syndromes from the last root to the first. Its locator
    /// differs on some uncorrectable words. Only [`Rule::Locator`] is affected.
    #[must_use]
    pub fn descending(mut self) -> Self {
        if let Method::Locator(run, _) = &mut self.method {
            let period = run.field.order() as usize - 1;
            run.first = (run.first + run.count.saturating_sub(1) * run.step) % period;
            run.step = (period - run.step % period) % period;
        }
        self
    }

    /// The n symbols that go out for `word`, with the symbols at `erased` marked as erasures.
    pub fn data(&self, word: &Vector, erased: &[usize]) -> Vector {
        let code = self.code.inner();
        let mut data = word.slice(word.len() - code.n()..word.len());
        match &self.method {
            Method::Unchanged => return word.clone(),
            Method::Inner(decoder) => {
                if let Some(errors) = decoder.locate(&data) {
                    data = &data - &errors;
                }
            }
            Method::Window(decoder, width) => slide_window(code, decoder, *width, &mut data),
            Method::Locator(run, t) => correct_roots(code, run, *t, erased, &mut data),
        }
        match self.code.is_extended() {
            true => with_parity(&data),
            false => data,
        }
    }
}

fn narrow_sense_run(code: &Code, polynomial: &Poly, t: usize) -> Option<RootRun> {
    let order = 1u32.checked_shl(polynomial.top() as u32)?;
    let field = Field::with_polynomial(order, polynomial).ok()?;
    let step = field.log(if field.is_binary() { 1 } else { 2 })?;
    code.field().is_binary().then(|| RootRun {
        field,
        embedding: vec![0, 1],
        first: step,
        step,
        count: 2 * t,
    })
}

fn correct_roots(code: &Code, run: &RootRun, t: usize, erased: &[usize], data: &mut Vector) {
    let Some(locator) = Locator::solve(run, &code.syndrome(data), t, erased, code.n()) else {
        return;
    };
    if code.field().is_binary() {
        (locator.roots(code.n()).into_iter()).for_each(|position| data.add_at(position, 1));
        return;
    }
    for (position, value) in locator.terms(code.n()) {
        data.add_at(position, code.field().neg(value));
    }
}

fn slide_window(code: &Code, decoder: &Decoder, width: usize, data: &mut Vector) {
    let n = code.n();
    let generator = code.generator_polynomial().expect("a polynomial code");
    // The syndrome times x^sent, which puts the beat's first position at n - 1.
    let mut syndrome = code.syndrome(data);
    for sent in (0..n).step_by(width) {
        if let Some(errors) = decoder.locate(&syndrome.slice(0..n)) {
            let beat = n.saturating_sub(width).max(sent);
            let part = Vector::zeros(code.field(), beat).concat(&errors.slice(beat..n));
            syndrome = &syndrome - &code.syndrome(&part);
            *data = &*data - &part.slice(sent..sent + n);
        }
        if syndrome.is_zero() {
            return;
        }
        (0..width).for_each(|_| syndrome = generator.shift_up(&syndrome));
    }
}
