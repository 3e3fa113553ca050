//! The key-equation solver of a binary BCH code: inversion-free Berlekamp-Massey, one coefficient
//! at a time, with digit-serial multipliers.

use askama::Template;

use super::roots::{Roots, odd_powers};
use crate::circuits::decoder::residues::Residues;
use crate::circuits::job::{input, output};
use crate::format::phrase::counted;
use crate::rtl::Module;
use crate::rtl::spell::{self, bits_for};

/// How far the solver is folded.
#[derive(Clone, Copy)]
pub struct Folding {
    errors: usize,
    bits: usize,
    /// The bits of a coefficient that a multiplier takes in one tick.
    pub digit: usize,
    /// Solvers that take the blocks in turn, where even whole words a tick are too slow for one.
    pub copies: usize,
}

impl Folding {
    /// The smallest solver that keeps up with a block every `beats` ticks.
    pub fn new(errors: usize, bits: usize, beats: usize) -> Self {
        let with_digit = |digit| {
            let one = Self {
                errors,
                bits,
                digit,
                copies: 1,
            };
            Self {
                copies: one.ticks().div_ceil(beats),
                ..one
            }
        };
        (1..=bits)
            .map(with_digit)
            .min_by_key(Self::estimate)
            .expect("a field element has bits")
    }

    /// Roughly how many LUTs all the copies take.
    pub fn estimate(&self) -> usize {
        self.copies * (self.bits * (3 * self.digit + 2 * self.errors + 4) + 25)
    }

    fn ticks_a_word(&self) -> usize {
        self.bits.div_ceil(self.digit)
    }

    /// A coefficient in the shift registers, padded to whole digits.
    fn word(&self) -> usize {
        self.ticks_a_word() * self.digit
    }

    /// From the tick with `start` to the one with `done`, which may start the next block.
    pub fn ticks(&self) -> usize {
        self.errors * (self.errors + 2) * self.ticks_a_word() + 1
    }
}

#[derive(Template)]
#[template(path = "decoder/bch/solver.v", escape = "none")]
struct Solver {
    fold: Folding,
    count_bits: usize,
    /// The odd syndromes as they are held, the highest first.
    held: Vec<String>,
    squares: Vec<String>,
    selected: String,
    /// Where the pick starts in the pass after each.
    first_pick: String,
    update: String,
    term: String,
    locator: String,
}

pub fn module(name: String, fold: Folding, roots: &Roots, field: &Residues) -> Module {
    let Folding {
        errors,
        bits,
        digit,
        ..
    } = fold;
    let square = |power: usize| {
        let twos = power.trailing_zeros();
        let odd = field.raised(&format!("s{}", power >> twos), 1 << twos);
        field.declare(&format!("s{power}"), &[odd])
    };
    let pickable = 2..2 * errors;
    let picked: Vec<String> = pickable
        .clone()
        .map(|power| {
            format!(
                "{} & s{power}",
                spell::replicate(bits, &format!("pick[{power}]"))
            )
        })
        .collect();
    let first_pick = pickable.rev().map(|power| match power {
        3 => "!busy".to_owned(),
        _ if power % 2 == 1 => format!("busy && pass[{}]", (power - 5) / 2),
        _ => "1'b0".to_owned(),
    });
    let horner = |name: &str, products: &[(&str, &str, &str)]| {
        let mut lines: Vec<String> = products
            .iter()
            .map(|(product, digits, factor)| field.declare_product(product, digits, digit, factor))
            .collect();
        let mut sum: Vec<String> = products
            .iter()
            .map(|product| product.0.to_owned())
            .collect();
        if fold.ticks_a_word() > 1 {
            lines.push(field.declare(&format!("{name}_moved"), &[field.times(name, digit as i64)]));
            sum.insert(0, format!("{name}_moved"));
        }
        lines.push(format!(
            "wire {}{name}_next = {};",
            spell::range(bits),
            sum.join(" ^ ")
        ));
        lines.join("\n")
    };
    let coefficient = |word: usize| spell::slice("lambda", usize::MAX, word * fold.word(), bits);
    let body = Solver {
        fold,
        count_bits: bits_for(errors),
        held: odd_powers(errors)
            .rev()
            .map(|power| format!("s{power}"))
            .collect(),
        squares: (2..2 * errors).step_by(2).map(square).collect(),
        selected: picked.join(" | "),
        first_pick: spell::concat(first_pick),
        update: horner(
            "update",
            &[
                ("scaled", "lambda_digit", "gamma"),
                ("mended", "previous_digit", "delta"),
            ],
        ),
        term: horner("term", &[("weighted", "fresh_digit", "syndrome")]),
        locator: spell::concat((1..=errors + 1).map(coefficient)),
    };
    let ports = vec![
        input("clk", 1, "rising edge"),
        input("advance", 1, "clock enable"),
        input(
            "clearing",
            1,
            "with advance: drop the block; no start in the next tick",
        ),
        input("start", 1, "take the syndromes"),
        input(
            "syndromes",
            errors * bits,
            "S1 at the bottom, then S3, S5, ...",
        ),
        output("done", 1, "the results are valid for this tick"),
        output(
            "locator",
            (errors + 1) * bits,
            "the constant term at the bottom",
        ),
        output("degree", body.count_bits, "how many roots it must have"),
        output(
            "too_many",
            1,
            format!("there are more than {errors} errors"),
        ),
    ];
    let method = format!(
        "{errors} passes of the inversion-free Berlekamp-Massey algorithm, which skips every second step for a binary \
         code. A pass updates the locator one coefficient at a time and sums the next discrepancy one step behind."
    );
    Module::new(name, "key-equation solver", ports, &body)
        .note("field", format!("GF(2^{bits}) modulo {}", roots.polynomial))
        .note("method", method)
        .note(
            "timing",
            format!(
                "{} a tick through each multiplier, latency {}",
                counted(digit, "bit"),
                fold.ticks()
            ),
        )
}
