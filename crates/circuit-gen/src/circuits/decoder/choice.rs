//! Which architectures suit a binary polynomial code, and which of them is the smallest.

use codes_core::Correction;

use super::bch::{Roots, berlekamp, direct};
use super::meggitt::binary as table;
use super::shell::{Intake, Shell};
use super::trapping::{burst, scattered};
use crate::circuits::circuit::Circuit;
use crate::circuits::word;
use crate::format::options::Architecture;

/// About the size of a large FPGA, and of what synthesis gets through in a working day.
const MOST_CELLS: usize = 150_000;

/// The last two are the slow ones to plan, and can often be skipped.
const CANDIDATES: [Architecture; 5] = [
    Architecture::Table,
    Architecture::Direct,
    Architecture::Berlekamp,
    Architecture::Trapping,
    Architecture::Syndrome,
];

/// With more beats than this, working on a whole block at once is only a last resort.
const MOST_BEATS_IN_PARALLEL: usize = 4;

/// What the streaming shell spends on each lane: input, correction, count and output.
const CELLS_A_LANE: usize = 5;

enum Planned {
    Table,
    Burst,
    Trapping(scattered::Plan),
    Direct(Roots),
    Berlekamp(Roots),
    Syndrome,
}

pub struct Choice {
    planned: Planned,
    architecture: Architecture,
    /// Only good for comparing: it leaves out the logic that the streaming architectures share.
    cells: usize,
    /// The other architectures that would have worked.
    rivals: Vec<Architecture>,
}

/// The architecture that the job asks for, or the smallest one. Otherwise, why each one does not apply.
pub fn choose(intake: &Intake) -> Result<Choice, Vec<String>> {
    let asked = intake.job.options.decoder;
    let mut best: Option<Choice> = None;
    let (mut rivals, mut obstacles) = (Vec::new(), Vec::new());
    for architecture in CANDIDATES
        .into_iter()
        .filter(|&each| asked == Architecture::Auto || asked == each)
    {
        if best
            .as_ref()
            .is_some_and(|best| cannot_win(intake, architecture, best.cells))
        {
            continue;
        }
        match plan(intake, architecture) {
            Ok((_, cells)) if cells > MOST_CELLS => {
                obstacles.push(format!(
                    "{}: it would take about {} thousand logic cells",
                    architecture.name(),
                    cells / 1000
                ));
            }
            Ok((planned, cells)) => {
                rivals.push(architecture);
                if best.as_ref().is_none_or(|best| cells < best.cells) {
                    best = Some(Choice {
                        planned,
                        architecture,
                        cells,
                        rivals: Vec::new(),
                    });
                }
            }
            Err(obstacle) => obstacles.push(format!("{}: {obstacle}", architecture.name())),
        }
    }
    let best = best.ok_or(obstacles)?;
    rivals.retain(|&rival| rival != best.architecture);
    Ok(Choice { rivals, ..best })
}

fn cannot_win(intake: &Intake, architecture: Architecture, best_cells: usize) -> bool {
    match architecture {
        Architecture::Trapping => {
            !is_one_burst(intake) && best_cells <= scattered::estimate(intake, 1)
        }
        Architecture::Syndrome => intake.beats > MOST_BEATS_IN_PARALLEL,
        _ => false,
    }
}

/// A single error is a burst of one bit.
fn is_one_burst(intake: &Intake) -> bool {
    matches!(
        intake.job.block_code.correction,
        Correction::Burst(_) | Correction::Errors(1)
    )
}

fn plan(intake: &Intake, architecture: Architecture) -> Result<(Planned, usize), String> {
    let is_algebraic = matches!(architecture, Architecture::Direct | Architecture::Berlekamp);
    if intake.job.options.variable_length && !is_algebraic {
        return Err("it takes blocks of one length only".to_owned());
    }
    match (architecture, intake.job.block_code.correction) {
        (Architecture::Syndrome, _) => {
            let cells = word::estimate(intake.job).ok_or("its table would be too large")?;
            Ok((
                Planned::Syndrome,
                cells.saturating_sub(intake.lanes * CELLS_A_LANE),
            ))
        }
        (Architecture::Table, _) => Ok((Planned::Table, table::estimate(intake)?)),
        (Architecture::Trapping, _) if is_one_burst(intake) => {
            Ok((Planned::Burst, burst::estimate(intake)))
        }
        (Architecture::Trapping, _) => {
            let plan = scattered::Plan::new(intake)?;
            let cells = scattered::estimate(intake, plan.tests());
            Ok((Planned::Trapping(plan), cells))
        }
        (_, Correction::Burst(_)) => Err("it corrects scattered errors, not bursts".to_owned()),
        (Architecture::Direct, Correction::Errors(errors)) if errors > direct::MOST_ERRORS => {
            Err(format!("it corrects up to {} errors", direct::MOST_ERRORS))
        }
        _ => {
            let roots = Roots::find(intake)?;
            Ok(match architecture {
                Architecture::Direct => (
                    Planned::Direct(roots.clone()),
                    direct::estimate(intake, &roots),
                ),
                _ => (
                    Planned::Berlekamp(roots.clone()),
                    berlekamp::estimate(intake, &roots),
                ),
            })
        }
    }
}

impl Choice {
    pub fn architecture(&self) -> Architecture {
        self.architecture
    }

    pub fn build(&self, mut shell: Shell) -> crate::format::error::Result<Circuit> {
        let kernel = match &self.planned {
            Planned::Table => table::kernel(&mut shell),
            Planned::Burst => burst::kernel(&mut shell),
            Planned::Trapping(plan) => plan.kernel(&mut shell),
            Planned::Direct(roots) => direct::kernel(&mut shell, roots),
            Planned::Berlekamp(roots) => berlekamp::kernel(&mut shell, roots),
            Planned::Syndrome => return word::decoder(shell.intake.job),
        };
        Ok(shell.finish(kernel))
    }

    /// Why `auto` came to this choice.
    pub fn reason(&self) -> String {
        let fact = match &self.planned {
            Planned::Table => "the Meggitt detector has few entries".to_owned(),
            Planned::Syndrome => "the whole block is decoded at once".to_owned(),
            Planned::Burst => "the errors lie in one short window".to_owned(),
            Planned::Trapping(plan) if plan.tests() == 1 => {
                "plain error trapping finds every pattern".to_owned()
            }
            Planned::Trapping(plan) => format!("{} weight tests trap every pattern", plan.tests()),
            Planned::Direct(roots) => format!(
                "g(x) has the roots of a BCH code in GF(2^{}) and t is small",
                roots.bits()
            ),
            Planned::Berlekamp(roots) => {
                format!("g(x) has the roots of a BCH code in GF(2^{})", roots.bits())
            }
        };
        let rivals: Vec<&str> = self.rivals.iter().map(|&rival| rival.name()).collect();
        if rivals.is_empty() {
            fact
        } else {
            format!("{fact}; estimated smaller than {}", rivals.join(", "))
        }
    }
}
