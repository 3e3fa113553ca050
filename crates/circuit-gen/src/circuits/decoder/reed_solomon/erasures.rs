//! Collects the locators of a word's erasures on a stack, beside its syndromes.

use askama::Template;

use super::links::{delayed, total, widened};
use super::plan::Plan;
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "reed_solomon/erasures.v", escape = "none")]
struct Erasures<'a> {
    plan: &'a Plan,
    gf: &'a Arithmetic,
    count: usize,
    adding: &'a str,
    /// The width of a count of lanes.
    count_bits: usize,
    /// The stack holds zeros beyond a word's erasures, and so needs no marks.
    clears: bool,
}

/// The name, width and meaning of the two ports that take a word's erasures to the solver.
pub fn ports(plan: &Plan, clears: bool) -> [(&'static str, usize, &'static str); 2] {
    let stack = plan.syndromes * plan.gf.bits();
    match clears {
        true => [
            ("erasures", stack, "their locators, and zeros above"),
            ("too_many", 1, "some did not fit"),
        ],
        false => [
            ("erasures", stack, "their locators"),
            ("marks", plan.syndromes + 1, "a one for each, from bit 0"),
        ],
    }
}

/// Drives those ports, which change while `adding` is high.
pub fn text(plan: &Plan, adding: &str, clears: bool) -> String {
    spell::render(&Erasures {
        plan,
        gf: &plan.gf,
        count: plan.syndromes,
        adding,
        count_bits: spell::bits_for(plan.lanes),
        clears,
    })
}

impl Erasures<'_> {
    fn multiples(&self, name: &str, exponents: impl Iterator<Item = i64>) -> String {
        let rows = exponents.map(|exponent| vec![(0, self.plan.power(-exponent))]);
        let map = SymbolMap {
            rows: rows.collect(),
        };
        self.gf.declare(name, &map, &[self.gf.symbol("locator")])
    }

    fn step(&self) -> String {
        self.multiples("locator_next", std::iter::once(self.plan.lanes as i64))
    }

    fn spread(&self) -> String {
        self.multiples("locators_next", self.plan.offsets())
    }

    /// For each lane from the bottom up, the erasures up to it. Each count adds an aligned group
    /// of lanes to an earlier count, which keeps the chain of adders short.
    fn tallies(&self) -> Vec<String> {
        let tally = |end: usize| {
            let start = end & (end - 1);
            let flag = |lane| widened(&format!("erased[{lane}]"), self.count_bits);
            let group = total(&(start..end).map(flag).collect::<Vec<_>>());
            match start {
                0 => group,
                _ => total(&[format!("among_{start}"), group]),
            }
        };
        (1..=self.plan.lanes).map(tally).collect()
    }

    fn all_tallies(&self) -> String {
        spell::concat(
            (1..=self.plan.lanes)
                .rev()
                .map(|end| format!("among_{end}")),
        )
    }

    /// The registered count of the erasures in the lowest `lanes` lanes.
    fn rank(&self, lanes: usize) -> String {
        let bits = self.count_bits;
        spell::slice("ranks", self.plan.lanes * bits, (lanes - 1) * bits, bits)
    }

    /// For each place of the list, the locator of the erased lane with that many erasures below it.
    fn places(&self) -> Vec<(String, String)> {
        let (gf, lanes) = (self.gf, self.plan.lanes);
        let places = lanes.min(self.plan.syndromes);
        let place = |place: usize| {
            let offer = |lane: usize| {
                let chosen = match lane {
                    0 => "flagged[0]".to_owned(),
                    _ => {
                        let rank = spell::decimal(self.count_bits, place);
                        format!("flagged[{lane}] && {} == {rank}", self.rank(lane))
                    }
                };
                let locator = gf.part("locators", lanes, lane..lane + 1);
                format!("({} & {locator})", spell::replicate(gf.bits(), &chosen))
            };
            let offers: Vec<String> = (place..lanes).map(offer).collect();
            (
                gf.part("listed", places, place..place + 1),
                offers.join(" | "),
            )
        };
        (0..places).map(place).collect()
    }

    /// The list, as wide as the stack.
    fn list(&self) -> String {
        match self.plan.syndromes.saturating_sub(self.plan.lanes) {
            0 => "listed".to_owned(),
            spare => spell::concat([&self.gf.zeros(spare), "listed"]),
        }
    }

    /// Stack and marks after bit `bit` of the count has moved them, with zeros and ones entering.
    fn moved(&self, bit: &usize) -> (String, String) {
        let (gf, count) = (self.gf, self.plan.syndromes);
        let (symbols, ones) = (count.min(1 << bit), (count + 1).min(1 << bit));
        let stack = format!("stack_{bit}");
        (
            spell::shift_in(
                &stack,
                count * gf.bits(),
                symbols * gf.bits(),
                &gf.zeros(symbols),
            ),
            spell::shift_in(
                &format!("marks_{bit}"),
                count + 1,
                ones,
                &spell::literal(ones, |_| true),
            ),
        )
    }
}
