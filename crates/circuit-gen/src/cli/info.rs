//! `circuit-gen info`.

use std::io::{self, Write};

use codes_core::{BigUint, Code, Correction, Crc, Field, Matrix, Poly};

use super::facts::{self, fact, json};
use crate::flags::code::CodeArgs;
use crate::flags::code::presets::Preset;
use crate::flags::core::warn_beyond_period;
use crate::format::crc;
use crate::format::error::Result;
use crate::format::recipe::{Construction, spell_polynomial};
use crate::format::subject::BlockCode;
use crate::format::word::{Notation, Spelling};

/// What fits a terminal, and is therefore shown without `--all`.
const SHOWN_LENGTH: usize = 80;
const SHOWN_ROWS: usize = 32;
const SHOWN_CODEWORDS: usize = 32;
const SHOWN_TERMS: usize = 32;
const SHOWN_CHARACTERS: usize = 320;
/// Beyond this length the matrices are left out even then.
const LONGEST_MATRIX: usize = 4096;

#[derive(clap::Args)]
pub struct Args {
    /// Describe the dual code instead
    #[arg(long)]
    dual: bool,
    /// Also print large matrices, a long h(x) and every weight
    #[arg(long)]
    all: bool,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    code: CodeArgs,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let recipe = args.code.recipe()?;
    let (block_code, preset) = if args.dual {
        (BlockCode::plain(recipe.code()?.dual()?), None)
    } else if let Construction::Crc { parameters, .. } = &recipe.construction {
        return Ok(describe_crc(&crc::parse(parameters)?, args.json, out)?);
    } else {
        (recipe.block_code()?, args.code.preset()?)
    };
    args.notation.check_code(&block_code.code)?;
    warn_beyond_period(&block_code.code);
    let report = Report {
        block_code: &block_code,
        code: &block_code.code,
        preset,
        root_field: recipe.root_field()?.filter(|_| !args.dual),
        all: args.all,
        notation: args.notation,
    };
    if args.json {
        report.json(out)?
    } else {
        report.text(out)?
    }
    Ok(())
}

struct Report<'a> {
    block_code: &'a BlockCode,
    code: &'a Code,
    preset: Option<&'a Preset>,
    root_field: Option<Field>,
    all: bool,
    notation: Notation,
}

