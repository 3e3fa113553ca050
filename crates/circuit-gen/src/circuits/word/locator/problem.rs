//! What every form of the locator starts from: the word, and sums of it that a codeword makes zero.

use codes_core::{Matrix, Vector};

use crate::circuits::job::Job;
use crate::circuits::word::linear::{self, Block, Image};
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::logic::xor::Goal;
use crate::rtl::spell;

pub struct Problem<'a> {
    pub job: Job<'a>,
    pub gf: &'a Arithmetic,
    /// The signal that holds the received word.
    pub word: &'a str,
    /// The positions whose errors matter for the output.
    pub kept: &'a [usize],
    /// The syndrome of a one in each position.
    pub columns: Vec<Vector>,
}

/// A wire whose symbols are the products of some rows with the word. They span the rows of H.
pub struct Sums {
    name: String,
    pub rows: Vec<Vector>,
    pub text: String,
}

impl<'a> Problem<'a> {
    pub fn new(job: Job<'a>, gf: &'a Arithmetic, word: &'a str, kept: &'a [usize]) -> Self {
        let columns = job.code().parity_check_matrix().transpose();
        Self {
            job,
            gf,
            word,
            kept,
            columns: columns.rows().to_vec(),
        }
    }

    pub fn checks(&self) -> usize {
        self.job.code().n() - self.job.code().k()
    }

    pub fn lut_inputs(&self) -> usize {
        self.job.options.lut_inputs
    }

    /// The kept positions of a signal that holds a whole word, as parts of a concatenation.
    pub fn kept_of(&self, name: &str) -> Vec<String> {
        let symbols = self.columns.len();
        let kept = self.kept.iter().map(|&at| (Block { name, symbols }, at));
        linear::runs(self.gf, &kept.collect::<Vec<_>>())
    }

    pub fn sums(&self, name: &str, comment: &str, rows: Vec<Vector>, goal: &Goal) -> Sums {
        let word = Block {
            name: self.word,
            symbols: self.columns.len(),
        };
        let network = linear::declare(self.gf, &SymbolMap::from_rows(&rows), word, name, goal);
        Sums {
            name: name.to_owned(),
            rows,
            text: format!("// {comment}\n{network}"),
        }
    }

    /// The wire `sums` as the syndrome itself.
    pub fn syndrome(&self) -> Sums {
        let rows = self.job.code().parity_check_matrix().rows().to_vec();
        let comment = format!("sums = H * {}, the syndrome", self.word);
        self.sums("sums", &comment, rows, &Goal::thorough(self.lut_inputs()))
    }

    /// A wire for each of the first symbols of `sums`, in a field whose elements have `bits` bits.
    pub fn name_sums(&self, sums: &Sums, names: &[String], bits: usize) -> String {
        let all = sums.rows.len() * self.gf.bits();
        let declare = |(index, name): (usize, &String)| {
            let part = spell::slice(&sums.name, all, index * bits, bits);
            format!("wire {}{name} = {part};", spell::range(bits))
        };
        let lines: Vec<String> = names.iter().enumerate().map(declare).collect();
        lines.join("\n")
    }

    /// The rows of H that `rows` do not span.
    pub fn checks_beyond(&self, rows: &[Vector]) -> Vec<Vector> {
        let all = [rows, self.job.code().parity_check_matrix().rows()].concat();
        let (_, independent) = self.matrix(all.clone()).transpose().reduced();
        let beyond = independent.into_iter().filter(|&row| row >= rows.len());
        beyond.map(|row| all[row].clone()).collect()
    }

    /// H times the word, from the same facts in another basis.
    pub fn syndrome_from(&self, sums: &Sums) -> Image {
        let (field, n, count) = (self.gf.field(), self.columns.len(), sums.rows.len());
        // Each reduced row carries, behind it, the sum of the given rows that it is.
        let tagged = sums.rows.iter().enumerate();
        let tagged = tagged.map(|(index, row)| row.concat(&Vector::unit(field, count, index)));
        let (reduced, pivots) = self.matrix(tagged.collect()).reduced();
        let in_sums = |check: &Vector| {
            let mut factors = Vector::zeros(field, count);
            for (row, &pivot) in reduced
                .rows()
                .iter()
                .zip(&pivots)
                .filter(|(_, at)| **at < n)
            {
                factors.add_scaled(&row.slice(n..n + count), check.get(pivot));
            }
            factors
        };
        let checks = self.job.code().parity_check_matrix();
        let rows: Vec<Vector> = checks.rows().iter().map(in_sums).collect();
        let sums = Block {
            name: &sums.name,
            symbols: count,
        };
        let goal = Goal::thorough(self.lut_inputs());
        linear::apply(self.gf, &SymbolMap::from_rows(&rows), sums, "checks", &goal)
    }

    fn matrix(&self, rows: Vec<Vector>) -> Matrix {
        Matrix::from_rows(self.gf.field(), rows).expect("the rows are equally long")
    }
}
