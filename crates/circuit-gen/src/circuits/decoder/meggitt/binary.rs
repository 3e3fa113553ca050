//! The binary Meggitt decoder: a table of the syndromes that put an error at the front of the word.

use std::collections::HashSet;

use askama::Template;
use codes_core::Vector;

use crate::circuits::circuit::Stage;
use crate::circuits::decoder::residues::{Residues, Term, register_estimate};
use crate::circuits::decoder::shell::{Intake, Kernel, Shell, buffer_estimate};
use crate::format::limits;
use crate::format::manifest::FailedData;
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::rtl::spell;

/// The syndrome register is scaled so that an error at the front counts x^-1. A whole cyclic word
/// then enters at the low end, as in the textbook, and a correction is a one at the same place.
const FRONT: i64 = -1;

/// Roughly how many logic cells the kernel and the buffer take, or why there is none.
pub fn estimate(intake: &Intake) -> Result<usize, String> {
    let entries = intake
        .patterns()
        .count_from(0)
        .saturating_mul(intake.lanes as u64);
    let most = limits::detector_entries(intake.gf.field());
    if entries > most {
        let entries = if entries < 1 << 40 {
            entries.to_string()
        } else {
            "over 10^12".to_owned()
        };
        return Err(format!(
            "the detector would have {entries} entries, and more than {most} are too many to synthesise"
        ));
    }
    let checks = intake.checks();
    let leftover = if intake.lanes > 1 && !intake.is_perfect() {
        checks
    } else {
        0
    };
    Ok(entries as usize * (checks + 4) / 10
        + 2 * register_estimate(intake, checks)
        + leftover
        + intake.lanes
        + buffer_estimate(intake, 1))
}

#[derive(Clone)]
struct Entry {
    syndrome: String,
    /// The errors as powers of x, with the front of the word at x^(n-1).
    errors: String,
}

/// A few entries whose matches are ORed into one flip-flop.
struct Group {
    condition: &'static str,
    entries: Vec<Entry>,
}

#[derive(Template)]
#[template(path = "decoder/meggitt/serial.v", escape = "none")]
struct Serial {
    checks: usize,
    front: usize,
    groups: Vec<Group>,
    first: String,
    stepping: String,
    turned: String,
    /// The bits of the last syndrome that are left only by an uncorrectable word.
    leftover: Option<String>,
}

#[derive(Template)]
#[template(path = "decoder/meggitt/wide.v", escape = "none")]
struct Wide {
    checks: usize,
    /// The entries of each lane, the bottom one first.
    lanes: Vec<Vec<Entry>>,
    corrections: String,
    stepping: Option<String>,
    turned: String,
    can_fail: bool,
}

impl Serial {
    /// The flip-flop of a group.
    fn target(&self, group: usize) -> String {
        if self.groups.len() > 1 {
            format!("match[{group}]")
        } else {
            "fix".to_owned()
        }
    }
}

struct Table<'a> {
    intake: &'a Intake<'a>,
    residues: Residues<'a>,
    /// The syndrome of an error at each place, counted from the front.
    columns: Vec<Vector>,
}