impl Report<'_> {
    /// The rows turn round with the words, so that a message times G is still its codeword.
    fn rows(&self, matrix: &Matrix) -> Vec<String> {
        let rows = matrix.rows().iter();
        let mut rows: Vec<String> = rows.map(|row| self.notation.spell_plainly(row)).collect();
        if self.notation.is_high_first() {
            rows.reverse();
        }
        rows
    }

    fn shows(&self, rows: usize) -> bool {
        let n = self.code.n();
        if self.all {
            n <= LONGEST_MATRIX
        } else {
            n <= SHOWN_LENGTH && rows <= SHOWN_ROWS
        }
    }

    fn codewords(&self) -> Option<Vec<String>> {
        let count = (self.code.field().order() as usize).checked_pow(self.code.k() as u32)?;
        (count <= SHOWN_CODEWORDS && self.shows(0)).then(|| {
            self.code
                .codewords()
                .map(|word| self.notation.spell_plainly(&word))
                .collect()
        })
    }

    fn burst_capability(&self) -> Option<usize> {
        let applies = self.code.field().is_binary() && self.code.generator_polynomial().is_some();
        applies.then(|| self.code.burst_capability())
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let (code, distance) = (self.code, self.code.distance());
        let spell = |polynomial: Option<Poly>| json(polynomial.as_ref().map(spell_polynomial));
        let cyclic = code.cyclic_generator();
        let g = code.generator_polynomial();
        let counts = |weights: Vec<BigUint>| {
            weights
                .iter()
                .map(BigUint::to_string)
                .collect::<Vec<_>>()
                .join(",")
        };
        let corrects = match self.block_code.correction {
            Correction::Errors(most) => most,
            Correction::Burst(_) => code.corrects(),
        };
        let has_matrices = self.shows(0);
        let systematic = has_matrices.then(|| code.systematic_form());
        let mask = self
            .block_code
            .xor_mask
            .as_ref()
            .map(|mask| Spelling::Hexadecimal.spell(mask));
        let entries = [
            ("n", json(code.n())),
            ("k", json(code.k())),
            ("field", json(code.field().order())),
            ("field_poly", spell(code.field().polynomial())),
            (
                "root_field_poly",
                spell(self.root_field.as_ref().and_then(Field::polynomial)),
            ),
            ("rate", json(code.rate())),
            ("distance", json(distance.value)),
            ("distance_exact", json(distance.exact)),
            ("corrects", json(corrects)),
            (
                "correct_detect",
                json(distance.choices().collect::<Vec<_>>()),
            ),
            ("bch_bound", json(code.bch_bound())),
            ("burst", json(self.burst_capability())),
            ("extended", json(code.is_extended())),
            ("xor_mask", json(mask)),
            ("cyclic", json(cyclic.is_some())),
            ("generator", spell(g.cloned().or(cyclic))),
            (
                "period",
                json(
                    g.and_then(Poly::period)
                        .and_then(|period| u64::try_from(period).ok()),
                ),
            ),
            ("check_polynomial", spell(code.check_polynomial())),
            (
                "weights",
                code.weights()
                    .map_or(json(()), |weights| format!("[{}]", counts(weights))),
            ),
            (
                "generator_matrix",
                json(has_matrices.then(|| self.rows(&code.generator_matrix()))),
            ),
            (
                "parity_check_matrix",
                json(has_matrices.then(|| self.rows(&code.parity_check_matrix()))),
            ),
            (
                "systematic_matrix",
                json(systematic.as_ref().map(|form| self.rows(&form.0))),
            ),
            ("systematic_columns", json(systematic.map(|form| form.1))),
            ("codewords", json(self.codewords())),
            ("preset", json(self.preset)),
        ];
        facts::json_object(out, &entries)
    }

    fn text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", facts::code_title(self.code))?;
        self.standard(out)?;
        self.polynomials(out)?;
        self.power(out)?;
        if let Some(codewords) = self.codewords() {
            fact(out, "codewords", codewords.join(" "))?;
        }
        self.matrices(out)
    }

    fn standard(&self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(preset) = self.preset {
            fact(out, "preset", &preset.title)?;
            fact(out, "order", &preset.order)?;
            let masks: Vec<String> = preset
                .masks
                .iter()
                .map(|(name, mask)| format!("{name} = {mask}"))
                .collect();
            if !masks.is_empty() {
                fact(out, "masks", masks.join(", "))?;
            }
            for (index, source) in preset.sources.iter().enumerate() {
                fact(out, if index == 0 { "source" } else { "" }, source)?;
            }
        }
        match &self.block_code.xor_mask {
            Some(mask) => fact(out, "mask", Spelling::Hexadecimal.spell(mask)),
            None => Ok(()),
        }
    }

    fn polynomials(&self, out: &mut dyn Write) -> io::Result<()> {
        let code = self.code;
        if let Some(defining) = code.field().polynomial() {
            fact(
                out,
                "field",
                format!("defined by {}", facts::polynomial(&defining)),
            )?;
        }
        if let Some(g) = code.generator_polynomial() {
            fact(out, "g(x)", facts::polynomial(g))?;
            facts::root_field(out, self.root_field.clone())?;
            if self.all || g.degree() <= Some(SHOWN_TERMS) {
                match g.factors().as_slice() {
                    [(_, 1)] if g.is_primitive() => {
                        fact(out, "factors", "none: g(x) is primitive")?
                    }
                    [(_, 1)] => fact(out, "factors", "none: g(x) is irreducible")?,
                    factors => fact(out, "factors", facts::product(factors))?,
                }
            }
            if let Some(period) = g.period() {
                fact(out, "period", period.to_string())?;
            }
        } else {
            let generator = |g: Poly| format!("yes, with g(x) = {}", facts::polynomial(&g));
            fact(
                out,
                "cyclic",
                code.cyclic_generator().map_or("no".to_owned(), generator),
            )?;
        }
        match (self.all || code.k() <= SHOWN_TERMS)
            .then(|| code.check_polynomial())
            .flatten()
        {
            Some(h) => fact(out, "h(x)", facts::polynomial(&h)),
            None => Ok(()),
        }
    }

    fn power(&self, out: &mut dyn Write) -> io::Result<()> {
        let code = self.code;
        fact(out, "parameters", facts::parameters(code))?;
        fact(
            out,
            "rate",
            format!("{}/{} = {:.4}", code.k(), code.n(), code.rate()),
        )?;
        fact(
            out,
            "corrects",
            facts::correction(self.block_code.correction),
        )?;
        let choices = code.distance().choices().map(|(t, s)| format!("({t},{s})"));
        fact(
            out,
            "choices",
            format!(
                "correct t while detecting s: (t,s) = {}",
                self.first_few(choices)
            ),
        )?;
        if let Some(bound) = code.bch_bound() {
            fact(out, "BCH bound", format!("d >= {bound}"))?;
        }
        if let Some(burst) = self
            .burst_capability()
            .filter(|&burst| burst > 1 && self.block_code.correction != Correction::Burst(burst))
        {
            fact(
                out,
                "bursts",
                format!("--burst {burst} corrects one of up to {burst} bits instead"),
            )?;
        }
        let Some(weights) = code.weights() else {
            return fact(out, "weights", "too costly to count");
        };
        let occurring = weights
            .iter()
            .enumerate()
            .filter(|(_, count)| **count != BigUint::ZERO);
        let terms = occurring.map(|(weight, count)| format!("A{weight}={count}"));
        fact(out, "weights", self.first_few(terms))
    }

    fn first_few(&self, items: impl Iterator<Item = String>) -> String {
        let mut shown = String::new();
        for item in items {
            if !self.all && shown.len() > SHOWN_CHARACTERS {
                return shown + "... (--all prints the rest)";
            }
            shown += &(item + " ");
        }
        shown.trim_end().to_owned()
    }

    fn matrices(&self, out: &mut dyn Write) -> io::Result<()> {
        let code = self.code;
        let mut matrices: Vec<(String, Matrix)> = Vec::new();
        if self.shows(code.k()) {
            let generator = code.generator_matrix();
            if let Some(shifted) = code.shifted_generator_matrix() {
                matrices.extend([
                    ("G, systematic".into(), generator),
                    ("G, shifts of g(x)".into(), shifted),
                ]);
            } else {
                let (systematic, columns) = code.systematic_form();
                let mut title = "G in systematic form".to_owned();
                if !columns.is_sorted() {
                    let order: Vec<String> = columns.iter().map(usize::to_string).collect();
                    title += &format!(
                        ", of the equivalent code with the positions {}",
                        order.join(" ")
                    );
                }
                let differs = systematic.rows() != generator.rows();
                matrices.push(("G".into(), generator));
                matrices.extend(differs.then_some((title, systematic)));
            }
        }
        if self.shows(code.n() - code.k()) {
            matrices.push((
                "H, which generates the dual code".into(),
                code.parity_check_matrix(),
            ));
            matrices.extend(
                code.shifted_parity_check_matrix()
                    .map(|shifted| ("H, shifts of h(x) backwards".into(), shifted)),
            );
        }
        for (title, matrix) in &matrices {
            writeln!(out, "\n{title}")?;
            self.rows(matrix)
                .iter()
                .try_for_each(|row| writeln!(out, "  {row}"))?;
        }
        if !self.shows(code.k().max(code.n() - code.k())) && code.n() <= LONGEST_MATRIX {
            writeln!(out, "\n--all also prints the larger matrices.")?;
        }
        Ok(())
    }
}

