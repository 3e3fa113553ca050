//! Words over a field. This is the only place where binary and other symbols are stored differently.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Range, Sub};

use crate::algebra::limbs::{Limbs, window, xor_shifted};
use crate::error::{Error, Result};
use crate::{Field, Symbol};

/// A word of fixed length. Position i is the coefficient of x^i.
///
/// Binary vectors are packed 64 positions to a machine word, and up to 256 positions need no
/// allocation. A position out of range, or arithmetic between different lengths, panics.
///
/// ```
/// use codes_core::{Field, Vector};
///
/// let ternary = Field::new(3)?;
/// let a = Vector::from_symbols(&ternary, &[1, 0, 1, 1])?;
/// let b = Vector::from_symbols(&ternary, &[0, 1, 1, 2])?;
/// assert_eq!((&a + &b).to_string(), "1120");
/// assert_eq!((&a - &b).weight(), 3);
/// # Ok::<(), codes_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Vector {
    field: Field,
    len: usize,
    /// Bits past the last symbol are zero.
    limbs: Limbs,
}

/// log2 of the bits that store one symbol.
#[inline]
fn lane_log(field: &Field) -> usize {
    if field.is_binary() { 0 } else { 4 }
}

impl Vector {
    /// The zero word.
    #[inline]
    pub fn zeros(field: &Field, len: usize) -> Self {
        Self {
            field: field.clone(),
            len,
            limbs: Limbs::zeros((len << lane_log(field)).div_ceil(64)),
        }
    }

    /// The word with a single 1, at `position`.
    pub fn unit(field: &Field, len: usize, position: usize) -> Self {
        let mut unit = Self::zeros(field, len);
        unit.set(position, 1);
        unit
    }

    /// The word with these symbols, position 0 first. Refuses a symbol outside the field.
    pub fn from_symbols(field: &Field, symbols: &[Symbol]) -> Result<Self> {
        match symbols.iter().position(|&s| u32::from(s) >= field.order()) {
            None => Ok(Self::from_fn(field, symbols.len(), |i| symbols[i])),
            Some(i) => Err(Error::new(
                format!(
                    "the symbol {} at position {i} is not in {field}",
                    symbols[i]
                ),
                format!("the symbols of {field} are 0 to {}", field.order() - 1),
            )),
        }
    }

    /// The binary word whose position i is bit i % 64 of limb i / 64. Missing limbs count as zero
    /// and surplus bits are dropped.
    #[inline]
    pub fn from_limbs(len: usize, limbs: &[u64]) -> Self {
        let mut word = Self::zeros(&Field::binary(), len);
        xor_shifted(&mut word.limbs, limbs, 0);
        word.clear_padding();
        word
    }

    pub(crate) fn from_fn(field: &Field, len: usize, mut f: impl FnMut(usize) -> Symbol) -> Self {
        let mut word = Self::zeros(field, len);
        (0..len).for_each(|position| word.set(position, f(position)));
        word
    }

    /// The base-q digits of `number`, least significant first.
    pub(crate) fn from_digits(field: &Field, len: usize, mut number: u64) -> Self {
        let q = u64::from(field.order());
        Self::from_fn(field, len, |_| {
            let digit = number % q;
            number /= q;
            digit as Symbol
        })
    }

    /// The inverse of `from_digits`, for a word short enough.
    #[inline]
    pub(crate) fn to_digits(&self) -> u64 {
        if self.field.is_binary() {
            return window(&self.limbs, 0);
        }
        let q = u64::from(self.field.order());
        self.iter().rfold(0, |sum, s| sum * q + u64::from(s))
    }

    /// The packed bits, as [`from_limbs`](Self::from_limbs) takes them.
    ///
    /// # Panics
    /// If the word is not binary.
    #[inline]
    pub fn limbs(&self) -> &[u64] {
        assert!(self.field.is_binary(), "only binary words have limbs");
        &self.limbs
    }

