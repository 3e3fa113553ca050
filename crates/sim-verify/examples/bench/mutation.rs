//! How many planted faults the checks find.

use std::path::Path;

use serde::Deserialize;

use crate::programs::{self, Programs};
use crate::{Result, judged, table};

const CORES: &str = "target/mutants";
/// A name, the suite, and the flags of `sim-verify mutants`.
const CAMPAIGNS: [(&str, &str, &[&str]); 2] = [
    ("small cores of every kind", "testbenches/mutants.toml", &[]),
    (
        "BCH(255,223), RS(204,188) and NAND decoders, at an effort of 0.02",
        "testbenches/mutants-full-size.toml",
        &["--count", "16", "--timeout", "10"],
    ),
];

#[derive(Deserialize)]
struct Score {
    mutants: usize,
    caught: usize,
    equivalent: usize,
    missed: usize,
    undecided: usize,
}

pub fn score(programs: &Programs) -> Result<String> {
    // The suites would keep the cores that an earlier generator left there.
    if Path::new(CORES).exists() {
        std::fs::remove_dir_all(CORES)?;
    }
    let mut rows = Vec::new();
    for (name, suite, flags) in CAMPAIGNS {
        eprintln!("planting faults in {name}");
        let mut command = programs.sim_verify("mutants", Path::new(suite));
        // Status 1 says that a fault survived, which belongs on the page.
        let printed = programs::output(command.args(flags).arg("--json"), &[0, 1])?;
        let score: Score = serde_json::from_str(&printed)?;
        rows.push(vec![
            name.to_owned(),
            format!("`{}`", [&[suite], flags].concat().join(" ")),
            score.mutants.to_string(),
            score.caught.to_string(),
            score.equivalent.to_string(),
            judged(score.missed, score.missed == 0),
            judged(score.undecided, score.undecided == 0),
        ]);
    }
    Ok(format!(
        "[`sim-verify mutants`](verification.md#mutants) has Yosys {} plant one fault at a time, and runs the checks
of `sim-verify run` on each. A survivor counts as equivalent only with a proof. On full-size cores the
solver seldom finishes, so an undecided fault may be harmless or missed.

{}",
        programs::version("yosys")?,
        table("cores | arguments | faults | caught | proved equivalent | missed | undecided", &rows)
    ))
}
