//! How many key-equation solvers a decoder gets, and how far each is folded.

use super::plan::Plan;
use crate::format::options::Optimize;

/// For latency, the solvers may add this part of the time in which a block arrives.
const PARTS_OF_A_BLOCK: usize = 5;
/// From this many clocks a pass, a product is not needed in the clock after its own.
const LEAST_STAGED_FOLD: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Folding {
    /// The clocks of one pass over all cells.
    pub fold: usize,
    /// The cells that are updated in one clock.
    pub lanes: usize,
    /// The products have registers, which stand in for the top cells.
    pub staged: bool,
    /// The first pass, whose multipliers would only copy, puts the weights on the syndromes.
    pub weighs: bool,
    /// The syndrome unit puts them on instead: many multiples of one symbol share small LUTs well.
    pub weighed: bool,
    /// The sum whose weight is 1. Low powers of b take fewest gates with that one in the middle.
    pub pivot: usize,
    /// The erasures wait in theta, which has no other use until they are all taken.
    pub shelves: bool,
    /// The multiples of the two factors have registers, which takes them off the products' path.
    pub prepared: bool,
    /// No gate stands before an enable: they are registers, and the counters do without the reset.
    pub anticipates: bool,
    pub solvers: usize,
    /// The units whose interleaved words one solver takes in turn.
    pub units: usize,
    /// From the tick with `start` to the one with `done`, which may start the next word.
    pub ticks: usize,
}

impl Folding {
    /// The smallest that keeps up with blocks back to back.
    pub fn choose(plan: &Plan) -> Option<Self> {
        let fitting = (1..=least_cells(plan).max(LEAST_STAGED_FOLD)).flat_map(|fold| {
            (1..=plan.units).filter_map(move |units| Self::new(plan, fold, units))
        });
        let rank = |folding: &Self| {
            let shortfall = match plan.optimize {
                Optimize::Area => 0,
                Optimize::Latency => (folding.words(plan) * folding.ticks)
                    .saturating_sub(plan.block_beats() / PARTS_OF_A_BLOCK),
                Optimize::Speed => usize::from(!folding.staged),
            };
            (shortfall, folding.estimate(plan))
        };
        fitting.min_by_key(rank)
    }

    fn new(plan: &Plan, fold: usize, units: usize) -> Option<Self> {
        // The syndromes must fit below the cells that the products stand in for.
        let lanes_to_stage = (fold >= LEAST_STAGED_FOLD).then(|| plan.syndromes.div_ceil(fold - 1));
        let mut lanes = least_cells(plan).div_ceil(fold);
        if plan.optimize == Optimize::Speed {
            lanes = lanes.max(lanes_to_stage.unwrap_or(0));
        }
        let (ticks, beats) = (plan.syndromes * fold + 1, plan.block_beats());
        let staged = lanes_to_stage.is_some_and(|least| lanes >= least);
        let is_hurried = plan.is_serial() && plan.optimize == Optimize::Latency && !staged;
        let prepared = fold == 1 || is_hurried || plan.registers_multiples();
        // Each further lane needs a weighted copy of the received symbol, and a multiplexer.
        let weighing_pays = plan.lanes == 1 && 8 * (lanes - 1) + 3 <= plan.syndromes;
        let weighs = staged && !prepared && !plan.erasures && weighing_pays;
        // At full length the weights are low powers of b, much like the roots.
        let is_shortened = plan.weight(1) != plan.step;
        let centres =
            plan.is_serial() && !is_shortened && !weighs && plan.optimize == Optimize::Area;
        let one = Self {
            fold,
            lanes,
            staged,
            weighs,
            weighed: plan.is_serial() && is_shortened && !weighs && plan.lut_inputs == 4,
            pivot: if centres { plan.syndromes / 2 } else { 0 },
            shelves: plan.is_serial() && staged && plan.erasures,
            prepared,
            anticipates: fold > 1 && plan.optimize == Optimize::Speed,
            solvers: ticks.div_ceil(beats),
            units,
            ticks,
        };
        if plan.units * plan.depth == 1 {
            return Some(one);
        }
        // The queues on both sides of a solver must be empty before the next block enters them.
        let words = one.words(plan);
        let keeps_up = words * ticks <= beats && (words - 1) * ticks.max(3) + plan.depth <= beats;
        keeps_up.then(|| Self {
            solvers: plan.units.div_ceil(units),
            ..one
        })
    }

    /// The words of a block that one solver takes.
    pub fn words(&self, plan: &Plan) -> usize {
        self.units * plan.depth
    }

    pub fn cells(&self) -> usize {
        self.fold * self.lanes
    }

    /// Roughly the logic cells of all solvers: multipliers, registers, choice of unit and control.
    fn estimate(&self, plan: &Plan) -> usize {
        let bits = plan.gf.bits();
        let multipliers = self.lanes * bits * bits * 4 / 3;
        let registers = self.cells() * bits * 3 / 2;
        let choice = plan.syndromes * bits * (self.units - 1).div_ceil(3);
        self.solvers * (multipliers + registers + choice + 100)
    }
}

/// The syndromes and room for the evaluator. The locator takes the place of spent syndromes, and
/// needs a cell of its own only where erasures make it grow in the first pass.
fn least_cells(plan: &Plan) -> usize {
    plan.syndromes + plan.degree() + usize::from(plan.erasures)
}
