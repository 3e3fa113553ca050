//! How a word is laid out over the beats of `tdata`.

use circuit_gen::internal::manifest::{Options, Width};
use codes_core::{Field, Symbol, Vector};
use rand::{Rng, RngExt};

use crate::sim::bits::{Bits, bits_at};
use crate::stimulus::{Random, disguised};

#[derive(Clone, Copy, Debug)]
pub struct Packing {
    pub symbols: usize,
    /// Symbols a beat.
    pub lanes: usize,
    pub symbol_bits: usize,
    pub lsb_first: bool,
}

impl Packing {
    pub fn new(symbols: usize, field: &Field, options: &Options) -> Self {
        Self {
            symbols,
            lanes: match options.width {
                Width::Symbols(lanes) => lanes,
                Width::Full => symbols,
            },
            symbol_bits: field.symbol_bits(),
            lsb_first: options.lsb_first,
        }
    }

    /// The same for a block that ends after `symbols`.
    pub fn shortened(self, symbols: usize) -> Self {
        Self { symbols, ..self }
    }

    /// The same for a port with one bit for each symbol.
    pub fn flags(self) -> Self {
        Self {
            symbol_bits: 1,
            ..self
        }
    }

    pub fn beats(&self) -> usize {
        self.symbols.div_ceil(self.lanes)
    }

    /// The width of `tdata`.
    pub fn bits(&self) -> usize {
        self.lanes * self.symbol_bits
    }

    /// The position that each lane carries, beat after beat from lane 0 up. Spare lanes have none.
    pub fn positions(&self) -> impl Iterator<Item = Option<usize>> {
        let Self {
            symbols,
            lanes,
            lsb_first,
            ..
        } = *self;
        (0..self.beats()).flat_map(move |beat| {
            (0..lanes).map(move |lane| {
                let turn = if lsb_first { lane } else { lanes - 1 - lane };
                (symbols - 1).checked_sub(beat * lanes + turn)
            })
        })
    }

    /// Appends the beats of `word`. With `junk`, whatever the receiver must ignore is random.
    pub fn pack(&self, word: &Vector, bits: &mut Bits, mut junk: Option<&mut Random>) {
        let field = word.field();
        if field.is_binary() {
            let spare = || junk.as_mut().map_or(0, |random| random.next_u64());
            return self.pack_binary(word.limbs(), bits, spare);
        }
        for position in self.positions() {
            let symbol = match (position.map(|at| word.get(at)), &mut junk) {
                (Some(symbol), Some(random)) => disguised(symbol, field, random),
                (None, Some(random)) => random.random(),
                (symbol, None) => symbol.unwrap_or(0),
            };
            bits.push(symbol.into(), self.symbol_bits);
        }
    }

    /// The same, many bits at a time.
    fn pack_binary(&self, limbs: &[u64], bits: &mut Bits, mut spare: impl FnMut() -> u64) {
        let (lanes, mut left) = (self.lanes, self.symbols);
        let ascending = self.lsb_first || lanes == 1;
        while left > 0 {
            let count = left.min(if ascending { 64 } else { lanes });
            left -= count;
            if ascending {
                let reversed = bits_at(limbs, left, count).reverse_bits();
                bits.push(reversed >> (64 - count), count);
            } else {
                bits.fill(lanes - count, &mut spare);
                bits.push_range(limbs, left, count);
            }
        }
        if ascending {
            bits.fill(self.beats() * lanes - self.symbols, spare);
        }
    }

    /// The block that starts at beat number `beat` of `bits`.
    pub fn unpack(&self, bits: &Bits, beat: usize, field: &Field) -> Vector {
        let size = self.symbol_bits;
        let start = beat * self.bits();
        let mut word = Vector::zeros(field, self.symbols);
        for (lane, position) in self.positions().enumerate() {
            let value = bits.get(start + lane * size, size);
            if let (Some(position), 1..) = (position, value) {
                word.set(position, (value as u32 % field.order()) as Symbol);
            }
        }
        word
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;
    use crate::stimulus::random_word;

    fn packing(symbols: usize, lanes: usize, lsb_first: bool) -> Packing {
        Packing {
            symbols,
            lanes,
            symbol_bits: 1,
            lsb_first,
        }
    }

    #[test]
    fn the_first_bit_sits_at_the_top_unless_lsb_first() {
        let word = Vector::from_limbs(7, &[0b110_1001]);
        for (lsb_first, beats) in [
            (false, [0b110, 0b100, 0b100]),
            (true, [0b011, 0b001, 0b001]),
        ] {
            let mut bits = Bits::default();
            packing(7, 3, lsb_first).pack(&word, &mut bits, None);
            assert_eq!([0, 3, 6].map(|offset| bits.get(offset, 3)), beats);
        }
    }

    #[test]
    fn junk_stays_in_the_spare_lanes() {
        let (field, random) = (Field::binary(), &mut Random::seed_from_u64(1));
        for lanes in [1, 2, 7, 64, 65, 150, 400] {
            for packing in [false, true].map(|lsb_first| packing(150, lanes, lsb_first)) {
                let words = [(); 3].map(|()| random_word(&field, 150, random));
                let mut bits = Bits::default();
                for word in &words {
                    packing.pack(word, &mut bits, Some(random));
                }
                assert_eq!(
                    [0, 1, 2].map(|i| packing.unpack(&bits, i * packing.beats(), &field)),
                    words
                );
            }
        }
    }
}
