//! Two or three errors in a binary BCH word: Peterson's locator, tested at every position at once.
//!
//! A locator with as many roots in the word as its degree accounts for the power sums. Whatever
//! else the code checks, an overall parity bit or further factors of g(x), is checked beside it.

use askama::Template;
use codes_core::{Field, Symbol, Vector};

use super::multiples::{Multiples, ones, squared};
use super::{Locator, Problem, Sums};
use crate::circuits::circuit::Stage;
use crate::circuits::decoder::Roots;
use crate::circuits::word::linear::{self, Block};
use crate::logic::field::Arithmetic;
use crate::logic::xor::{Goal, LinearMap};
use crate::rtl::spell;

const MOST_ERRORS: usize = 3;
/// The element x, which is the root r of the field's polynomial.
const ROOT: Symbol = 2;

pub struct Plan {
    gf: Arithmetic,
    pub errors: usize,
    /// The positions but for an overall parity bit.
    length: usize,
}

#[derive(Template)]
#[template(path = "word/bch_two.v", escape = "none")]
struct TwoErrors {
    cube: String,
    multiples: String,
    roots: Vec<String>,
}

#[derive(Template)]
#[template(path = "word/bch_three.v", escape = "none")]
struct ThreeErrors<'a> {
    gf: &'a Arithmetic,
    cube: String,
    squares: [String; 2],
    multiples: [String; 3],
    roots: Vec<String>,
    folds: Vec<Fold>,
}

/// One halving of the flags that say where there is a root, and where there are several.
struct Fold {
    bits: usize,
    some: String,
    several: String,
}

#[derive(Template)]
#[template(path = "word/bch.v", escape = "none")]
struct Search {
    named: String,
    locator: String,
    errors: usize,
    power_sums: String,
    parity: Option<String>,
    recheck: Option<Recheck>,
    error_bits: usize,
    error: String,
}

/// The checks that the locator knows nothing of.
struct Recheck {
    network: String,
    bits: usize,
    sums: String,
}

impl Plan {
    pub fn new(problem: &Problem, errors: usize) -> Option<Self> {
        let job = problem.job;
        let g = (job.code().generator_polynomial()).filter(|_| errors <= MOST_ERRORS)?;
        let length = job.code().inner().n();
        let roots = Roots::of(g, length, errors, problem.gf).ok()?;
        let field = Field::with_polynomial(1 << roots.bits(), &roots.polynomial).ok()?;
        let gf = Arithmetic::new(&field, job.options).ok()?;
        Some(Self { gf, errors, length })
    }

    /// Roughly the LUTs behind the power sums.
    pub fn luts(&self) -> usize {
        let (bits, length) = (self.gf.bits(), self.length);
        let mixes = (length * bits).min(1 << bits);
        match self.errors {
            2 => mixes + length * (bits + 4) / 2 + bits * bits,
            _ => 3 * mixes + length * (4 * bits / 3 + 2) + 4 * bits * bits,
        }
    }

    fn power(&self, exponent: usize) -> Symbol {
        self.gf.field().pow(ROOT, exponent as i64)
    }

    pub fn locator(&self, problem: &Problem) -> Locator {
        let (bits, n) = (self.gf.bits(), problem.columns.len());
        let (sums, power_bits) = (self.sums(problem), self.errors * bits);
        let (all, first) = (sums.rows.len(), n - self.length);
        let recheck = |rows: &[Vector]| {
            let inner = |row: &Vector| row.support().map(|at| at - first).collect();
            let map = LinearMap {
                inputs: self.length,
                rows: rows.iter().map(inner).collect(),
            };
            let roots = spell::vector_bits("root", self.length);
            Recheck {
                network: map.declare("recheck", &roots, problem.lut_inputs()),
                bits: rows.len(),
                sums: spell::slice("sums", all, all - rows.len(), rows.len()),
            }
        };
        let beyond = &sums.rows[power_bits + first..];
        let is_bare = all == power_bits;

        let (name, symbols) = ("root", self.length);
        let kept = problem.kept.iter().filter_map(|at| at.checked_sub(first));
        let kept: Vec<_> = kept.map(|at| (Block { name, symbols }, at)).collect();
        let gate = match (is_bare, self.errors) {
            (true, 2) => "complete",
            (true, _) => "located",
            (false, _) => "flips",
        };
        let gate = spell::replicate(kept.len(), gate);
        let roots = spell::concat(linear::runs(problem.gf, &kept));
        let mut error = vec![format!("{gate} & {roots}")];
        error.extend((kept.len() < problem.kept.len()).then(|| "found & parity_wrong".to_owned()));

        let names: Vec<String> = (0..self.errors)
            .map(|j| format!("s{}", 2 * j + 1))
            .collect();
        let text = spell::render(&Search {
            named: problem.name_sums(&sums, &names, bits),
            locator: match self.errors {
                2 => self.two_errors(problem.lut_inputs()),
                _ => self.three_errors(problem.lut_inputs()),
            },
            errors: self.errors,
            power_sums: spell::slice("sums", all, 0, power_bits),
            parity: (first > 0).then(|| format!("sums[{power_bits}]")),
            recheck: (!beyond.is_empty()).then(|| recheck(beyond)),
            error_bits: problem.kept.len(),
            error: spell::concat(error),
        });
        let (failed, errors) = match (is_bare, first) {
            (true, _) => ("~located & (|sums)", "{2{located}} & degree"),
            (false, 0) => ("~found", "{2{found}} & degree"),
            (false, _) => ("~found", "{2{found}} & (degree + {1'b0, parity_wrong})"),
        };
        Locator {
            sums,
            text,
            arithmetic: Some(self.gf.clone()),
            failed: failed.to_owned(),
            errors: errors.to_owned(),
            method: format!("tests the error locator, in GF(2^{bits}), at every position at once"),
            diagram: vec![
                Stage::new("Locator", format!("of degree {} at most", self.errors)),
                Stage::new("Roots", "tested at every position, and counted"),
            ],
        }
    }

