//! Machine words behind a vector, kept off the heap while they are few.

use std::ops::{Deref, DerefMut};

const INLINE: usize = 4;

#[derive(Clone)]
pub(crate) enum Limbs {
    Inline { count: u8, words: [u64; INLINE] },
    Heap(Box<[u64]>),
}

impl Limbs {
    #[inline]
    pub fn zeros(count: usize) -> Self {
        if count <= INLINE {
            Self::Inline {
                count: count as u8,
                words: [0; INLINE],
            }
        } else {
            Self::Heap(vec![0; count].into())
        }
    }

    /// XORs equally many limbs on. The unused inline words are zero, so they need no loop bound.
    #[inline]
    pub fn xor(&mut self, other: &Self) {
        match (self, other) {
            (Self::Inline { words, .. }, Self::Inline { words: more, .. }) => {
                *words = std::array::from_fn(|index| words[index] ^ more[index]);
            }
            (limbs, other) => xor_shifted(limbs, other, 0),
        }
    }
}

impl Deref for Limbs {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Inline { count, words } => &words[..usize::from(*count).min(INLINE)],
            Self::Heap(words) => words,
        }
    }
}

impl DerefMut for Limbs {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Inline { count, words } => &mut words[..usize::from(*count).min(INLINE)],
            Self::Heap(words) => words,
        }
    }
}

/// The 64 bits from bit `start` upwards, with zeros past the end.
#[inline]
pub(crate) fn window(limbs: &[u64], start: usize) -> u64 {
    let limb = |index: usize| u128::from(limbs.get(index).copied().unwrap_or(0));
    ((limb(start / 64 + 1) << 64 | limb(start / 64)) >> (start % 64)) as u64
}

/// XORs `source`, moved up by `shift` bits, onto `target`. What passes the end is dropped.
#[inline]
pub(crate) fn xor_shifted(target: &mut [u64], source: &[u64], shift: usize) {
    let (Some(target), Some(&last)) = (target.get_mut(shift / 64..), source.last()) else {
        return;
    };
    let up = shift % 64;
    if up == 0 {
        target.iter_mut().zip(source).for_each(|(t, s)| *t ^= s);
        return;
    }
    let Some((first, rest)) = target.split_first_mut() else {
        return;
    };
    *first ^= source[0] << up;
    for ((limb, low), high) in rest.iter_mut().zip(source).zip(&source[1..]) {
        *limb ^= high << up | low >> (64 - up);
    }
    if let Some(limb) = rest.get_mut(source.len() - 1) {
        *limb ^= last >> (64 - up);
    }
}
