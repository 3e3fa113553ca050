//! Counts the lanes of a beat that are in error, in as many pipeline stages as the clock rate needs.

use super::Intake;
use crate::format::options::Optimize;
use crate::rtl::spell;

/// The counts that add up to the errors of one beat.
pub struct Tally {
    /// The registers of each stage: name and next value.
    pub stages: Vec<Vec<(String, String)>>,
    /// What is left to add after the last stage.
    pub terms: Vec<String>,
}

impl Tally {
    pub fn new(intake: &Intake, fix: &str) -> Self {
        let (gf, count_bits) = (&intake.gf, intake.job.count_bits());
        let is_wrong = |lane| {
            let any = if gf.bits() > 1 { "|" } else { "" };
            let bit = format!("{any}{}", gf.part(fix, intake.lanes, lane..lane + 1));
            if count_bits == 1 {
                bit
            } else {
                spell::concat([spell::zero(count_bits - 1), bit])
            }
        };
        let mut tally = Self {
            stages: Vec::new(),
            terms: (0..intake.lanes).rev().map(is_wrong).collect(),
        };
        while let Some(group) = tally.group_size(intake) {
            let stage = tally.stages.len() + 1;
            let register = |(index, terms): (usize, &[String])| {
                (format!("count{stage}_{index}"), terms.join(" + "))
            };
            let registers: Vec<_> = tally
                .terms
                .chunks(group)
                .enumerate()
                .map(register)
                .collect();
            tally.terms = registers.iter().map(|(name, _)| name.clone()).collect();
            tally.stages.push(registers);
        }
        tally
    }

    /// How many terms each register of a further stage sums, if one is needed.
    fn group_size(&self, intake: &Intake) -> Option<usize> {
        let is_binary = intake.gf.bits() == 1;
        let (most_left, group) = match (intake.job.options.optimize, self.stages.len()) {
            (Optimize::Latency, _) => return None,
            (Optimize::Area, 0) if is_binary => (3, 8),
            (Optimize::Area, _) if is_binary => return None,
            (Optimize::Area, 0) => (1, 4),
            (Optimize::Area, _) => (4, 4),
            (Optimize::Speed, 0) if is_binary => (1, 4),
            (Optimize::Speed, 0) => (0, 2),
            (Optimize::Speed, _) => (1, 3),
        };
        (self.terms.len() > most_left).then_some(group)
    }
}
