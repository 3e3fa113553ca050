//! Registers that hold a polynomial modulo another: syndromes, and elements of GF(2^m).

use askama::Template;
use codes_core::{Poly, Vector};

use super::shell::{Intake, Schedule};
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::rtl::spell;

/// Polynomials modulo one with a non-zero constant term, so that x has an inverse.
pub struct Residues<'a> {
    modulus: &'a Poly,
    gf: &'a Arithmetic,
}

/// A signal whose symbol `i` stands for x^(first + stride * i).
#[derive(Clone)]
pub struct Term {
    signal: String,
    symbols: usize,
    first: i64,
    stride: i64,
}

#[derive(Template)]
#[template(path = "decoder/accumulator.v", escape = "none")]
struct Accumulator<'a> {
    name: &'a str,
    bits: usize,
    next: &'a str,
}

#[derive(Template)]
#[template(path = "decoder/rotor.v", escape = "none")]
struct Rotor<'a> {
    name: &'a str,
    bits: usize,
    source: &'a str,
    /// The flag on which the register steps, and the declaration of its next value.
    step: Option<(String, String)>,
}

impl Term {
    pub fn new(signal: &str, symbols: usize, first: i64, stride: i64) -> Self {
        Self {
            signal: signal.to_owned(),
            symbols,
            first,
            stride,
        }
    }
}

/// The register `name`, which takes `name_next` with each beat and starts each block at zero.
/// `next` declares `name_next`, which is the block's result on the tick with `block_in`.
pub fn accumulator(name: &str, bits: usize, next: &str) -> String {
    spell::render(&Accumulator { name, bits, next })
}

impl<'a> Residues<'a> {
    pub fn new(modulus: &'a Poly, gf: &'a Arithmetic) -> Self {
        Self { modulus, gf }
    }

    pub fn degree(&self) -> usize {
        self.modulus.degree().expect("a modulus is not zero")
    }

    pub fn power(&self, exponent: i64) -> Vector {
        self.modulus.x_pow_mod(exponent).to_vector(self.degree())
    }

    /// x^first, x^(first + stride), and so on.
    pub fn powers(&self, first: i64, stride: i64) -> impl Iterator<Item = Vector> {
        let step = self.modulus.x_pow_mod(stride);
        std::iter::successors(Some(self.modulus.x_pow_mod(first)), move |power| {
            Some(&(power * &step) % self.modulus)
        })
        .map(|power| power.to_vector(self.degree()))
    }

    /// A binary residue as a Verilog constant.
    pub fn literal(&self, value: &Vector) -> String {
        spell::literal(self.degree(), |bit| value.get(bit) == 1)
    }

    /// The residue in `signal` times x^exponent.
    pub fn times(&self, signal: &str, exponent: i64) -> Term {
        Term::new(signal, self.degree(), exponent, 1)
    }

    /// The square of the binary residue in `signal`, times x^exponent.
    pub fn squared(&self, signal: &str, exponent: i64) -> Term {
        Term::new(signal, self.degree(), exponent, 2)
    }

    /// Declares the wire `name` as the sum of `terms`.
    pub fn declare(&self, name: &str, terms: &[Term]) -> String {
        self.declare_lanes(name, 1, |_| terms.to_vec())
    }

    /// Declares the wire `name` with one sum for each lane, lane 0 at the top.
    /// All lanes read the same signals, so that they can share logic.
    pub fn declare_lanes(
        &self,
        name: &str,
        lanes: usize,
        terms: impl Fn(i64) -> Vec<Term>,
    ) -> String {
        let mut signals: Vec<(String, usize)> = Vec::new();
        let mut map = SymbolMap::default();
        for lane in (0..lanes).rev() {
            let mut images: Vec<Vector> = Vec::new();
            for term in terms(lane as i64) {
                if signals.iter().all(|(signal, _)| *signal != term.signal) {
                    signals.push((term.signal.clone(), term.symbols));
                }
                let offset: usize = signals
                    .iter()
                    .take_while(|(signal, _)| *signal != term.signal)
                    .map(|signal| signal.1)
                    .sum();
                images.resize(
                    images.len().max(offset + term.symbols),
                    Vector::zeros(self.gf.field(), self.degree()),
                );
                for (image, power) in images[offset..][..term.symbols]
                    .iter_mut()
                    .zip(self.powers(term.first, term.stride))
                {
                    image.add_scaled(&power, 1);
                }
            }
            map.rows
                .extend(SymbolMap::from_images(self.degree(), images).rows);
        }
        let inputs: Vec<_> = signals
            .iter()
            .flat_map(|(signal, symbols)| self.gf.symbols(signal, *symbols))
            .collect();
        self.gf.declare(name, &map, &inputs)
    }

