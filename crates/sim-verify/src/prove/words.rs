//! Words of symbols whose bits are formulas, and the arithmetic that claims are stated in.

use circuit_gen::internal::errors::{Error, Result};
use codes_core::{Field, Symbol, Vector};

use super::logic::{Assignment, Logic, Signal};

/// Outside characteristic 2, addition is a table of all pairs of symbols.
const LARGEST_ODD_FIELD: u32 = 31;

#[derive(Clone)]
pub struct Word {
    pub field: Field,
    /// Position 0 first, each symbol with its least significant bit first.
    pub bits: Vec<Signal>,
}

/// The function `of` of a few bits, as `width` bits.
fn table(
    logic: &mut Logic,
    inputs: &[Signal],
    width: usize,
    of: impl Fn(u32) -> u32,
) -> Vec<Signal> {
    let output = |bit: usize| {
        let rows = (0..1 << inputs.len()).map(|row| Signal::from(of(row) >> bit & 1 == 1));
        let halve = |rows: Vec<Signal>, &input: &Signal| {
            (rows
                .chunks(2)
                .map(|pair| logic.mux(input, pair[0], pair[1])))
            .collect()
        };
        inputs.iter().fold(rows.collect(), halve)[0]
    };
    (0..width).map(output).collect()
}

pub fn number(value: usize, width: usize) -> Vec<Signal> {
    (0..width)
        .map(|bit| (value >> bit & 1 == 1).into())
        .collect()
}

/// Element i says whether at least i of `flags` are set, for i up to `most`.
pub fn at_least(logic: &mut Logic, flags: &[Signal], most: usize) -> Vec<Signal> {
    let mut counts = vec![Signal::FALSE; most + 1];
    counts[0] = Signal::TRUE;
    for &flag in flags {
        for count in (1..=most).rev() {
            let reaches = logic.and(counts[count - 1], flag);
            counts[count] = logic.or(counts[count], reaches);
        }
    }
    counts
}

impl Word {
    pub fn check_field(field: &Field) -> Result<()> {
        if field.characteristic() == 2 || field.order() <= LARGEST_ODD_FIELD {
            return Ok(());
        }
        let help = format!("proofs cover GF(2^m), and prime fields up to GF({LARGEST_ODD_FIELD})");
        Err(Error::new(format!("{field} is too large"), help))
    }

    /// Any word of the field at all.
    pub fn any(
        logic: &mut Logic,
        field: &Field,
        len: usize,
        new: fn(&mut Logic) -> Signal,
    ) -> Self {
        let (width, mut bits) = (field.symbol_bits(), Vec::new());
        for _ in 0..len {
            let raw: Vec<Signal> = (0..width).map(|_| new(logic)).collect();
            bits.extend(match field.characteristic() {
                2 => raw,
                p => table(logic, &raw, width, |value| value % p),
            });
        }
        let field = field.clone();
        Self { field, bits }
    }

    pub fn constant(word: &Vector) -> Self {
        let (field, width) = (word.field().clone(), word.field().symbol_bits());
        let bits = word.iter().flat_map(|s| number(s.into(), width)).collect();
        Self { field, bits }
    }

    pub fn binary(bits: &[Signal]) -> Self {
        let (field, bits) = (Field::binary(), bits.to_vec());
        Self { field, bits }
    }

    pub fn len(&self) -> usize {
        self.bits.len() / self.field.symbol_bits()
    }

    pub fn symbols(&self) -> std::slice::Chunks<'_, Signal> {
        self.bits.chunks(self.field.symbol_bits())
    }

    pub fn symbol(&self, position: usize) -> &[Signal] {
        let width = self.field.symbol_bits();
        &self.bits[position * width..][..width]
    }

    /// For each position, whether it is not zero.
    pub fn support(&self, logic: &mut Logic) -> Vec<Signal> {
        (self.symbols().map(|bits| logic.any(bits.iter().copied()))).collect()
    }

    pub fn plus(&self, logic: &mut Logic, other: &Self) -> Self {
        self.combine(logic, other, 1)
    }

    pub fn minus(&self, logic: &mut Logic, other: &Self) -> Self {
        self.combine(logic, other, self.field.characteristic() - 1)
    }

    /// Adds `times` times a word, which may be shorter.
    fn combine(&self, logic: &mut Logic, other: &Self, times: u32) -> Self {
        let mut sum = self.clone();
        for (position, symbol) in other.symbols().enumerate() {
            sum.add_at(logic, position, symbol, times);
        }
        sum
    }

    fn add_at(&mut self, logic: &mut Logic, position: usize, symbol: &[Signal], times: u32) {
        let (p, width) = (self.field.characteristic(), symbol.len());
        let target = &mut self.bits[position * width..][..width];
        if p == 2 {
            (target.iter_mut().zip(symbol)).for_each(|(bit, &other)| *bit = logic.xor(*bit, other));
        } else {
            let sum = |pair: u32| (pair % (1 << width) + times * (pair >> width)) % p;
            target.copy_from_slice(&table(logic, &[target, symbol].concat(), width, sum));
        }
    }

    /// The image under a map of the model that is linear but for a constant, read off from what it
    /// does to each single bit, or to each single symbol of a prime field.
    pub fn through(&self, logic: &mut Logic, map: impl Fn(&Vector) -> Vector) -> Self {
        let field = &self.field;
        let offset = map(&Vector::zeros(field, self.len()));
        let mut image = Self::constant(&offset);
        let column = |position: usize, value: Symbol| {
            let mut single = Vector::zeros(field, self.len());
            single.set(position, value);
            &map(&single) - &offset
        };
        for (position, symbol) in self.symbols().enumerate() {
            if field.characteristic() != 2 {
                let column = column(position, 1);
                for row in column.support() {
                    image.add_at(logic, row, symbol, column.get(row).into());
                }
                continue;
            }
            for (place, &bit) in symbol.iter().enumerate() {
                let column = Self::constant(&column(position, 1 << place));
                for (target, _) in
                    (image.bits.iter_mut().zip(column.bits)).filter(|(_, set)| *set == Signal::TRUE)
                {
                    *target = logic.xor(*target, bit);
                }
            }
        }
        image
    }

    /// As a word of the model, or as bare numbers if a symbol is outside the field.
    pub fn spelled(&self, assignment: &Assignment) -> String {
        let symbols: Vec<Symbol> =
            (self.symbols().map(|s| assignment.number(s) as Symbol)).collect();
        match Vector::from_symbols(&self.field, &symbols) {
            Ok(word) => crate::report::spelled(&word),
            Err(_) => format!("{symbols:?}, lowest power first"),
        }
    }
}
