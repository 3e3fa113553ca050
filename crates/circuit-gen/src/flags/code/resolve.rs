//! From the flags to a recipe: checks that they fit together, reads files and fills in defaults.

use std::path::Path;

use codes_core::{Code, Field, Poly, limits};

use super::{CodeArgs, doubts, matrix};
use crate::format::error::{Error, Result, warn};
use crate::format::field::{extension_field, order_above, polynomial, symbol_field};
use crate::format::recipe::{Construction, Recipe, StoredCorrection, spell_polynomial};
use crate::format::word::number::Number;
use crate::format::word::{self, Spelling};
use crate::format::{crc, text};

impl CodeArgs {
    pub(crate) fn recipe(&self) -> Result<Recipe> {
        self.recipe_in(Path::new(""))
    }

    /// The recipe, with a matrix file looked for from `folder`.
    pub(crate) fn recipe_in(&self, folder: &Path) -> Result<Recipe> {
        self.check_modifiers(self.family()?)?;
        let mut recipe = match self.preset()? {
            Some(preset) => self.adjust(preset.recipe()?)?,
            None => {
                let field = self.symbol_field()?;
                Recipe::new(self.construction(&field, folder)?, &field)
            }
        };
        recipe.extended |= self.extended;
        let correction = self.correct.map(StoredCorrection::Errors);
        let correction = correction.or(self.burst.map(StoredCorrection::Burst));
        recipe.correction = correction.or(recipe.correction);
        if let Some(mask) = &self.xor_mask {
            recipe.xor_mask = Some(hexadecimal_mask(mask)?);
        }
        Ok(recipe)
    }