    /// The bits of S1, S3 and S5, then the overall parity, then any other checks.
    fn sums(&self, problem: &Problem) -> Sums {
        let (bits, n) = (self.gf.bits(), problem.columns.len());
        let (binary, first) = (Field::binary(), n - self.length);
        let mut rows = vec![Vector::zeros(&binary, n); self.errors * bits];
        for (j, rows) in rows.chunks_mut(bits).enumerate() {
            for at in 0..self.length {
                ones(self.power((2 * j + 1) * at)).for_each(|bit| rows[bit].set(first + at, 1));
            }
        }
        let polynomial = self.gf.field().polynomial().expect("an extension field");
        let mut comment = format!(
            "sj = the sum of X^j over the ones of {}, where position i has X = r^{} and r is a root \
             of {polynomial}. Bit b of an element is its coefficient of r^b.",
            problem.word,
            if first > 0 { "(i - 1)" } else { "i" }
        );
        if first > 0 {
            rows.push(Vector::from_symbols(&binary, &vec![1; n]).expect("ones are bits"));
            comment += " Above them is the overall parity.";
        }
        let beyond = problem.checks_beyond(&rows);
        if !beyond.is_empty() {
            comment += " On top are the other rows of H.";
        }
        rows.extend(beyond);
        problem.sums(
            "sums",
            &comment,
            rows,
            &Goal::thorough(problem.lut_inputs()),
        )
    }

    /// Declares `name` as s3 + s1^3. A cube is linear in the bits and their products in pairs.
    fn cube(&self, name: &str, lut_inputs: usize) -> String {
        let bits = self.gf.bits();
        let mut images: Vec<Symbol> = (0..bits).map(|bit| 1 << bit).collect();
        images.extend((0..bits).map(|bit| self.power(3 * bit)));
        let mut products = Vec::new();
        for high in 1..bits {
            let mixed = |low: usize| self.power(2 * high + low) ^ self.power(high + 2 * low);
            images.extend((0..high).map(mixed));
            let copies = spell::replicate(high, &format!("s1[{high}]"));
            products.push(format!("{copies} & {}", spell::slice("s1", bits, 0, high)));
        }
        let pairs = images.len() - 2 * bits;
        let inputs = [("s3", bits), ("s1", bits), ("pairs", pairs)];
        let inputs = inputs.map(|(signal, bits)| spell::vector_bits(signal, bits));
        let map = LinearMap::from_images(images.len(), bits, |input| ones(images[input]));
        format!(
            "// {name} = s3 + s1^3, from the products of the bits of s1 in pairs\n\
             wire [{}:0] pairs = {};\n{}",
            pairs - 1,
            spell::concat(products.iter().rev()),
            map.declare_for(name, &inputs.concat(), &Goal::thorough(lut_inputs))
        )
    }

    fn two_errors(&self, lut_inputs: usize) -> String {
        let field = self.gf.field();
        let mut s1 = Multiples::of(field, "s1");
        let root = |at: usize| {
            let x = self.power(at);
            s1.through(|s1| field.mul(field.mul(s1, x), s1 ^ x))
        };
        spell::render(&TwoErrors {
            cube: self.cube("c0", lut_inputs),
            roots: (0..self.length).map(root).collect(),
            multiples: s1.declare(lut_inputs),
        })
    }

    fn three_errors(&self, lut_inputs: usize) -> String {
        let field = self.gf.field();
        let mut coefficients = ["c3", "c2", "c1"].map(|name| Multiples::of(field, name));
        let root = |at: usize| {
            let terms = coefficients.iter_mut().zip([3, 2, 1]);
            let terms = terms.map(|(multiples, power)| multiples.times(self.power(power * at)));
            terms.collect::<Vec<_>>().join(" ^ ")
        };
        let square = |name: &str| squared(field, &format!("{name}_squared"), name, 1, lut_inputs);
        spell::render(&ThreeErrors {
            gf: &self.gf,
            cube: self.cube("c3", lut_inputs),
            squares: ["s1", "c3"].map(square),
            roots: (0..self.length).map(root).collect(),
            multiples: coefficients.map(|each| each.declare(lut_inputs)),
            folds: folds(self.length),
        })
    }
}

fn folds(mut bits: usize) -> Vec<Fold> {
    let mut folds = Vec::new();
    while bits > 1 {
        let half = bits.div_ceil(2);
        let halves = |name: &str| {
            let padding = if bits % 2 == 1 { "1'b0" } else { "" };
            let high = spell::concat([padding, &spell::slice(name, bits, half, bits - half)]);
            (high, spell::slice(name, bits, 0, half))
        };
        let (some, earlier) = match folds.is_empty() {
            true => (halves("root"), String::new()),
            false => {
                let (high, low) = halves(&format!("several{bits}"));
                (halves(&format!("some{bits}")), format!("{high} | {low} | "))
            }
        };
        folds.push(Fold {
            bits: half,
            some: format!("{} | {}", some.0, some.1),
            several: format!("{earlier}{} & {}", some.0, some.1),
        });
        bits = half;
    }
    folds
}