impl Table<'_> {
    /// The correctable patterns that begin at `first`, with their syndromes.
    fn patterns_from(&self, first: usize) -> Vec<(Vec<usize>, Vector)> {
        let mut found = Vec::new();
        self.intake.patterns().each_from(first, &mut |errors| {
            let places: Vec<usize> = errors.iter().map(|error| error.0).collect();
            let sum = places[1..]
                .iter()
                .fold(self.columns[first].clone(), |sum, &place| {
                    &sum + &self.columns[place]
                });
            found.push((places, sum));
        });
        found
    }

    /// Sorted by syndrome, so that neighbours agree in their top bits and share their decoding.
    fn entries<'p>(&self, patterns: impl Iterator<Item = &'p (Vec<usize>, Vector)>) -> Vec<Entry> {
        let power = |&place: &usize| match self.intake.length - 1 - place {
            0 => "1".to_owned(),
            1 => "x".to_owned(),
            exponent => format!("x^{exponent}"),
        };
        let entry = |(places, syndrome): &(Vec<usize>, Vector)| Entry {
            syndrome: self.residues.literal(syndrome),
            errors: places.iter().map(power).collect::<Vec<_>>().join(" + "),
        };
        let mut entries: Vec<Entry> = patterns.map(entry).collect();
        entries.sort_by(|a, b| a.syndrome.cmp(&b.syndrome));
        entries
    }

    /// The registered detector sees each syndrome before the previous position's correction is taken
    /// out. If that can mislead it, which never happens with a whole cyclic word, the tick after a
    /// correction uses a short table of its own.
    fn serial_groups(&self) -> Vec<Group> {
        let at_front = self.patterns_from(0);
        let known: HashSet<&Vector> = at_front.iter().map(|(_, syndrome)| syndrome).collect();
        let shifted_on = |places: &[usize]| {
            let rest: Vec<usize> = places[1..].iter().map(|place| place - 1).collect();
            let syndrome = rest
                .iter()
                .fold(self.residues.power(FRONT + 1), |sum, &place| {
                    &sum + &self.columns[place]
                });
            (rest, syndrome)
        };
        let stale: Vec<_> = at_front
            .iter()
            .map(|(places, _)| shifted_on(places))
            .collect();
        let misleads = stale
            .iter()
            .any(|(rest, syndrome)| known.contains(syndrome) != (rest.first() == Some(&0)));
        let split = |entries: Vec<Entry>, condition| {
            let size = entries
                .len()
                .div_ceil(if entries.len() > 32 { 15 } else { 4 })
                .max(2);
            entries
                .chunks(size)
                .map(|entries| Group {
                    condition,
                    entries: entries.to_vec(),
                })
                .collect::<Vec<_>>()
        };
        let mut groups = split(
            self.entries(at_front.iter()),
            if misleads { "!correcting && " } else { "" },
        );
        if misleads {
            groups.extend(split(
                self.entries(stale.iter().filter(|(rest, _)| rest.first() == Some(&0))),
                "correcting && ",
            ));
        }
        groups
    }

    fn lane_entries(&self) -> Vec<Vec<Entry>> {
        let in_beat: Vec<_> = (0..self.intake.lanes.min(self.intake.length))
            .flat_map(|first| self.patterns_from(first))
            .collect();
        let lane = |lane| self.entries(in_beat.iter().filter(|(places, _)| places.contains(&lane)));
        (0..self.intake.lanes).rev().map(lane).collect()
    }
}

pub fn kernel(shell: &mut Shell) -> Kernel {
    let Shell { intake, run } = shell;
    let (lanes, checks) = (intake.lanes, intake.checks());
    let residues = Residues::new(intake.g, &intake.gf);
    let columns = residues.powers(FRONT, -1).take(intake.length).collect();
    let table = Table {
        intake,
        residues,
        columns,
    };
    let residues = &table.residues;
    let can_fail = !intake.is_perfect();
    let turned = |corrections: Term| {
        residues.declare(
            "syndrome_turned",
            &[residues.times("syndrome", lanes as i64), corrections],
        )
    };
    let (detector, entries) = if lanes == 1 {
        // An error in the very last position is still in the register when the verdict is due.
        let forgiven = 1 - intake.padding();
        let serial = Serial {
            checks,
            front: intake.length - 1,
            groups: table.serial_groups(),
            first: run.first(0),
            stepping: run
                .stepping(0)
                .expect("a code that corrects has several bits"),
            turned: turned(Term::new("correcting", 1, FRONT + 2)),
            leftover: can_fail
                .then(|| spell::slice("syndrome_turned", checks, forgiven, checks - forgiven)),
        };
        (
            spell::render(&serial),
            serial
                .groups
                .iter()
                .map(|group| group.entries.len())
                .sum::<usize>(),
        )
    } else {
        let last = if intake.padding() > 0 {
            run.last(0)
        } else {
            String::new()
        };
        let wide = Wide {
            checks,
            lanes: table.lane_entries(),
            corrections: intake.trimmed("match", intake.padding(), &last),
            stepping: run.stepping(0),
            turned: turned(Term::new("corrections", lanes, FRONT + 1)),
            can_fail,
        };
        (spell::render(&wide), wide.lanes.iter().map(Vec::len).sum())
    };
    let syndromes = counted(entries, "syndrome");
    Kernel {
        can_fail,
        stages: vec![
            Stage::new(
                "Syndrome",
                format!("divides by g(x), {}", counted(checks, "bit")),
            ),
            Stage::new(
                "Meggitt detector",
                format!("{syndromes}, correction fed back"),
            ),
        ],
        ..Kernel::new(
            Architecture::Table,
            FailedData::Window,
            "Meggitt's decoder",
            &[residues.syndrome_front(intake, FRONT), detector],
        )
    }
}
