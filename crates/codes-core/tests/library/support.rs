//! Short ways to write inputs, and seeded random ones.

use codes_core::{Code, Field, Matrix, Poly, Symbol, Vector};
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, RngSeed, TestRng};

pub const DVB_S2_NORMAL: &str = "0x14E260E83845C511C50CF2CD8DC350889034785F7660255E7";
pub const DVB_S2_SHORT: &str = "0x14062DBEA9869B262CD23A39069528FE7D7D11905A5";
pub const GSM_FIRE: &str = "(x^23+1)(x^17+x^3+1)";
pub const CRC_32: &str = "0x104C11DB7";

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn gf(q: u32) -> Field {
    Field::new(q).unwrap()
}

pub fn poly(text: &str) -> Poly {
    Poly::parse(text, &Field::binary()).unwrap()
}

pub fn code(generator: &str, length: usize) -> Code {
    Code::from_polynomial(poly(generator), Some(length)).unwrap()
}

pub fn ternary_golay() -> Code {
    Code::from_polynomial(Poly::parse("x^5+x^4-x^3+x^2-1", &gf(3)).unwrap(), None).unwrap()
}

/// Lowest power first, with X for 10.
pub fn word(q: u32, digits: &str) -> Vector {
    let symbol = |digit: char| digit.to_digit(10).unwrap_or(10) as Symbol;
    Vector::from_symbols(&gf(q), &digits.chars().map(symbol).collect::<Vec<_>>()).unwrap()
}

pub fn matrix(q: u32, rows: &str) -> Matrix {
    Matrix::from_rows(&gf(q), rows.split(' ').map(|row| word(q, row)).collect()).unwrap()
}

pub fn spelled(words: impl IntoIterator<Item = Vector>) -> String {
    let words: Vec<String> = words.into_iter().map(|word| word.to_string()).collect();
    words.join(" ")
}

pub fn all_words(field: &Field, len: usize) -> impl Iterator<Item = Vector> {
    let q = field.order();
    (0..q.pow(len as u32)).map(move |number| {
        let digits = (0..len as u32).map(|place| (number / q.pow(place) % q) as Symbol);
        Vector::from_symbols(field, &digits.collect::<Vec<_>>()).unwrap()
    })
}

/// From the first error to the last.
pub fn burst_length(errors: &Vector) -> usize {
    let ends = errors.support().next().zip(errors.support().last());
    ends.map_or(0, |(first, last)| last - first + 1)
}

pub struct Dice(TestRng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        let seed = seed.to_le_bytes().repeat(4);
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn word(&mut self, field: &Field, len: usize) -> Vector {
        let symbols = (0..len).map(|_| self.below(field.order() as usize) as Symbol);
        Vector::from_symbols(field, &symbols.collect::<Vec<_>>()).unwrap()
    }

    pub fn errors(&mut self, code: &Code, weight: usize) -> Vector {
        let mut errors = Vector::zeros(code.field(), code.n());
        while errors.weight() < weight {
            let value = 1 + self.below(code.field().order() as usize - 1);
            errors.set(self.below(code.n()), value as Symbol);
        }
        errors
    }

    pub fn codeword(&mut self, code: &Code) -> Vector {
        code.encode(&self.word(code.field(), code.k()))
    }

    /// Of exactly this degree, with a constant term, and not always monic.
    pub fn generator(&mut self, field: &Field, degree: usize) -> Poly {
        let mut coefficients = self.word(field, degree + 1);
        for end in [0, degree] {
            coefficients.set(end, coefficients.get(end).max(1));
        }
        Poly::from_vector(coefficients)
    }

    /// A matrix or polynomial code of up to `longest(q)` symbols over a small field.
    pub fn code(&mut self, longest: impl Fn(u32) -> usize) -> Code {
        let field = gf([2, 2, 2, 3, 4, 5, 9][self.below(7)]);
        let n = 2 + self.below(longest(field.order()) - 1);
        let rows = 1 + self.below(n - 1);
        let kind = self.below(3);
        loop {
            let matrix = (0..rows).map(|_| self.word(&field, n)).collect();
            let matrix = Matrix::from_rows(&field, matrix).unwrap();
            let code = match kind {
                0 => Code::from_generator(matrix),
                1 => Code::from_parity_check(matrix),
                _ => Code::from_polynomial(self.generator(&field, rows), Some(n)),
            };
            if let Ok(code) = code {
                return code;
            }
        }
    }

    /// The same code with its positions shuffled, which hides any polynomial structure.
    pub fn shuffled(&mut self, code: &Code) -> Code {
        let mut columns = code.generator_matrix().transpose().rows().to_vec();
        (1..columns.len()).for_each(|last| columns.swap(last, self.below(last + 1)));
        let columns = Matrix::from_rows(code.field(), columns).unwrap();
        Code::from_generator(columns.transpose()).unwrap()
    }
}

/// The length at which a field has about 2^bits words.
pub fn length_for(bits: u32) -> impl Fn(u32) -> usize {
    move |q| (1u64 << bits).ilog(q.into()) as usize
}