fn describe_crc(algorithm: &Crc, is_json: bool, out: &mut dyn Write) -> io::Result<()> {
    let hex = |value: u128| json(crc::hexadecimal(algorithm, value));
    let aliases: Vec<&str> = algorithm.aliases().collect();
    let parameters = [
        ("width", json(algorithm.width())),
        ("poly", hex(algorithm.poly())),
        ("init", hex(algorithm.init())),
        ("refin", json(algorithm.refin())),
        ("refout", json(algorithm.refout())),
        ("xorout", hex(algorithm.xorout())),
        ("check", hex(algorithm.checksum(b"123456789"))),
        ("residue", hex(algorithm.residue())),
    ];
    if is_json {
        let names = [
            ("name", json(algorithm.name())),
            ("aliases", json(aliases)),
            ("generator", json(algorithm.generator().to_hex())),
        ];
        return facts::json_object(out, &[&names[..], &parameters].concat());
    }
    writeln!(out, "{}", algorithm.name().unwrap_or("custom CRC"))?;
    if !aliases.is_empty() {
        fact(out, "aliases", aliases.join(" "))?;
    }
    fact(out, "g(x)", facts::polynomial(&algorithm.generator()))?;
    parameters
        .iter()
        .try_for_each(|(label, value)| fact(out, label, value.trim_matches('"')))
}
