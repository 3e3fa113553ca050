//! Registers that hold a polynomial modulo another: syndromes, and elements of GF(2^m).

use askama::Template;
use codes_core::{Poly, Vector};

use super::shell::{Intake, Schedule};
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::rtl::spell;

/// A comment gives a power of x a smaller exponent, if one below this will do.
const LARGEST_TIDY_EXPONENT: usize = 64;

/// Polynomials modulo one with a non-zero constant term, so that x has an inverse.
pub struct Residues<'a> {
    modulus: &'a Poly,
    gf: &'a Arithmetic,
    /// What comments call x.
    variable: &'static str,
    /// What they call the modulus, unless it is that of a field.
    modulus_name: Option<&'static str>,
}

/// A signal whose symbol `i` stands for x^(first + stride * i).
#[derive(Clone)]
pub struct Term {
    signal: String,
    /// How a comment writes it, the factor x^first aside.
    shown: String,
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
    /// A signal that holds the coefficients of a polynomial, times x^first.
    pub fn new(signal: &str, symbols: usize, first: i64) -> Self {
        Self {
            signal: signal.to_owned(),
            shown: signal.to_owned(),
            symbols,
            first,
            stride: 1,
        }
    }
}

/// The register `name`, which takes `name_next` with each beat and starts each block at zero.
/// `next` declares `name_next`, which is the block's result on the tick with `block_in`.
pub fn accumulator(name: &str, bits: usize, next: &str) -> String {
    spell::render(&Accumulator { name, bits, next })
}

/// Roughly the logic cells of a residue register that moves on by a beat in each tick.
pub fn register_estimate(intake: &Intake, bits: usize) -> usize {
    bits * (8 + intake.lanes.min(2 * bits)) / 6
}

impl<'a> Residues<'a> {
    /// Polynomials modulo g(x).
    pub fn new(modulus: &'a Poly, gf: &'a Arithmetic) -> Self {
        Self {
            modulus,
            gf,
            variable: "x",
            modulus_name: Some("g(x)"),
        }
    }

    /// The field GF(2^m), as polynomials in a root r of `minimal`.
    pub fn field(minimal: &'a Poly, gf: &'a Arithmetic) -> Self {
        Self {
            variable: "r",
            modulus_name: None,
            ..Self::new(minimal, gf)
        }
    }

    /// For a modulus other than g(x).
    pub fn modulo(self, name: &'static str) -> Self {
        Self {
            modulus_name: Some(name),
            ..self
        }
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
        Term::new(signal, self.degree(), exponent)
    }

    /// The square of the binary residue in `signal`, times x^exponent.
    pub fn squared(&self, signal: &str, exponent: i64) -> Term {
        Term {
            shown: format!("{signal}^2"),
            stride: 2,
            ..self.times(signal, exponent)
        }
    }

    /// The polynomial in `signal` at the point x^stride, times x^first.
    fn evaluated(&self, signal: &str, symbols: usize, first: i64, stride: i64) -> Term {
        let term = Term {
            stride,
            ..Term::new(signal, symbols, first)
        };
        if symbols == 1 || stride == 1 {
            return term;
        }
        Term {
            shown: format!("{signal}({}^{stride})", self.variable),
            ..term
        }
    }

    /// The factor x^(first + slope j) as a comment writes it, or nothing if that is 1.
    fn factor(&self, first: i64, slope: i64) -> String {
        let value = self.power(first);
        let mut small = self.powers(0, 1).take(LARGEST_TIDY_EXPONENT);
        let first = small
            .position(|power| power == value)
            .map_or(first, |at| at as i64);
        let exponent = match (first, slope) {
            (0, 0) => return String::new(),
            (1, 0) => String::new(),
            (_, 0) => format!("^{first}"),
            (0, 1) => "^j".to_owned(),
            (0, _) => format!("^({slope}j)"),
            (_, 1) => format!("^(j{first:+})"),
            _ => format!("^({slope}j{first:+})"),
        };
        format!(" * {}{exponent}", self.variable)
    }

    /// The comment that says what [`Residues::declare_lanes`] computes.
    fn formula(&self, name: &str, lanes: usize, terms: &impl Fn(i64) -> Vec<Term>) -> String {
        let spelt = |(term, later): (Term, Term)| {
            format!(
                "{}{}",
                term.shown,
                self.factor(term.first, later.first - term.first)
            )
        };
        let sum: Vec<String> = terms(0)
            .into_iter()
            .zip(terms(i64::from(lanes > 1)))
            .map(spelt)
            .collect();
        let modulus = self
            .modulus_name
            .map(|name| format!(", modulo {name}"))
            .unwrap_or_default();
        let lane = if lanes > 1 {
            ", in part j from the top"
        } else {
            ""
        };
        format!("// {name} = {}{modulus}{lane}", sum.join(" + "))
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
        format!(
            "{}\n{}",
            self.formula(name, lanes, &terms),
            self.gf.declare(name, &map, &inputs)
        )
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
            .chain([self.evaluated(beat, lanes, entry, stride)])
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
            "// {name} = {digits} * {factor}\nwire {}{name} = {};",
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
