//! Finds the terms to share: a greedy pass, then rounds that undo a few choices and choose again.
//!
//! Effort is counted in operations, never in seconds, so the result is the same on any machine.

use std::collections::BinaryHeap;

use super::sharing::{Group, Sharing, ones};
use super::{Goal, LinearMap};

/// Bounds the greedy pass: a larger map is cut into runs of inputs that share among themselves.
const GREEDY_EFFORT: usize = 1 << 23;
/// Bounds the later rounds, in column words read.
const POLISH_EFFORT: usize = 1 << 25;
const ROUNDS_PER_LUT: usize = 40;

pub fn share(map: &LinearMap, goal: &Goal) -> Sharing {
    let mut search = Search {
        sharing: Sharing::new(map, goal),
        dice: Dice::default(),
        effort: 0,
        cancel: false,
    };
    let fits_one_lut = |row: &Vec<usize>| row.len() + goal.reserved_inputs <= goal.lut_inputs;
    if map.rows.iter().all(fits_one_lut) {
        return search.sharing;
    }
    let size = map.rows.iter().map(Vec::len).sum::<usize>() * map.rows.len().div_ceil(64);
    let run = (GREEDY_EFFORT / size.max(1)).max(2 * goal.lut_inputs);
    for first in (0..map.inputs).step_by(run) {
        let inputs: Vec<usize> = (first..map.inputs.min(first + run)).collect();
        search.extract(&inputs, inputs.clone());
    }
    if goal.thorough && run >= map.inputs {
        search.polish();
    }
    search.sharing.exactness = Sharing::WEIGHTS;
    search.prune();
    search.sharing
}

struct Search {
    sharing: Sharing,
    dice: Dice,
    effort: usize,
    /// Whether a row may take a term of which it wants all operands but one. That misleads the
    /// greedy pass, but pays in the later rounds.
    cancel: bool,
}