    /// One beat of Horner's rule at the point x^stride. The bottom lane of `beat` enters at x^entry.
    pub fn declare_horner(
        &self,
        name: &str,
        earlier: Option<&str>,
        beat: &str,
        lanes: usize,
        stride: i64,
        entry: i64,
    ) -> String {
        let earlier = earlier.map(|earlier| self.times(earlier, stride * lanes as i64));
        let terms: Vec<Term> = earlier
            .into_iter()
            .chain([Term::new(beat, lanes, entry, stride)])
            .collect();
        self.declare(name, &terms)
    }

    /// Evaluates the arriving word at x^stride into `name_next`, scaled so that an error in the
    /// first position sent counts x^first and each later one x^stride less.
    pub fn accumulate(&self, name: &str, intake: &Intake, stride: i64, first: i64) -> String {
        let entry = first - stride * (intake.beats * intake.lanes - 1) as i64;
        let earlier = (intake.beats > 1).then_some(name);
        let next = self.declare_horner(
            &format!("{name}_next"),
            earlier,
            "received",
            intake.lanes,
            stride,
            entry,
        );
        if earlier.is_some() {
            accumulator(name, self.degree() * self.gf.bits(), &next)
        } else {
            next
        }
    }

    /// The section that divides the arriving word by g(x) into `remainder_next`, where an error in the
    /// first position sent counts x^first.
    pub fn syndrome_front(&self, intake: &Intake, first: i64) -> String {
        let shift = first + 1 - intake.length as i64;
        let scale = if self.power(shift) == self.power(0) {
            String::new()
        } else {
            format!(" times x^{shift}")
        };
        let division = self.accumulate("remainder", intake, 1, first);
        format!("// ---- Syndrome: the received word{scale} modulo g(x) ----\n\n{division}")
    }

    /// Declares the wire `name` as the binary residue `factor` times the `count` bits of `digits`.
    pub fn declare_product(&self, name: &str, digits: &str, count: usize, factor: &str) -> String {
        let bits = self.degree();
        let multiples = format!("{name}_parts");
        let part = |(index, digit): (usize, String)| {
            let multiple = if index == 0 {
                factor.to_owned()
            } else {
                spell::slice(&multiples, (count - 1) * bits, (index - 1) * bits, bits)
            };
            format!("{} & {multiple}", spell::replicate(bits, &digit))
        };
        let parts: Vec<String> = spell::signal_bits(digits, count)
            .into_iter()
            .enumerate()
            .map(part)
            .collect();
        let product = format!(
            "wire {}{name} = {};",
            spell::range(bits),
            spell::tree(&parts, &|a, b| format!("({a}) ^ ({b})"))
        );
        if count == 1 {
            return product;
        }
        let shifted = self.declare_lanes(&multiples, count - 1, |lane| {
            vec![self.times(factor, count as i64 - 1 - lane)]
        });
        format!("{shifted}\n{product}")
    }

    /// The register `name`, which holds `source` on the first beat of a pass and is multiplied by
    /// x^step from beat to beat.
    pub fn rotor(&self, name: &str, source: &str, step: i64, pass: &mut Schedule) -> String {
        let turned = || {
            if step == 0 {
                String::new()
            } else {
                self.declare(&format!("{name}_turned"), &[self.times(name, step)])
            }
        };
        let step = pass.stepping(0).map(|flag| (flag, turned()));
        spell::render(&Rotor {
            name,
            bits: self.degree() * self.gf.bits(),
            source,
            step,
        })
    }
}
