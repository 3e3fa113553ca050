//! A code in the form that `core.json` stores: enough to build it again without files or presets.

use codes_core::{Code, Correction, Field, Matrix, Poly, Symbol, Vector};
use serde::{Deserialize, Serialize};

use super::error::{Error, Result};
use super::field::{extension_field, order_above, symbol_field};
use super::hamming;
use super::options::Role;
use super::phrase::counted;
use super::subject::{BlockCode, Subject};
use super::{crc, word};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Construction {
    Polynomial {
        generator: String,
        length: Option<usize>,
    },
    Bch {
        n: usize,
        k: usize,
        root_field_poly: Option<String>,
    },
    ReedSolomon {
        n: usize,
        k: usize,
        first_root: usize,
        root_step: usize,
    },
    Generator {
        rows: Vec<String>,
    },
    ParityCheck {
        rows: Vec<String>,
    },
    Hamming {
        checks: usize,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        length: Option<usize>,
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        positional: bool,
    },
    ReedMuller {
        order: usize,
        variables: usize,
    },
    Repetition {
        n: usize,
    },
    Secded {
        k: usize,
    },
    Isbn10,
    Crc {
        name: Option<String>,
        parameters: String,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum StoredCorrection {
    Errors(usize),
    Burst(usize),
}

impl From<Correction> for StoredCorrection {
    fn from(correction: Correction) -> Self {
        match correction {
            Correction::Errors(most) => Self::Errors(most),
            Correction::Burst(most) => Self::Burst(most),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Recipe {
    #[serde(flatten)]
    pub construction: Construction,
    pub field: u32,
    pub field_poly: Option<String>,
    pub extended: bool,
    /// `None` is all that the distance guarantees.
    pub correction: Option<StoredCorrection>,
    pub xor_mask: Option<String>,
    pub wire_basis: Option<Vec<Symbol>>,
}

/// A polynomial as the flags take it: a number where it is binary.
pub fn spell_polynomial(polynomial: &Poly) -> String {
    if polynomial.field().is_binary() {
        polynomial.to_hex()
    } else {
        polynomial.to_string()
    }
}

impl Recipe {
    pub fn new(construction: Construction, field: &Field) -> Self {
        Self {
            construction,
            field: field.order(),
            field_poly: field.polynomial().as_ref().map(spell_polynomial),
            extended: false,
            correction: None,
            xor_mask: None,
            wire_basis: None,
        }
    }

    pub fn symbol_field(&self) -> Result<Field> {
        symbol_field(Some(self.field), self.field_poly.as_deref())
    }

    /// The field of a BCH code's roots.
    pub fn root_field(&self) -> Result<Option<Field>> {
        Ok(match &self.construction {
            Construction::Bch {
                root_field_poly: Some(defining),
                ..
            } => Some(extension_field(None, defining)?),
            Construction::Bch { n, .. } => Some(Field::new(order_above(*n))?),
            _ => None,
        })
    }

    pub fn is_crc(&self) -> bool {
        matches!(self.construction, Construction::Crc { .. })
    }

    pub fn subject(&self) -> Result<Subject> {
        match &self.construction {
            Construction::Crc { parameters, .. } => Ok(Subject::Crc(crc::parse(parameters)?)),
            _ => Ok(Subject::Block(self.block_code()?)),
        }
    }

    /// As much of the code as `roles` need.
    pub fn subject_for(&self, roles: &[Role]) -> Result<Subject> {
        if !self.is_crc() && roles.iter().all(|role| role.is_bare()) {
            Ok(Subject::Polynomial(self.polynomial()?))
        } else {
            self.subject()
        }
    }

    pub fn polynomial(&self) -> Result<Poly> {
        let Construction::Polynomial { generator, .. } = &self.construction else {
            let g = self.code()?.generator_polynomial().cloned();
            return g.ok_or_else(|| {
                Error::new(
                    "this code is given by a matrix, so it has no g(x) to multiply or divide by",
                    "give a polynomial with --poly, or, for its hardware, use --only encoder,decoder",
                )
            });
        };
        let g = Poly::parse(generator, &self.symbol_field()?)?;
        if g.degree().unwrap_or(0) == 0 {
            return Err(Error::new(
                format!("g(x) = {g} is a constant"),
                "g(x) needs degree 1 or more, as x^3+x+1 has",
            ));
        }
        Ok(g)
    }

    pub fn code(&self) -> Result<Code> {
        let field = &self.symbol_field()?;
        let matrix = |rows: &[String]| -> Result<Matrix> {
            let rows = rows.iter().map(|row| Ok(word::parse(row, field, None)?.0));
            Ok(Matrix::from_rows(field, rows.collect::<Result<_>>()?)?)
        };
        let code = match self.construction {
            Construction::Polynomial { length, .. } => {
                let g = self.polynomial()?;
                let shortest = g.degree().unwrap_or(0) + 1;
                let advised = |error: codes_core::Error| match length {
                    Some(n) if n < shortest => {
                        Error::from(error).with_help(format!("use --length {shortest} or more"))
                    }
                    _ => error.into(),
                };
                Ok(Code::from_polynomial(g, length).map_err(advised)?)
            }
            Construction::Bch { n, k, .. } => Code::bch(n, k, self.root_field()?.as_ref()),
            Construction::ReedSolomon {
                n,
                k,
                first_root,
                root_step,
            } => Code::reed_solomon(n, k, field, first_root, root_step),
            Construction::Generator { ref rows } => Code::from_generator(matrix(rows)?),
            Construction::ParityCheck { ref rows } => Code::from_parity_check(matrix(rows)?),
            Construction::Hamming {
                checks,
                length,
                positional,
            } => Ok(hamming::code(checks, length, positional, field)?),
            Construction::ReedMuller { order, variables } => Code::reed_muller(order, variables),
            Construction::Repetition { n } => Code::repetition(n, field),
            Construction::Secded { k } => Code::secded(k),
            Construction::Isbn10 => Code::isbn10(),
            Construction::Crc { .. } => {
                return Err(Error::new(
                    "this needs a block code, and a CRC has no block length",
                    "give the CRC's polynomial, with its top term, to --poly and add --length",
                ));
            }
        }?;
        Ok(if self.extended {
            let advised = |error| Error::from(error).with_help("leave out --extended");
            code.extended().map_err(advised)?
        } else {
            code
        })
    }

    pub fn block_code(&self) -> Result<BlockCode> {
        self.select(self.code()?)
    }

    /// `code`, which this recipe built, with its correction and its form on the wire.
    pub fn select(&self, code: Code) -> Result<BlockCode> {
        Ok(BlockCode {
            xor_mask: self.mask(&code)?,
            wire_basis: self.basis(code.field())?,
            correction: self.checked_correction(&code)?,
            code,
        })
    }

    fn checked_correction(&self, code: &Code) -> Result<Correction> {
        match self.correction {
            None => Ok(Correction::Errors(code.corrects())),
            Some(StoredCorrection::Errors(0) | StoredCorrection::Burst(0)) => {
                Ok(Correction::Errors(0))
            }
            Some(StoredCorrection::Errors(most)) if most <= code.corrects() => {
                Ok(Correction::Errors(most))
            }
            Some(StoredCorrection::Errors(most)) => {
                let distance = code.distance();
                let known = if distance.exact {
                    "is"
                } else {
                    "is only known to be at least"
                };
                Err(Error::new(
                    format!(
                        "correcting {} needs a distance of {}, and this code's {known} {}",
                        counted(most, "error"),
                        2 * most as u128 + 1,
                        distance.value
                    ),
                    format!(
                        "use --correct {}, or a code with more check symbols",
                        code.corrects()
                    ),
                ))
            }
            Some(StoredCorrection::Burst(_))
                if !code.field().is_binary() || code.generator_polynomial().is_none() =>
            {
                Err(Error::new(
                    "--burst needs a binary polynomial code",
                    "leave out --burst: this code corrects scattered errors",
                ))
            }
            Some(StoredCorrection::Burst(most)) => match code.burst_capability() {
                capability if most <= capability => Ok(Correction::Burst(most)),
                capability => Err(Error::new(
                    format!(
                        "this code corrects bursts of up to {}, not {most}",
                        counted(capability, "bit")
                    ),
                    format!(
                        "use --burst {capability}, a shorter --length or a g(x) of higher degree"
                    ),
                )),
            },
        }
    }

    fn mask(&self, code: &Code) -> Result<Option<Vector>> {
        let Some(mask) = &self.xor_mask else {
            return Ok(None);
        };
        if !code.field().is_binary() {
            return Err(Error::new(
                "--xor-mask needs a binary code",
                "leave out --xor-mask",
            ));
        }
        let (bits, _) = word::parse(mask, code.field(), Some(code.n())).map_err(|_| {
            Error::new(
                format!(
                    "the mask {mask} does not fit a codeword of {} bits",
                    code.n()
                ),
                "give a hexadecimal number whose bit 0 masks the last bit sent, or use --xor-mask 0 for none",
            )
        })?;
        Ok(Some(bits).filter(|bits| !bits.is_zero()))
    }

    fn basis(&self, field: &Field) -> Result<Option<Vec<Symbol>>> {
        let Some(images) = &self.wire_basis else {
            return Ok(None);
        };
        let (binary, bits) = (Field::binary(), field.symbol_bits());
        let rows = images
            .iter()
            .map(|&image| Vector::from_limbs(bits, &[image.into()]));
        let is_basis = field.characteristic() == 2
            && images.len() == bits
            && images.iter().all(|&image| u32::from(image) < field.order())
            && Matrix::from_rows(&binary, rows.collect())?.rank() == bits;
        if !is_basis {
            return Err(Error::plain("wire_basis is not a basis of the field"));
        }
        Ok(Some(images.clone()))
    }
}