/// Knuth's 64-bit congruential generator: no library update can change the Verilog.
#[derive(Default)]
pub struct Dice(u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = (self.0.wrapping_mul(6364136223846793005)).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

impl Search {
    /// Shares groups from `pool` that hold one of the `anchors`, best first, while any pays.
    /// Gains mostly fall as terms are taken, so only the head of the queue is brought up to date.
    fn extract(&mut self, anchors: &[usize], mut pool: Vec<usize>) {
        pool.retain(|&signal| self.sharing.uses(signal) > 1);
        let mut queue: BinaryHeap<_> = anchors.iter().map(|&anchor| (i64::MAX, anchor)).collect();
        while let Some((_, anchor)) = queue.pop() {
            let Some((gain, group)) = self.best_group(anchor, &pool) else {
                continue;
            };
            if queue.peek().is_none_or(|&(next, _)| gain >= next) {
                let term = self.sharing.add_term(group);
                self.spread(term);
                pool.push(term);
                pool.retain(|&signal| self.sharing.uses(signal) > 1);
                queue.push((i64::MAX, term));
            }
            queue.push((gain, anchor));
        }
    }

    /// The rows that may gain by a term for the group.
    fn takers(&self, group: &Group) -> Vec<u64> {
        let mut rows = self.sharing.column(group.signals()[0]).to_vec();
        for (word, rows) in rows.iter_mut().enumerate() {
            let (mut all, mut nearly) = (!0, !0);
            for &signal in group.signals() {
                let column = self.sharing.column(signal)[word];
                (all, nearly) = (all & column, all | nearly & column);
            }
            *rows = if self.cancel { nearly } else { all };
        }
        rows
    }

    /// Puts the term to use in every row that gains by it.
    fn spread(&mut self, term: usize) {
        let group = self.sharing.operands(term);
        for row in ones(&self.takers(&group)) {
            if !self.sharing.sums(row, term) && self.sharing.saving(&group, row).is_some() {
                self.sharing.exchange(term, row);
            }
        }
    }

    /// Grows a group from `anchor`, each time by the signal that keeps the most rows.
    fn best_group(&mut self, anchor: usize, pool: &[usize]) -> Option<(i64, Group)> {
        if self.sharing.uses(anchor) < 2 || pool.is_empty() {
            return None;
        }
        let mut group = Group::default().with(anchor);
        let mut rows = self.sharing.column(anchor).to_vec();
        let mut best: Option<(i64, Group)> = None;
        for _ in 1..self.sharing.lut_inputs {
            let Some(partner) = self.best_partner(&group, &rows, pool) else {
                break;
            };
            group = group.with(partner);
            for (rows, column) in rows.iter_mut().zip(self.sharing.column(partner)) {
                *rows &= column;
            }
            let takers = self.takers(&group);
            let savings = ones(&takers).filter_map(|row| self.sharing.saving(&group, row));
            let gain = savings.sum::<i64>() - self.sharing.lut_cost();
            if gain > best.map_or(0, |(gain, _)| gain) {
                best = Some((gain, group));
            }
        }
        best
    }

    /// Ties go to a signal of the anchor's level, which costs no depth, and then fall at random.
    fn best_partner(&mut self, group: &Group, rows: &[u64], pool: &[usize]) -> Option<usize> {
        self.effort += pool.len() * rows.len();
        let (before, after) = pool.split_at(self.dice.below(pool.len()));
        let level = self.sharing.level(group.signals()[0]);
        let (mut best, mut best_score) = (None, 3);
        for &signal in after.iter().chain(before) {
            let common = rows.iter().zip(self.sharing.column(signal));
            let kept: u32 = common
                .map(|(rows, column)| (rows & column).count_ones())
                .sum();
            let score = 2 * kept + u32::from(self.sharing.level(signal) == level);
            if score > best_score && !group.signals().contains(&signal) {
                (best, best_score) = (Some(signal), score);
            }
        }
        best
    }

    /// Dissolves the terms that do not pay for their LUT.
    fn prune(&mut self) {
        let mut doubtful: Vec<usize> = self.sharing.terms().collect();
        while let Some(term) = doubtful.pop() {
            if self.sharing.is_outermost(term) && self.sharing.worth(term) <= 0 {
                doubtful.extend(self.sharing.operands(term).signals());
                self.sharing.dissolve(term);
            }
        }
    }

    /// Rebuilds one corner at a time, and keeps the result unless it is clearly worse.
    fn polish(&mut self) {
        self.sharing.exactness = Sharing::WEIGHTS / 2;
        self.cancel = true;
        let mut best = self.sharing.clone();
        let limit = self.effort + POLISH_EFFORT;
        let tolerance = best.lut_cost() as usize;
        for _ in 0..ROUNDS_PER_LUT * best.luts() {
            if self.effort > limit {
                break;
            }
            let before = self.sharing.clone();
            self.rebuild_a_corner();
            if self.sharing.luts() < best.luts() {
                best = self.sharing.clone();
            }
            if self.sharing.cost() > before.cost() + self.dice.below(tolerance) as i64 {
                self.sharing = before;
            }
        }
        self.sharing = best;
    }

    /// Dissolves a few terms of one output, offers the other terms again, and shares anew.
    fn rebuild_a_corner(&mut self) {
        let mut terms: Vec<usize> = self.sharing.terms().collect();
        let mut anchors = vec![self.dice.below(self.sharing.signal_count())];
        if !terms.is_empty() {
            let start = self.dice.below(terms.len());
            terms.rotate_left(start);
            let row = ones(self.sharing.column(terms[0])).next().unwrap_or(0);
            let mut wanted = 1 + self.dice.below(3);
            for &term in &terms {
                if wanted > 0 && self.sharing.is_outermost(term) && self.sharing.sums(row, term) {
                    anchors.extend(self.sharing.operands(term).signals());
                    self.sharing.dissolve(term);
                    wanted -= 1;
                }
            }
        }
        anchors.sort_unstable();
        anchors.dedup();
        for &term in &terms {
            let operands = self.sharing.operands(term);
            if operands
                .signals()
                .iter()
                .any(|signal| anchors.contains(signal))
            {
                self.spread(term);
            }
        }
        self.extract(&anchors, (0..self.sharing.signal_count()).collect());
        self.prune();
    }
}