    /// The field of the symbols.
    #[inline]
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The number of positions.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no positions.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The symbol at `position`.
    #[inline]
    pub fn get(&self, position: usize) -> Symbol {
        assert!(position < self.len, "position out of range");
        if self.field.is_binary() {
            (self.limbs[position / 64] >> (position % 64) & 1) as Symbol
        } else {
            (self.limbs[position / 4] >> (position % 4 * 16)) as Symbol
        }
    }

    /// Replaces the symbol at `position`.
    ///
    /// # Panics
    /// If the symbol is not in the field.
    #[inline]
    pub fn set(&mut self, position: usize, symbol: Symbol) {
        assert!(u32::from(symbol) < self.field.order(), "not in the field");
        let change = u64::from(self.get(position) ^ symbol);
        let bit = position << lane_log(&self.field);
        self.limbs[bit / 64] ^= change << (bit % 64);
    }

    #[inline]
    pub(crate) fn add_at(&mut self, position: usize, symbol: Symbol) {
        self.set(position, self.field.add(self.get(position), symbol));
    }

    /// The symbols, position 0 first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + Clone {
        (0..self.len).map(|position| self.get(position))
    }

    /// The positions that are not zero, in rising order.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        let lane_log = lane_log(&self.field);
        self.occupied().enumerate().flat_map(move |(index, bits)| {
            let rest = |&bits: &u64| Some(bits & (bits - 1)).filter(|&rest| rest != 0);
            std::iter::successors(Some(bits).filter(|&bits| bits != 0), rest)
                .map(move |bits| (index * 64 + bits.trailing_zeros() as usize) >> lane_log)
        })
    }

    /// The limbs, reduced to one set bit for each non-zero symbol.
    #[inline]
    fn occupied(&self) -> impl Iterator<Item = u64> {
        const LOW: u64 = 0x7FFF_7FFF_7FFF_7FFF;
        let low = if self.field.is_binary() { 0 } else { LOW };
        (self.limbs.iter()).map(move |&limb| (((limb & low) + low) | limb) & !low)
    }

    /// The Hamming weight.
    #[inline]
    pub fn weight(&self) -> usize {
        match (&*self.limbs, self.field.is_binary()) {
            ([only], true) => only.count_ones() as usize,
            _ => self.occupied().map(|b| b.count_ones() as usize).sum(),
        }
    }

    /// Whether every symbol is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.limbs.iter().all(|&limb| limb == 0)
    }

    /// The highest position that is not zero.
    #[inline]
    pub(crate) fn highest(&self) -> Option<usize> {
        let index = self.limbs.iter().rposition(|&limb| limb != 0)?;
        Some((index * 64 + self.limbs[index].ilog2() as usize) >> lane_log(&self.field))
    }

    /// Adds `factor` times `other`.
    #[inline]
    pub fn add_scaled(&mut self, other: &Self, factor: Symbol) {
        assert_eq!(self.len, other.len, "the lengths differ");
        if factor == 1 && self.field.is_binary() && other.field.is_binary() {
            self.limbs.xor(&other.limbs);
        } else {
            self.add_shifted(other, factor, 0);
        }
    }

    /// Adds `factor` times `other`, moved up by `shift` positions. What passes the end is dropped.
    pub(crate) fn add_shifted(&mut self, other: &Self, factor: Symbol, shift: usize) {
        assert!(self.field.order() == other.field.order(), "fields differ");
        match factor {
            0 => return,
            1 if self.field.characteristic() == 2 => {
                xor_shifted(
                    &mut self.limbs,
                    &other.limbs,
                    shift << lane_log(&self.field),
                );
            }
            _ => self.add_symbols(other, factor, shift),
        }
        self.clear_padding();
    }

    fn add_symbols(&mut self, other: &Self, factor: Symbol, shift: usize) {
        assert!(u32::from(factor) < self.field.order(), "not in the field");
        let (field, target, source) = (&self.field, &mut *self.limbs, &*other.limbs);
        for (from, to) in (0..other.len).zip(shift..self.len) {
            let term = field.mul((source[from / 4] >> (from % 4 * 16)) as Symbol, factor);
            let old = (target[to / 4] >> (to % 4 * 16)) as Symbol;
            target[to / 4] ^= u64::from(old ^ field.add(old, term)) << (to % 4 * 16);
        }
    }

    #[inline]
    fn clear_padding(&mut self) {
        let used = (self.len << lane_log(&self.field)) % 64;
        if let (1.., Some(last)) = (used, self.limbs.last_mut()) {
            *last &= (1 << used) - 1;
        }
    }

    /// The positions in `range` as a word of their own. Positions past the end are zero.
    #[inline]
    pub fn slice(&self, range: Range<usize>) -> Self {
        let mut part = Self::zeros(&self.field, range.len());
        let start = range.start << lane_log(&self.field);
        for (index, limb) in part.limbs.iter_mut().enumerate() {
            *limb = window(&self.limbs, start + 64 * index);
        }
        part.clear_padding();
        part
    }

    /// This word in the low positions, followed by `high`.
    #[inline]
    pub fn concat(&self, high: &Self) -> Self {
        let mut joined = self.slice(0..self.len + high.len);
        let shift = self.len << lane_log(&self.field);
        assert!(self.field.order() == high.field.order(), "fields differ");
        xor_shifted(&mut joined.limbs, &high.limbs, shift);
        joined
    }

    pub(crate) fn scaled(&self, factor: Symbol) -> Self {
        let mut product = Self::zeros(&self.field, self.len);
        product.add_scaled(self, factor);
        product
    }

    pub(crate) fn reversed(&self) -> Self {
        Self::from_fn(&self.field, self.len, |i| self.get(self.len - 1 - i))
    }

    pub(crate) fn gather(&self, positions: &[usize]) -> Self {
        Self::from_fn(&self.field, positions.len(), |i| self.get(positions[i]))
    }

    /// Moved cyclically up by `places`, which is at most the length.
    pub(crate) fn rotated(&self, places: usize) -> Self {
        let cut = self.len - places;
        self.slice(cut..self.len).concat(&self.slice(0..cut))
    }

    /// The inner product.
    #[inline]
    pub fn dot(&self, other: &Self) -> Symbol {
        assert_eq!(self.len, other.len, "the lengths differ");
        let field = &self.field;
        if field.is_binary() {
            let pairs = self.limbs.iter().zip(other.limbs.iter());
            return (pairs.fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() & 1) as Symbol;
        }
        let pairs = self.iter().zip(other.iter());
        pairs.fold(0, |sum, (a, b)| field.add(sum, field.mul(a, b)))
    }

    /// Machine words of storage: what one addition costs in the binary case.
    pub(crate) fn cost(field: &Field, len: usize) -> f64 {
        if field.is_binary() {
            len.div_ceil(64).max(1) as f64
        } else {
            (2 * len) as f64
        }
    }
}

impl Add for &Vector {
    type Output = Vector;

    #[inline]
    fn add(self, other: Self) -> Vector {
        let mut sum = self.clone();
        sum.add_scaled(other, 1);
        sum
    }
}

impl Sub for &Vector {
    type Output = Vector;

    #[inline]
    fn sub(self, other: Self) -> Vector {
        let mut difference = self.clone();
        difference.add_scaled(other, self.field.neg(1));
        difference
    }
}

impl PartialEq for Vector {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len && self.limbs.iter().eq(&*other.limbs) && self.field == other.field
    }
}

impl Eq for Vector {}

impl Hash for Vector {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.len as u64);
        self.limbs.iter().for_each(|&limb| state.write_u64(limb));
    }
}

/// Position 0 first, with commas between the symbols of a field of more than ten.
impl fmt::Display for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = if self.field.order() > 10 { "," } else { "" };
        let symbols: Vec<String> = self.iter().map(|symbol| symbol.to_string()).collect();
        f.pad(&symbols.join(separator))
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}] over {}", self.field)
    }
}
