//! What a code is called: the default name of its core, and its flags in one standard spelling.

use codes_core::{Field, Poly};

use super::CodeArgs;
use crate::format::error::Result;
use crate::format::phrase::slug;
use crate::format::recipe::{Construction, Recipe};

/// Longer values make a command hard to read, so a shorter form stands in for them.
const READABLE_POLYNOMIAL: usize = 48;
const READABLE_MATRIX: usize = 200;
/// Simulators cap the length of a comment.
const LONGEST_MATRIX: usize = 8000;

/// The flags whose values show in a default name.
pub const NAMING_FLAGS: [&str; 14] = [
    "data-bits",
    "positional",
    "poly",
    "bch",
    "rs",
    "hamming",
    "reed-muller",
    "repetition",
    "secded",
    "crc",
    "code",
    "length",
    "field",
    "extended",
];

impl CodeArgs {
    pub(crate) fn default_name(&self, recipe: &Recipe) -> Result<String> {
        let over_field = |name: String| match recipe.field {
            2 => name,
            order => format!("{name}_gf{order}"),
        };
        let size = |family: &str| -> Result<String> {
            let code = recipe.code()?;
            let code = code.inner();
            Ok(over_field(format!("{family}_{}_{}", code.n(), code.k())))
        };
        let suffixed = |name: String, length: Option<usize>| match length {
            Some(length) => format!("{name}_n{length}"),
            None => name,
        };
        let name = match (self.preset()?, &recipe.construction) {
            (Some(preset), _) => suffixed(slug(&preset.name), self.length),
            (_, Construction::Polynomial { generator, length }) => {
                let g = recipe.polynomial()?;
                let name = match generator.strip_prefix("0x") {
                    Some(digits) if digits.len() <= 12 => format!("poly_{}", slug(digits)),
                    _ => format!("poly_deg{}", g.degree().unwrap_or(0)),
                };
                suffixed(over_field(name), *length)
            }
            (_, Construction::Bch { n, k, .. }) => format!("bch_{n}_{k}"),
            (_, Construction::ReedSolomon { n, k, .. }) => format!("rs_{n}_{k}"),
            (
                _,
                Construction::Hamming {
                    positional: true, ..
                },
            ) => size("positional")?,
            (_, Construction::Hamming { .. }) => size("hamming")?,
            (_, Construction::ReedMuller { order, variables }) => format!("rm_{order}_{variables}"),
            (_, Construction::Repetition { n }) => over_field(format!("repetition_{n}")),
            (_, Construction::Secded { .. }) => size("secded")?,
            (
                _,
                Construction::Crc {
                    name: Some(name), ..
                },
            ) => slug(name),
            (_, Construction::Crc { parameters, .. }) => {
                let width_and_poly: Vec<&str> = parameters.split(':').take(2).collect();
                format!("crc_{}", slug(&width_and_poly.join("_").replace("0x", "")))
            }
            (
                _,
                Construction::Generator { .. }
                | Construction::ParityCheck { .. }
                | Construction::Isbn10,
            ) => size("linear")?,
        };
        let name = if name.starts_with(char::is_numeric) {
            format!("core_{name}")
        } else {
            name
        };
        Ok(if self.extended { name + "_ext" } else { name })
    }

    /// The flags again, unquoted. Spellings of one polynomial or matrix all give the same words.
    pub(crate) fn canonical(&self, recipe: &Recipe) -> Result<Vec<String>> {
        let mut words = Vec::new();
        let mut add = |flag: &str, value: Option<String>| {
            words.extend(value.into_iter().flat_map(|value| [flag.to_owned(), value]));
        };
        let number = |value: Option<usize>| value.map(|value| value.to_string());
        if let Some(preset) = self.preset()? {
            add("--code", Some(preset.name.clone()));
        } else {
            let (flag, value) = self.choice(recipe)?;
            add(flag, Some(value));
            add(
                "--field",
                Some(recipe.field.to_string()).filter(|_| recipe.field != 2),
            );
            let is_default = recipe.symbol_field()? == Field::new(recipe.field)?;
            add(
                "--field-poly",
                recipe.field_poly.clone().filter(|_| !is_default),
            );
        }
        if let Construction::Bch {
            root_field_poly, ..
        } = &recipe.construction
        {
            add(
                "--field-poly",
                self.field_poly.as_ref().and(root_field_poly.clone()),
            );
        }
        add("--length", number(self.length));
        add("--first-root", number(self.first_root));
        add("--root-step", number(self.root_step));
        add("--correct", number(self.correct));
        add("--burst", number(self.burst));
        add(
            "--xor-mask",
            self.xor_mask.as_ref().and(recipe.xor_mask.clone()),
        );
        words.extend(self.positional.then(|| "--positional".to_owned()));
        words.extend(self.extended.then(|| "--extended".to_owned()));
        Ok(words)
    }

    fn choice(&self, recipe: &Recipe) -> Result<(&'static str, String)> {
        Ok(match &recipe.construction {
            Construction::Polynomial { .. } => ("--poly", readable(&recipe.polynomial()?)),
            Construction::Bch { k, .. } if self.data_bits.is_some() => {
                ("--data-bits", k.to_string())
            }
            Construction::Bch { n, k, .. } => ("--bch", format!("{n},{k}")),
            Construction::ReedSolomon { n, k, .. } => ("--rs", format!("{n},{k}")),
            Construction::Generator { rows } => ("--generator", self.matrix(rows)),
            Construction::ParityCheck { rows } => ("--parity-check", self.matrix(rows)),
            Construction::Hamming { checks, .. } => ("--hamming", checks.to_string()),
            Construction::ReedMuller { order, variables } => {
                ("--reed-muller", format!("{order},{variables}"))
            }
            Construction::Repetition { n } => ("--repetition", n.to_string()),
            Construction::Secded { k } => ("--secded", k.to_string()),
            Construction::Isbn10 => ("--code", "isbn10".to_owned()),
            Construction::Crc { name, parameters } => {
                ("--crc", name.as_ref().unwrap_or(parameters).clone())
            }
        })
    }

    /// The rows themselves where they are few or came from no file, otherwise the file.
    fn matrix(&self, rows: &[String]) -> String {
        let inline = format!("[{}]", rows.join(";"));
        let typed = self.matrix_file().map(|path| path.display().to_string());
        let typed = typed.filter(|typed| !typed.starts_with('[') && !self.reads_standard_input());
        match typed {
            Some(path) if inline.len() > READABLE_MATRIX => path,
            None if inline.len() > LONGEST_MATRIX => "-".to_owned(),
            _ => inline,
        }
    }
}

fn readable(g: &Poly) -> String {
    let terms = g.to_string().replace(" + ", "+");
    if g.field().is_binary() && terms.len() > READABLE_POLYNOMIAL {
        g.to_hex()
    } else {
        terms
    }
}
