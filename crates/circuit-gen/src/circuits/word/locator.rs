//! The part of the syndrome decoder that finds the error, and the choice among its forms.

use askama::Template;
use codes_core::{Correction, Vector};

use super::linear::{self, Block};
use super::{information_sets, single, table};
use crate::circuits::circuit::Stage;
use crate::circuits::job::Job;
use crate::circuits::patterns::largest_fitting;
use crate::format::error::{Error, Result};
use crate::format::phrase::counted;
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::logic::xor::Goal;
use crate::rtl::spell;

/// Logic that reads `received`. Behind its last stage it drives `error` for the kept positions,
/// which is zero for an uncorrectable word.
pub struct Locator {
    pub text: String,
    pub stages: Vec<&'static str>,
    pub failed: String,
    pub errors: String,
    /// For the header.
    pub method: String,
    pub diagram: Vec<Stage>,
}

pub struct Problem<'a> {
    pub job: Job<'a>,
    pub gf: &'a Arithmetic,
    /// The positions whose errors matter for the output.
    pub kept: &'a [usize],
    /// The syndrome of a one in each position.
    pub columns: Vec<Vector>,
}

enum Form {
    Detector,
    Single,
    Table,
    InformationSets(information_sets::Plan),
}

#[derive(Template)]
#[template(path = "word/syndrome.v", escape = "none")]
struct SyndromeRegister<'a> {
    comment: &'a str,
    name: &'a str,
    range: String,
    network: String,
    sums: String,
}

impl<'a> Problem<'a> {
    pub fn new(job: Job<'a>, gf: &'a Arithmetic, kept: &'a [usize]) -> Self {
        let code = job.code();
        let column = |at| code.syndrome(&Vector::unit(code.field(), code.n(), at));
        Self {
            job,
            gf,
            kept,
            columns: (0..code.n()).map(column).collect(),
        }
    }

    pub fn checks(&self) -> usize {
        self.job.code().n() - self.job.code().k()
    }

    /// The kept positions of a signal that holds a whole word, as parts of a concatenation.
    pub fn kept_of(&self, name: &str) -> Vec<String> {
        let symbols = self.columns.len();
        let kept: Vec<_> = self
            .kept
            .iter()
            .map(|&at| (Block { name, symbols }, at))
            .collect();
        linear::runs(self.gf, &kept)
    }

    pub fn locator(&self) -> Result<Locator> {
        match self.form(self.job.block_code.correction) {
            Some(Form::Detector) => Ok(self.detector()),
            Some(Form::Single) => Ok(single::locator(self)),
            Some(Form::Table) => Ok(table::locator(self)),
            Some(Form::InformationSets(plan)) => Ok(plan.locator(self)),
            None => Err(self.too_large()),
        }
    }

    /// Roughly the LUTs between the received word and the error, unless no form is small enough.
    pub fn luts(&self) -> Option<usize> {
        let (correction, bits) = (self.job.block_code.correction, self.gf.bits());
        let terms: usize = self.columns.iter().map(Vector::weight).sum();
        let syndrome = terms * bits * bits.div_ceil(2) / 4;
        Some(match self.form(correction)? {
            Form::Detector => syndrome,
            Form::Single => syndrome + self.columns.len() / 2,
            Form::Table => syndrome + table::entries(self, correction)?,
            Form::InformationSets(plan) => plan.luts(),
        })
    }

    /// The smallest form that can make this correction, if any is small enough.
    fn form(&self, correction: Correction) -> Option<Form> {
        let binary = self.gf.field().is_binary();
        let plan = match correction {
            Correction::Errors(0) | Correction::Burst(0) => return Some(Form::Detector),
            Correction::Errors(1) | Correction::Burst(1) if binary => return Some(Form::Single),
            Correction::Errors(most) if binary => {
                information_sets::Plan::new(self.job.code(), most)
            }
            _ => None,
        };
        // An entry costs about one LUT.
        let entries = table::entries(self, correction);
        match plan {
            Some(plan) if entries.is_none_or(|entries| plan.luts() < entries) => {
                Some(Form::InformationSets(plan))
            }
            _ => entries.map(|_| Form::Table),
        }
    }

    fn too_large(&self) -> Error {
        let asked = self.job.block_code.correction;
        let fitting = largest_fitting(asked, |fewer| self.form(fewer).is_some());
        let mut way_out = format!("use {fitting}");
        if self.job.code().generator_polynomial().is_some() {
            way_out += "; or try --decoder auto without --width";
        }
        Error::new(
            format!(
                "the syndrome table would have more than the {} entries that fit for this code",
                table::most_entries(self)
            ),
            way_out,
        )
    }

    /// The register `name` in the stage `syndrome`, which takes a linear map of the received word.
    pub fn register(&self, name: &str, comment: &str, map: &SymbolMap, goal: &Goal) -> String {
        let received = Block {
            name: "received",
            symbols: self.columns.len(),
        };
        let sums = linear::apply(self.gf, map, received, &format!("{name}_sum"), goal);
        spell::render(&SyndromeRegister {
            comment,
            name,
            range: self.gf.range(map.rows.len()),
            network: sums.network,
            sums: spell::concat(sums.parts),
        })
    }

    pub fn syndrome(&self) -> String {
        let map = SymbolMap::from_images(self.checks(), self.columns.iter().cloned());
        let goal = Goal::thorough(self.job.options.lut_inputs);
        self.register("syndrome", "syndrome = H * received", &map, &goal)
    }

    /// The block diagram: the syndrome, then `search`, then the correction.
    pub fn diagram(&self, search: Vec<Stage>) -> Vec<Stage> {
        let size = counted(self.checks(), self.job.unit());
        let mut stages = vec![Stage::new("Syndrome", format!("{size}, H times the word"))];
        stages.extend(search);
        if self.job.most_errors() > 0 {
            stages.push(Stage::new("Correct", "the word less the error"));
        }
        stages.push(Stage::beside("Word", "waits in registers"));
        stages
    }

    fn detector(&self) -> Locator {
        Locator {
            text: self.syndrome(),
            stages: vec!["syndrome"],
            failed: "|syndrome".to_owned(),
            errors: "1'b0".to_owned(),
            method: "flags any word whose syndrome is not zero".to_owned(),
            diagram: self.diagram(vec![Stage::new("Zero test", "drives m_failed")]),
        }
    }
}
