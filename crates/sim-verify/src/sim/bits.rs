//! Strings of bits, in which the values of a port travel to and from the harness.

/// Bit 0 of the first word comes first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bits {
    words: Vec<u64>,
    len: usize,
}

/// The `count` bits of `words` from `offset` up, 1 to 64 of them. Bits past the end are zero.
#[inline]
pub fn bits_at(words: &[u64], offset: usize, count: usize) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    let pair = word(offset / 64) | word(offset / 64 + 1) << 64;
    (pair >> (offset % 64)) as u64 & u64::MAX >> (64 - count)
}

impl Bits {
    pub fn from_words(words: Vec<u64>) -> Self {
        let len = 64 * words.len();
        Self { words, len }
    }

    pub fn count(&self) -> usize {
        self.len
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// Appends the lowest `count` bits of `value`, 1 to 64 of them.
    #[inline]
    pub fn push(&mut self, value: u64, count: usize) {
        let value = value & u64::MAX >> (64 - count);
        let used = self.len % 64;
        match self.words.last_mut() {
            Some(last) if used > 0 => {
                *last |= value << used;
                if used + count > 64 {
                    self.words.push(value >> (64 - used));
                }
            }
            _ => self.words.push(value),
        }
        self.len += count;
    }

    #[inline]
    pub fn push_flag(&mut self, flag: bool) {
        self.push(flag.into(), 1);
    }

    /// Appends `count` bits of `words`, from `offset` up.
    #[inline]
    pub fn push_range(&mut self, words: &[u64], offset: usize, count: usize) {
        let mut done = 0;
        while done < count {
            let part = (count - done).min(64);
            self.push(bits_at(words, offset + done, part), part);
            done += part;
        }
    }

    /// Appends `count` bits that `source` gives 64 at a time.
    #[inline]
    pub fn fill(&mut self, mut count: usize, mut source: impl FnMut() -> u64) {
        while count > 0 {
            let part = count.min(64);
            self.push(source(), part);
            count -= part;
        }
    }

    #[inline]
    pub fn get(&self, offset: usize, count: usize) -> u64 {
        bits_at(&self.words, offset, count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_come_back_across_word_boundaries() {
        let value = |count: usize| 0xDEAD_BEEF_0BAD_F00D_u64.rotate_left(count as u32);
        let mut bits = Bits::default();
        (1..=64).for_each(|count| bits.push(value(count), count));
        for count in 1..=64 {
            let kept = value(count) << (64 - count) >> (64 - count);
            assert_eq!(bits.get(count * (count - 1) / 2, count), kept);
        }
    }
}
