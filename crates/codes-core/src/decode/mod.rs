//! Reference decoders.

mod burst;
mod cosets;
mod information_set;
mod majority;
pub mod streaming;
mod table;

use std::fmt;

pub use cosets::CosetTable;
use information_set::InformationSet;
use majority::Majority;
use table::SyndromeTable;

use crate::code::analysis::RootRun;
use crate::code::locator::locate_errors;
use crate::code::{Family, with_parity};
use crate::error::{Error, Result};
use crate::patterns::{count_up_to, size};
use crate::{Code, Vector};

/// Up to this many patterns, a table of them all is both quick to build and the fastest decoder.
const SMALL_TABLE: f64 = (1 << 16) as f64;

/// The most candidates that a decoder may try for one word.
const MAX_CANDIDATES: f64 = (1 << 28) as f64;

/// The most codewords among which a complete decoder looks for the nearest.
const MAX_CODEWORDS: f64 = (1 << 20) as f64;

/// The error patterns that a decoder corrects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Correction {
    /// Up to this many wrong symbols. 0 only detects.
    Errors(usize),
    /// One burst of up to this many positions, which does not wrap round the end of the word.
    Burst(usize),
}

/// A corrected word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// The codeword.
    pub codeword: Vector,
    /// The number of symbols that changed.
    pub errors: usize,
}

/// Corrects received words. Its verdict is exact: it gives a codeword when, and only when, one of
/// the patterns it was asked to correct explains the word.
///
/// ```
/// use codes_core::{Code, Correction, Decoder, Vector};
///
/// let code = Code::bch(15, 7, None)?;
/// let decoder = Decoder::new(&code, Correction::Errors(2))?;
/// let decoded = decoder.decode(&Vector::from_limbs(15, &[0x1D1 ^ 0x4002])).unwrap();
/// assert_eq!((decoded.codeword.limbs()[0], decoded.errors), (0x1D1, 2));
/// assert_eq!(decoder.decode(&Vector::from_limbs(15, &[0b1011])), None);
/// # Ok::<(), codes_core::Error>(())
/// ```
pub struct Decoder {
    /// Without a parity bit, unless the decoder is complete.
    code: Code,
    has_parity_bit: bool,
    correction: Correction,
    method: Method,
}

enum Method {
    Detect,
    Table(SyndromeTable),
    Algebraic(RootRun, usize),
    Majority(Majority),
    InformationSet(InformationSet),
    BurstTrapping(usize),
    BurstWindows(burst::Windows),
    CosetLeaders(CosetTable),
    NearestCodeword,
}

impl Decoder {
    /// Refuses more than [`Code::corrects`] or [`Code::burst_capability`] allow.
    pub fn new(code: &Code, correction: Correction) -> Result<Self> {
        check_correction(code, correction)?;
        let inner = match code.inner().family() {
            Family::ReedMuller { .. } => code.inner(),
            _ => code.inner().as_polynomial().unwrap_or(code.inner()),
        };
        let is_polynomial = inner.generator_polynomial().is_some();
        let method = match correction {
            Correction::Errors(t) => method_for_errors(inner, t)?,
            Correction::Burst(0) => Method::Detect,
            Correction::Burst(length) if is_polynomial => Method::BurstTrapping(length),
            Correction::Burst(length) => Method::BurstWindows(burst::Windows::new(inner, length)),
        };
        Ok(Self {
            code: inner.clone(),
            has_parity_bit: code.is_extended(),
            correction,
            method,
        })
    }

    /// A decoder that always gives a nearest codeword. Of several, it takes the one whose error
    /// pattern is the leader in the [`CosetTable`]. Refuses a code with more than 2^20 codewords
    /// and more than 2^20 cosets.
    pub fn complete(code: &Code) -> Result<Self> {
        let method =
            if code.k() < code.redundancy() && size(code.field(), code.k()) <= MAX_CODEWORDS {
                Method::NearestCodeword
            } else {
                Method::CosetLeaders(CosetTable::new(code)?)
            };
        Ok(Self {
            code: code.clone(),
            has_parity_bit: false,
            correction: Correction::Errors(code.n()),
            method,
        })
    }

    /// The corrected word, or `None` where it is uncorrectable.
    pub fn decode(&self, word: &Vector) -> Option<Decoded> {
        if !self.has_parity_bit {
            return Some(corrected(word, &self.locate(word)?));
        }
        let inner = word.slice(1..word.len());
        let errors = word - &with_parity(&(&inner - &self.locate(&inner)?));
        let fits = match self.correction {
            Correction::Errors(t) => errors.weight() <= t,
            Correction::Burst(length) => burst::length(&errors) <= length,
        };
        fits.then(|| corrected(word, &errors))
    }

