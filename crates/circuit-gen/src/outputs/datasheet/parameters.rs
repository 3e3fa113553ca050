//! The part of a datasheet that describes the code.

use codes_core::{Code, Correction, Crc, Matrix, Poly};

use crate::format::options::Options;
use crate::format::phrase::counted;
use crate::format::subject::{BlockCode, Subject};
use crate::format::word::Spelling;
use crate::outputs::pictures::canvas::{escaped, scripts};

/// The largest matrix that a page shows, in rows and in characters a row.
const MATRIX_ROWS: usize = 32;
const MATRIX_CHARACTERS: usize = 100;
/// A binary polynomial of more terms is given in hexadecimal alone.
const MOST_TERMS: usize = 40;

/// HTML in which all text has been escaped.
pub struct Markup(pub String);

pub type Facts = Vec<(&'static str, Markup)>;

pub struct Parameters {
    pub summary: String,
    pub facts: Facts,
    pub matrices: Vec<(&'static str, String)>,
}

impl<T: AsRef<str>> From<T> for Markup {
    /// Sets exponents as superscripts.
    fn from(text: T) -> Self {
        let run = |(script, run)| match script {
            Some('^') => format!("<sup>{run}</sup>"),
            Some(mark) => format!("{mark}{run}"),
            None => escaped(run),
        };
        Self(scripts(text.as_ref()).into_iter().map(run).collect())
    }
}

impl Parameters {
    pub fn of(subject: &Subject, options: &Options) -> Self {
        let language = options.language;
        let (facts, matrices) = match subject {
            Subject::Polynomial(g) => {
                let field = ("field", field_name(g.field()).into());
                (vec![("generator", polynomial("g", g)), field], Vec::new())
            }
            Subject::Block(block_code) => (block(block_code, options), matrices(&block_code.code)),
            Subject::Crc(crc) => (checksum(crc), Vec::new()),
        };
        let article = if matches!(subject, Subject::Polynomial(_)) {
            "a"
        } else {
            "the"
        };
        Self {
            summary: format!("{} for {article} {}", language.name(), subject.short_name()),
            facts,
            matrices,
        }
    }
}

fn polynomial(letter: &str, poly: &Poly) -> Markup {
    let terms = poly.to_string();
    Markup::from(match poly.field().is_binary() {
        true if terms.matches('+').count() >= MOST_TERMS => {
            format!("{letter}(x) = {}", poly.to_hex())
        }
        true => format!("{letter}(x) = {terms} ({})", poly.to_hex()),
        false => format!("{letter}(x) = {terms}"),
    })
}

fn field_name(field: &codes_core::Field) -> String {
    match field.polynomial() {
        Some(modulus) => format!("GF({}), modulo {modulus}", field.order()),
        None => format!("GF({})", field.order()),
    }
}

fn block(block_code: &BlockCode, options: &Options) -> Facts {
    let code = &block_code.code;
    let unit = if code.field().is_binary() {
        "bit"
    } else {
        "symbol"
    };
    let distance = code.distance();
    let relation = if distance.exact { "=" } else { "≥" };
    let corrects = match block_code.correction {
        Correction::Errors(0) | Correction::Burst(0) => "nothing: errors are only detected".into(),
        Correction::Errors(most) => format!("up to {} a word", counted(most, unit)),
        Correction::Burst(most) => format!("one burst of up to {}", counted(most, unit)),
    };
    let rate = code.k() as f64 / code.n() as f64;
    let mut facts: Facts = vec![
        (
            "codeword",
            format!("n = {}", counted(code.n(), unit)).into(),
        ),
        (
            "message",
            format!("k = {}, rate {rate:.3}", counted(code.k(), unit)).into(),
        ),
        (
            "distance",
            format!("d {relation} {}", distance.value).into(),
        ),
        ("corrects", corrects.into()),
        ("field", field_name(code.field()).into()),
    ];
    facts.extend(
        code.generator_polynomial()
            .map(|g| ("generator", polynomial("g", g))),
    );
    if let Some((first, step)) = code.reed_solomon_roots() {
        let count = code.n() - code.k();
        facts.push((
            "roots",
            format!("{count}, with first root {first} and root step {step}").into(),
        ));
    }
    if code.is_extended() {
        facts.push((
            "extension",
            "an even overall parity bit in position 0".into(),
        ));
    }
    if let depth @ 2.. = options.interleave {
        let (Correction::Errors(most) | Correction::Burst(most)) = block_code.correction;
        let text = format!(
            "{depth} interleaved words, which together outlast a burst of {}",
            counted(depth * most, unit)
        );
        facts.push(("block", text.into()));
    }
    if options.variable_length {
        let text = "one word, shortened wherever s_axis_tlast comes early";
        facts.push(("block", text.into()));
    }
    if let Some(mask) = &block_code.xor_mask {
        facts.push(("XOR mask", Spelling::Hexadecimal.spell(mask).into()));
    }
    facts
}

fn checksum(crc: &Crc) -> Facts {
    let digits = crc.width().div_ceil(4);
    let hex = |value: u128| Markup::from(format!("0x{value:0digits$X}"));
    let flag = |is_set: bool| Markup::from(if is_set { "yes" } else { "no" });
    vec![
        ("width", counted(crc.width(), "bit").into()),
        ("generator", polynomial("g", &crc.generator())),
        ("initial value", hex(crc.init())),
        ("input reflected", flag(crc.refin())),
        ("output reflected", flag(crc.refout())),
        ("final XOR", hex(crc.xorout())),
        ("CRC of “123456789”", hex(crc.checksum(b"123456789"))),
    ]
}

fn matrices(code: &Code) -> Vec<(&'static str, String)> {
    let digits = (code.field().order() - 1).to_string().len();
    let gap = if digits == 1 && code.n() > 24 {
        ""
    } else {
        " "
    };
    let fits = |rows| {
        (1..=MATRIX_ROWS).contains(&rows) && code.n() * (digits + gap.len()) <= MATRIX_CHARACTERS
    };
    let printed = |matrix: &Matrix| {
        let rows = matrix.rows().iter().map(|row| {
            let cells: Vec<String> = row
                .iter()
                .map(|symbol| format!("{symbol:digits$}"))
                .collect();
            cells.join(gap)
        });
        rows.collect::<Vec<_>>().join("\n")
    };
    let generator =
        fits(code.k()).then(|| ("Generator matrix G", printed(&code.generator_matrix())));
    let checks = fits(code.n() - code.k()).then(|| {
        (
            "Parity-check matrix H",
            printed(&code.parity_check_matrix()),
        )
    });
    generator.into_iter().chain(checks).collect()
}
