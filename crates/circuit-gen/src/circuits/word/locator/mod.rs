//! The part of the syndrome decoder that finds the error, and the choice among its forms.

mod bch;
mod information_sets;
mod multiples;
mod problem;
mod reed_solomon;
mod single;
mod single_symbol;
mod table;

use codes_core::{Correction, Vector};

pub use self::problem::{Problem, Sums};
use crate::circuits::circuit::Stage;
use crate::circuits::patterns::largest_fitting;
use crate::format::error::{Error, Result};
use crate::logic::field::Arithmetic;

/// Logic without registers that drives `error` for the kept positions. That is zero for an
/// uncorrectable word.
pub struct Locator {
    /// All that it knows of the word.
    pub sums: Sums,
    /// What follows the text of the sums.
    pub text: String,
    /// The field that it computes in, if that is not the code's.
    pub arithmetic: Option<Arithmetic>,
    pub failed: String,
    /// Zero for an uncorrectable word.
    pub errors: String,
    /// For the header.
    pub method: String,
    /// The boxes between the syndrome and the correction.
    pub diagram: Vec<Stage>,
}

enum Form {
    Detector,
    Single,
    SingleSymbol,
    ReedSolomon,
    Bch(bch::Plan),
    Table,
    InformationSets(information_sets::Plan),
}

impl Form {
    /// The registers that it gets in a stream, where nothing else is asked for.
    fn stages(&self) -> usize {
        match self {
            Self::Detector | Self::Single => 1,
            Self::SingleSymbol | Self::Table => 2,
            Self::InformationSets(_) => 3,
            Self::ReedSolomon => 4,
            Self::Bch(plan) => plan.errors + 2,
        }
    }
}

impl Problem<'_> {
    /// With its stages in a stream.
    pub fn locator(&self) -> Result<(Locator, usize)> {
        let form = self.form(self.job.block_code.correction);
        let (form, _) = form.ok_or_else(|| self.too_large())?;
        let stages = form.stages();
        let locator = match form {
            Form::Detector => self.detector(),
            Form::Single => single::locator(self),
            Form::SingleSymbol => single_symbol::locator(self),
            Form::ReedSolomon => reed_solomon::locator(self),
            Form::Bch(plan) => plan.locator(self),
            Form::Table => table::locator(self),
            Form::InformationSets(plan) => plan.locator(self),
        };
        Ok((locator, stages))
    }

    /// Roughly the LUTs between the received word and the error, and the stages in a stream,
    /// unless no form is small enough.
    pub fn size(&self) -> Option<(usize, usize)> {
        let (form, luts) = self.form(self.job.block_code.correction)?;
        Some((luts, form.stages()))
    }

    /// The smallest form that can make this correction and its LUTs, if any is small enough.
    fn form(&self, correction: Correction) -> Option<(Form, usize)> {
        let (code, n, bits) = (self.job.code(), self.columns.len(), self.gf.bits());
        let terms: usize = self.columns.iter().map(Vector::weight).sum();
        let syndrome = terms * bits * bits.div_ceil(2) / 4;
        let (is_binary, adds_by_xor) = (code.field().is_binary(), !self.gf.is_modular());
        let mut forms = Vec::new();
        match correction {
            Correction::Errors(0) | Correction::Burst(0) => {
                return Some((Form::Detector, syndrome));
            }
            Correction::Errors(1) | Correction::Burst(1) if is_binary => {
                return Some((Form::Single, syndrome + n / 2));
            }
            Correction::Errors(1) | Correction::Burst(1) if adds_by_xor => {
                return Some((Form::SingleSymbol, syndrome + n * bits * self.checks()));
            }
            Correction::Errors(2) if adds_by_xor && code.reed_solomon_roots().is_some() => {
                return Some((Form::ReedSolomon, syndrome + (3 * n + 12 * bits) * bits));
            }
            Correction::Errors(most) if is_binary => {
                let sets = information_sets::Plan::new(code, most);
                forms.extend(sets.map(|plan| (plan.luts(), Form::InformationSets(plan))));
                let bch = bch::Plan::new(self, most);
                forms.extend(bch.map(|plan| (syndrome + plan.luts(), Form::Bch(plan))));
            }
            _ => {}
        }
        // An entry costs about one LUT.
        let entries = table::entries(self, correction);
        forms.extend(entries.map(|entries| (syndrome + entries, Form::Table)));
        let (luts, form) = forms.into_iter().min_by_key(|(luts, _)| *luts)?;
        Some((form, luts))
    }

    fn too_large(&self) -> Error {
        let asked = self.job.block_code.correction;
        let fitting = largest_fitting(asked, |fewer| self.form(fewer).is_some());
        let way_out = match self.job.code().generator_polynomial() {
            Some(_) => format!("use {fitting}, or {}", super::as_a_stream(self.job)),
            None => format!("use {fitting}"),
        };
        Error::new(
            format!(
                "the syndrome table would have more than the {} entries that fit for this code",
                table::most_entries(self)
            ),
            way_out,
        )
    }

    fn detector(&self) -> Locator {
        Locator {
            sums: self.syndrome(),
            text: String::new(),
            arithmetic: None,
            failed: "|sums".to_owned(),
            errors: "1'b0".to_owned(),
            method: "flags any word whose syndrome is not zero".to_owned(),
            diagram: vec![Stage::new("Zero test", "any other syndrome fails")],
        }
    }
}