    /// Decodes a Reed-Solomon word in which the symbols at the f positions `erased` are unreliable.
    /// It corrects e further errors where 2e + f <= n - k and e is within the decoder's limit.
    ///
    /// # Panics
    /// If there are erasures, and this is not a Reed-Solomon decoder for [`Correction::Errors`].
    pub fn decode_with_erasures(&self, word: &Vector, erased: &[usize]) -> Option<Decoded> {
        if erased.is_empty() {
            return self.decode(word);
        }
        let (Method::Algebraic(run, t), Some(_)) = (&self.method, self.code.reed_solomon_roots())
        else {
            panic!("only a Reed-Solomon decoder takes erasures");
        };
        let errors = locate_errors(&self.code, run, word, *t, erased)?;
        Some(corrected(word, &errors))
    }

    /// The error pattern in a word of `self.code`.
    #[inline]
    fn locate(&self, word: &Vector) -> Option<Vector> {
        let code = &self.code;
        assert_eq!(word.len(), code.n(), "a word has n symbols");
        match &self.method {
            Method::Detect => {
                (code.syndrome(word).is_zero()).then(|| Vector::zeros(code.field(), code.n()))
            }
            Method::Table(table) => table.locate(&code.syndrome(word)),
            Method::Algebraic(run, t) => locate_errors(code, run, word, *t, &[]),
            Method::Majority(majority) => majority.locate(word),
            Method::InformationSet(set) => set.locate(word),
            Method::BurstTrapping(length) => burst::trap(code, word, *length),
            Method::BurstWindows(windows) => windows.locate(&code.syndrome(word)),
            Method::CosetLeaders(table) => Some(table.leader(&code.syndrome(word))),
            Method::NearestCodeword => Some(cosets::leader_by_search(code, word)),
        }
    }
}

#[inline]
fn corrected(word: &Vector, errors: &Vector) -> Decoded {
    Decoded {
        codeword: word - errors,
        errors: errors.weight(),
    }
}

fn check_correction(code: &Code, correction: Correction) -> Result<()> {
    let name = format!("the ({},{}) code", code.n(), code.k());
    match correction {
        Correction::Errors(t @ 1..) if t > code.corrects() => {
            let (distance, most) = (code.distance(), code.corrects());
            let has = match distance.exact {
                true => "has distance",
                false => "is only known to have a distance of at least",
            };
            let (needed, value) = (2 * t as u128 + 1, distance.value);
            Err(Error::new(
                format!("correcting {t} takes distance {needed}, but {name} {has} {value}"),
                format!("correct at most {most}, or take a shorter or stronger code"),
            ))
        }
        Correction::Burst(length @ 1..) if length > code.burst_capability() => {
            let most = code.burst_capability();
            Err(Error::new(
                format!("{name} cannot correct every burst of length {length}"),
                format!("its longest correctable burst is {most}"),
            ))
        }
        _ => Ok(()),
    }
}

fn method_for_errors(code: &Code, t: usize) -> Result<Method> {
    let is_reed_solomon = code.reed_solomon_roots().is_some();
    if t == 0 && !is_reed_solomon {
        return Ok(Method::Detect);
    }
    if let Family::ReedMuller { order, variables } = code.family() {
        return Ok(Method::Majority(Majority::new(order, variables, t)));
    }
    if !is_reed_solomon && count_up_to(code.field(), code.n(), t) <= SMALL_TABLE {
        return Ok(Method::Table(SyndromeTable::new(code, t)));
    }
    let (by_table, by_messages) = (SyndromeTable::cost(code, t), InformationSet::cost(code, t));
    match code.root_run().filter(|run| run.count >= 2 * t) {
        Some(run) if code.k() > 1 || is_reed_solomon => Ok(Method::Algebraic(run.clone(), t)),
        _ if by_table.min(by_messages) > MAX_CANDIDATES => Err(Error::new(
            format!("this code has no structure by which {t} errors could be found in time"),
            "correct fewer errors",
        )),
        _ if by_table < by_messages => Ok(Method::Table(SyndromeTable::new(code, t))),
        _ => Ok(Method::InformationSet(InformationSet::new(code, t))),
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "decoder of {:?} in the {:?}", self.correction, self.code)
    }
}
