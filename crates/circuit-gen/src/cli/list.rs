//! `circuit-gen list`: which g(x) should I take?

use std::io::Write;

use codes_core::{Code, CyclicCodes, Field, Vector};
use serde_json::json;

use super::facts::{self, json};
use crate::format::error::Result;
use crate::format::field::symbol_field;
use crate::format::phrase::counted;
use crate::format::recipe::spell_polynomial;

/// Symbols of candidates built for each code asked for, so that the search always ends soon.
const SEARCH_SYMBOLS: usize = 1 << 16;
/// Sums of this many rows of G, two at a time, are tried as light codewords.
const TRIED_ROWS: usize = 48;
/// A longer g(x) is only given as a number.
const SHOWN_CHARACTERS: usize = 64;

#[derive(clap::Args)]
pub struct Args {
    /// The block length
    #[arg(long, value_name = "N")]
    length: usize,
    /// Only codes that correct at least T errors
    #[arg(long, value_name = "T", default_value_t = 0, hide_default_value = true)]
    correct: usize,
    /// Only codes with at least K message symbols
    #[arg(long, value_name = "K", default_value_t = 1, hide_default_value = true)]
    min_k: usize,
    /// Stop after this many codes [default: 128 up to N = 32, 32 up to N = 64, then 8]
    #[arg(long, value_name = "COUNT")]
    limit: Option<usize>,
    /// Take symbols from GF(Q) [default: 2]
    #[arg(long, value_name = "Q")]
    field: Option<u32>,
    /// The polynomial that defines an extension field
    #[arg(long, value_name = "P")]
    field_poly: Option<String>,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let field = symbol_field(args.field, args.field_poly.as_deref())?;
    let family = CyclicCodes::new(args.length, &field)?;
    let (codes, is_complete) = search(args, &family, &field);
    if args.json {
        let factors: Vec<_> = family.factors().iter().map(|(factor, power)| json!({"factor": spell_polynomial(factor), "multiplicity": power})).collect();
        let entries = [
            ("length", json(args.length)),
            ("field", json(field.order())),
            ("factors", json(factors)),
            ("count", family.count().to_string()),
            ("complete", json(is_complete)),
            ("codes", json(codes.iter().map(item).collect::<Vec<_>>())),
        ];
        return Ok(facts::json_object(out, &entries)?);
    }

    writeln!(out, "x^{} - 1 over GF({})", args.length, field.order())?;
    facts::fact(out, "factors", facts::product(family.factors()))?;
    facts::fact(
        out,
        "cyclic codes",
        format!(
            "{}, leaving out g(x) = 1 and x^{} - 1",
            family.count(),
            args.length
        ),
    )?;
    writeln!(out)?;
    if codes.is_empty() && is_complete {
        writeln!(
            out,
            "None has k >= {} and is known to correct {}.",
            args.min_k,
            counted(args.correct, "error")
        )?;
    } else if !codes.is_empty() {
        let heading = ["n", "k", "d", "t", "g(x)"].map(str::to_owned).to_vec();
        facts::columns(
            out,
            &[heading]
                .into_iter()
                .chain(codes.iter().map(row))
                .collect::<Vec<_>>(),
        )?;
    }
    if !is_complete {
        writeln!(
            out,
            "\nThe search stopped early. --correct and --min-k narrow it, and --limit lengthens it."
        )?;
    }
    Ok(())
}

/// The codes that pass the filters, by falling k, and whether those are all of them.
fn search(args: &Args, family: &CyclicCodes, field: &Field) -> (Vec<Code>, bool) {
    let limit = args.limit.unwrap_or(match args.length {
        ..=32 => 128,
        33..=64 => 32,
        _ => 8,
    });
    let most_k = sphere_packing_bound(args.length, args.correct, field);
    if most_k < args.min_k.max(1) {
        return (Vec::new(), true);
    }
    // Distances can be costly. Once this many were too small, only the BCH bound is consulted.
    let mut disappointments = 0;
    let is_strong = |code: &Code| {
        if code.k() > most_k || has_word_within(code, 2 * args.correct) {
            return false;
        }
        let is_strong = (disappointments < limit || code.bch_bound() > Some(2 * args.correct))
            && code.corrects() >= args.correct;
        disappointments += usize::from(!is_strong);
        is_strong
    };
    let mut candidates = family
        .iter()
        .take_while(|code| code.k() >= args.min_k)
        .peekable();
    let searched = candidates
        .by_ref()
        .take(limit.saturating_mul(SEARCH_SYMBOLS) / args.length);
    let mut codes: Vec<Code> = searched.filter(is_strong).take(limit).collect();
    let Some(reached) = candidates.peek().map(Code::k) else {
        return (codes, disappointments <= limit);
    };
    // Where the search gave out, a BCH or Reed-Solomon code still answers the question.
    let is_new = |code: &Code| (args.min_k..reached).contains(&code.k());
    if codes.len() < limit {
        codes.extend(algebraic_code(args.length, args.correct, field).filter(is_new));
    }
    (codes, false)
}

/// The largest BCH or Reed-Solomon code of length `n` that is designed to correct `errors`.
fn algebraic_code(n: usize, errors: usize, field: &Field) -> Option<Code> {
    if field.is_binary() && (n + 1).is_power_of_two() {
        let is_root = |power: &usize| (0..=n.ilog2()).any(|turn| (power << turn) % n <= 2 * errors);
        Code::bch(n, n - (1..n).filter(is_root).count(), None).ok()
    } else {
        let code = Code::reed_solomon(n, n - 2 * errors, field, 0, 1);
        code.ok().filter(|_| n + 1 == field.order() as usize)
    }
}

/// A quick look for a codeword of at most this weight, which rules most codes out.
fn has_word_within(code: &Code, weight: usize) -> bool {
    let row = |index| code.encode(&Vector::unit(code.field(), code.k(), index));
    let mut rows = vec![Vector::zeros(code.field(), code.n())];
    (0..code.k().min(TRIED_ROWS)).map(row).any(|row| {
        let is_light = rows.iter().any(|other| (&row - other).weight() <= weight);
        rows.push(row);
        is_light
    })
}

/// No code of length `n` that corrects `errors` has a larger k.
fn sphere_packing_bound(n: usize, errors: usize, field: &Field) -> usize {
    let order = f64::from(field.order());
    // The outermost shell of the sphere is enough for a bound.
    let shell =
        (0..errors.min(n)).map(|i| ((n - i) as f64 * (order - 1.0) / (i + 1) as f64).log(order));
    let checks = shell.sum::<f64>().floor().max(2.0 * errors as f64);
    n.saturating_sub(checks as usize)
}

fn item(code: &Code) -> serde_json::Value {
    let distance = code.distance();
    json!({
        "n": code.n(),
        "k": code.k(),
        "distance": distance.value,
        "distance_exact": distance.exact,
        "corrects": code.corrects(),
        "generator": code.generator_polynomial().map(spell_polynomial),
    })
}

fn row(code: &Code) -> Vec<String> {
    let distance = code.distance();
    let bound = if distance.exact { "" } else { ">=" };
    let mut cells = vec![
        code.n().to_string(),
        code.k().to_string(),
        format!("{bound}{}", distance.value),
        code.corrects().to_string(),
    ];
    if let Some(g) = code.generator_polynomial() {
        cells.push(spell_polynomial(g));
        let terms = g.to_string();
        cells.extend((g.field().is_binary() && terms.len() <= SHOWN_CHARACTERS).then_some(terms));
    }
    cells
}
