//! What became of the planted faults. The serialised form is the `--json` format.

use serde::Serialize;

use crate::report;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Fate {
    Caught,
    /// Proved to give the same outputs as the original wherever they mean anything.
    Equivalent,
    /// It passed, although some input tells it from the original.
    Missed,
    /// It passed, and the solver ran out of time.
    Undecided,
}

#[derive(Serialize)]
pub struct Mutant {
    pub module: String,
    pub fault: String,
    pub fate: Fate,
    /// The check that caught it.
    pub check: Option<&'static str>,
}

#[derive(Serialize)]
pub struct Score {
    mutants: usize,
    caught: usize,
    equivalent: usize,
    missed: usize,
    undecided: usize,
    results: Vec<Mutant>,
}

impl Score {
    pub fn new(results: Vec<Mutant>) -> Self {
        let [caught, equivalent, missed, undecided] = tally(&results);
        Self {
            mutants: results.len(),
            caught,
            equivalent,
            missed,
            undecided,
            results,
        }
    }

    pub fn has_survivors(&self) -> bool {
        self.missed + self.undecided > 0
    }

    pub fn table(&self) -> String {
        table(&self.results)
    }
}

fn tally(mutants: &[Mutant]) -> [usize; 4] {
    let fates = [
        Fate::Caught,
        Fate::Equivalent,
        Fate::Missed,
        Fate::Undecided,
    ];
    fates.map(|fate| mutants.iter().filter(|mutant| mutant.fate == fate).count())
}

fn table(mutants: &[Mutant]) -> String {
    let row = |name: &str, mutants: &[Mutant]| {
        let counts = [mutants.len()].into_iter().chain(tally(mutants));
        [name.to_owned()]
            .into_iter()
            .chain(counts.map(|count| count.to_string()))
            .collect()
    };
    let head = [
        "module",
        "mutants",
        "caught",
        "equivalent",
        "missed",
        "undecided",
    ];
    let mut rows = vec![head.map(String::from).to_vec()];
    let modules = mutants.chunk_by(|a, b| a.module == b.module);
    rows.extend(modules.map(|mutants| row(&mutants[0].module, mutants)));
    rows.push(row("all", mutants));

    let mut text = report::columns(&rows, 1);
    for Mutant {
        module,
        fault,
        fate,
        ..
    } in mutants
    {
        match fate {
            Fate::Missed => text += &format!("missed in {module}: {fault}\n"),
            Fate::Undecided => text += &format!("undecided in {module}: {fault}\n"),
            Fate::Caught | Fate::Equivalent => {}
        }
    }
    text
}