    /// The one flag that chooses the code.
    fn family(&self) -> Result<&'static str> {
        let flags = [
            ("--poly", self.poly.is_some()),
            ("--bch", self.bch.is_some()),
            ("--data-bits", self.data_bits.is_some()),
            ("--rs", self.rs.is_some()),
            ("--generator", self.generator.is_some()),
            ("--parity-check", self.parity_check.is_some()),
            ("--hamming", self.hamming.is_some()),
            ("--reed-muller", self.reed_muller.is_some()),
            ("--repetition", self.repetition.is_some()),
            ("--secded", self.secded.is_some()),
            ("--crc", self.crc.is_some()),
            ("--code", self.code.is_some()),
        ];
        let mut given = flags.iter().filter(|flag| flag.1).map(|flag| flag.0);
        match (given.next(), given.next()) {
            (Some(family), None) => Ok(family),
            (Some(first), Some(second)) => Err(Error::new(
                format!("{first} and {second} each choose a code"),
                "keep one of them",
            )),
            (None, _) => Err(Error::new(
                "no code was chosen",
                format!(
                    "give one of {}; for example --poly 'x^3+x+1'",
                    flags.map(|flag| flag.0).join(", ")
                ),
            )),
        }
    }

    fn check_modifiers(&self, family: &str) -> Result<()> {
        let only_with = |families: &[&str]| families.contains(&family);
        let any_field = only_with(&[
            "--poly",
            "--rs",
            "--generator",
            "--parity-check",
            "--hamming",
            "--repetition",
        ]);
        let binary_anyway = self.field == Some(2) && family != "--code";
        let block = family != "--crc";
        let field_help = "this code brings its own field";
        let block_help = "a CRC only detects errors in frames of any length; \
            for a block code give its polynomial to --poly, with --length";
        let is_bch = only_with(&["--bch", "--data-bits"]);
        let has_length = only_with(&["--poly", "--hamming", "--code"]);
        let is_rs = family == "--rs";
        #[rustfmt::skip]
        let rules = [
            ("--length", self.length.is_some(), has_length, "only --poly, --hamming and presets take it"),
            ("--positional", self.positional, family == "--hamming", "it goes with --hamming"),
            ("--field", self.field.is_some(), any_field || binary_anyway, field_help),
            ("--field-poly", self.field_poly.is_some(), any_field || is_bch, field_help),
            ("--first-root", self.first_root.is_some(), is_rs, "it goes with --rs"),
            ("--root-step", self.root_step.is_some(), is_rs, "it goes with --rs"),
            ("--correct", self.correct.is_some(), block, block_help),
            ("--burst", self.burst.is_some(), block, block_help),
            ("--extended", self.extended, block, block_help),
            ("--xor-mask", self.xor_mask.is_some(), block, block_help),
        ];
        match rules
            .iter()
            .find(|(_, given, allowed, _)| *given && !allowed)
        {
            Some((flag, _, _, reason)) => Err(Error::new(
                format!("{flag} does not apply to {family}"),
                format!("leave out {flag}: {reason}"),
            )),
            None => Ok(()),
        }
    }

    /// The n and k of `--bch` or `--data-bits`.
    fn bch_size(&self, roots: Option<&Field>) -> Result<(usize, usize)> {
        let Some(k) = self.data_bits else {
            return Ok(self.bch.unwrap_or_default());
        };
        let Some(t @ 1..) = self.correct else {
            let advice = if self.burst.is_some() {
                "leave out --burst and add"
            } else {
                "add"
            };
            return Err(Error::new(
                "--data-bits needs the number of errors to correct, 1 or more",
                format!("{advice} --correct 1, for example"),
            ));
        };
        let n = Code::shortest_bch_length(k, t, roots).ok_or_else(|| {
            let order = roots.map_or(limits::MAX_FIELD_ORDER, Field::order);
            Error::new(
                format!("no BCH code with roots in GF({order}) carries {k} bits and corrects {t}"),
                match roots {
                    Some(_) => "leave out --field-poly",
                    None => "take fewer bits or errors",
                },
            )
        })?;
        Ok((n, k))
    }

    /// A preset's recipe at the length that was asked for.
    fn adjust(&self, mut recipe: Recipe) -> Result<Recipe> {
        if self.extended && !recipe.extended && recipe.xor_mask.is_some() && self.xor_mask.is_none()
        {
            return Err(Error::new(
                "--extended would move the bits under this preset's mask",
                "give the mask for the longer word with --xor-mask, or leave out --extended",
            ));
        }
        match (self.length, &mut recipe.construction) {
            (None, _) => {}
            (Some(_), Construction::Polynomial { length, .. }) => *length = self.length,
            (Some(length), Construction::ReedSolomon { n, k, .. }) => {
                (*n, *k) = (length, length.saturating_sub(*n - *k));
            }
            _ => {
                return Err(Error::new(
                    "this preset has a fixed length",
                    "leave out --length",
                ));
            }
        }
        Ok(recipe)
    }

    fn is_bch(&self) -> bool {
        self.bch.is_some() || self.data_bits.is_some()
    }

    fn symbol_field(&self) -> Result<Field> {
        if self.is_bch() {
            return Ok(Field::binary());
        }
        let unstated = self.rs.filter(|_| self.field_poly.is_none());
        let order = self.field.or(unstated.map(|(n, _)| order_above(n)));
        symbol_field(order, self.field_poly.as_deref())
    }

    fn construction(&self, field: &Field, folder: &Path) -> Result<Construction> {
        Ok(if let Some(typed) = &self.poly {
            let g = polynomial("--poly", typed, field)?;
            if let Some(doubt) = doubts::polynomial(typed, &g, self.length) {
                warn(&doubt);
            }
            Construction::Polynomial {
                generator: spell_polynomial(&g),
                length: self.length,
            }
        } else if self.is_bch() {
            let roots = self
                .field_poly
                .as_ref()
                .map(|typed| extension_field(None, typed));
            let roots = roots.transpose()?;
            let (n, k) = self.bch_size(roots.as_ref())?;
            let defining = roots.and_then(|roots| roots.polynomial());
            let root_field_poly = defining.as_ref().map(Poly::to_hex);
            Construction::Bch {
                n,
                k,
                root_field_poly,
            }
        } else if let Some((n, k)) = self.rs {
            Construction::ReedSolomon {
                n,
                k,
                first_root: self.first_root.unwrap_or(0),
                root_step: self.root_step.unwrap_or(1),
            }
        } else if let Some(path) = &self.generator {
            Construction::Generator {
                rows: matrix_rows(path, folder, field)?,
            }
        } else if let Some(path) = &self.parity_check {
            Construction::ParityCheck {
                rows: matrix_rows(path, folder, field)?,
            }
        } else if let Some(checks) = self.hamming {
            Construction::Hamming {
                checks,
                length: self.length,
                positional: self.positional,
            }
        } else if let Some((order, variables)) = self.reed_muller {
            Construction::ReedMuller { order, variables }
        } else if let Some(n) = self.repetition {
            Construction::Repetition { n }
        } else if let Some(k) = self.secded {
            Construction::Secded { k }
        } else {
            let typed = self.crc.as_deref().unwrap_or_default();
            if let Some(doubt) = doubts::parameters(&text::plain(typed)) {
                warn(&doubt);
            }
            let algorithm = crc::parse(typed)?;
            Construction::Crc {
                name: algorithm.name().map(str::to_owned),
                parameters: crc::parameters(&algorithm),
            }
        })
    }
}

fn matrix_rows(path: &Path, folder: &Path, field: &Field) -> Result<Vec<String>> {
    let file = folder.join(path);
    let inline = path
        .to_str()
        .filter(|typed| typed.starts_with('[') && !file.exists());
    let rows = match inline {
        Some(typed) => matrix::parse("the argument", &text::plain(typed), field)?,
        None => matrix::read(&file, field)?,
    };
    let spelling = Spelling::plain(field);
    Ok(rows.iter().map(|row| spelling.spell(row)).collect())
}

/// The mask is hexadecimal also without its `0x`, but `0b` still marks a binary number.
fn hexadecimal_mask(typed: &str) -> Result<String> {
    let typed = typed.trim();
    let has_prefix = Number::split(typed).is_some() && !typed.starts_with("0B");
    let number = format!("{}{typed}", if has_prefix { "" } else { "0x" });
    let (mask, _) =
        word::parse(&number, &Field::binary(), None).map_err(|error| error.about("--xor-mask"))?;
    Ok(Spelling::Hexadecimal.spell(&mask))
}
