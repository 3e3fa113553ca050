//! The encoder's datapath at several symbols of one word a clock.
//!
//! Zeros in front of a message leave its remainder as it is. So where the width does not divide
//! k, the division runs late by the number of spare lanes: its first beat starts with zeros, its
//! last ends with the last message symbol, and one matrix serves every beat. Over an odd prime the
//! register holds the remainder's negative, which is what goes out.

use askama::Template;
use codes_core::{Poly, Vector};

use crate::circuits::job::Job;
use crate::format::options::Optimize;
use crate::format::phrase::counted;
use crate::logic::field::{Arithmetic, Operand, SymbolMap};
use crate::rtl::spell::{self, concat};

/// Where the symbols of a block fall on the bus.
struct Layout<'a> {
    gf: &'a Arithmetic,
    lanes: usize,
    degree: usize,
    /// The lanes below the message in its last beat. The first check symbols go out in them.
    spare: usize,
    message_beats: usize,
    check_beats: usize,
    /// The parity bit's lane in the last beat, unless that bit is absent or always zero.
    parity_lane: Option<usize>,
}

#[derive(Template)]
#[template(path = "encoder/wide.v", escape = "none")]
struct Wide<'a> {
    gf: &'a Arithmetic,
    layout: &'a Layout<'a>,
    division: String,
}

#[derive(Template)]
#[template(path = "encoder/tabled.v", escape = "none")]
struct Tabled<'a> {
    gf: &'a Arithmetic,
    layout: &'a Layout<'a>,
    entries: usize,
    tables: String,
    sums: String,
}

pub fn datapath(job: Job, g: &Poly, gf: &Arithmetic) -> String {
    let layout = layout(job, g, gf);
    spell::render(&Wide {
        gf,
        division: layout.division(g),
        layout: &layout,
    })
}

/// The datapath of a division that is large enough for tables, with its register between the
/// tables and their sums. Without that boundary, synthesis copies the shared terms to save depth.
/// The remainder is then a clock late for the beat in hand, so that beat gets a register too.
pub fn tabled(job: Job, g: &Poly, gf: &Arithmetic) -> Option<String> {
    let layout = layout(job, g, gf);
    let suits = job.options.optimize != Optimize::Latency
        && layout.accumulates()
        && layout.check_beats > 0
        && layout.parity_lane.is_none();
    let (tables, mut sums) = suits.then(|| gf.in_tables(&layout.multiples(g), layout.lanes))??;
    let (entries, beat_bits) = (sums.inputs, tables.inputs);
    let mut operands = spell::signal_bits("tables", entries);
    operands.extend(spell::signal_bits("rest", layout.rest() * gf.bits()));
    for row in sums.rows.iter_mut().skip(beat_bits) {
        row.push(sums.inputs);
        sums.inputs += 1;
    }
    let (feedback, lut_inputs) = (
        spell::signal_bits("feedback", beat_bits),
        job.options.lut_inputs,
    );
    Some(spell::render(&Tabled {
        gf,
        layout: &layout,
        entries,
        tables: tables.declare_layer("next_tables", &feedback, lut_inputs),
        sums: sums.declare_layer("remainder", &operands, lut_inputs),
    }))
}

fn layout<'a>(job: Job, g: &Poly, gf: &'a Arithmetic) -> Layout<'a> {
    let (message, codeword) = (job.message(), job.codeword());
    let degree = super::check_symbols(job);
    // The multiples of a g(x) of even weight all have even weight.
    let has_parity = job.code().is_extended() && g.to_vector(degree + 1).weight() % 2 == 1;
    Layout {
        gf,
        lanes: codeword.lanes,
        degree,
        spare: message.spare_lanes(),
        message_beats: message.beats(),
        check_beats: codeword.beats() - message.beats(),
        parity_lane: has_parity.then_some(codeword.spare_lanes()),
    }
}

impl Layout<'_> {
    /// Whether the remainder is carried from one message beat to the next.
    fn accumulates(&self) -> bool {
        self.message_beats > 1
    }

    fn realigns(&self) -> bool {
        self.accumulates() && self.spare > 0
    }

    /// The check symbols that are still to be sent after the last message beat.
    fn waiting(&self) -> usize {
        self.degree.saturating_sub(self.spare)
    }

    /// The symbols of the remainder register.
    fn kept(&self) -> usize {
        if self.accumulates() {
            self.degree
        } else {
            self.waiting()
        }
    }

    /// The symbols of the remainder that one step only moves up.
    fn rest(&self) -> usize {
        self.degree.saturating_sub(self.lanes)
    }

    fn keeps_parity(&self) -> bool {
        self.parity_lane.is_some() && (self.accumulates() || self.check_beats > 0)
    }

    /// The message symbols that one step divides.
    fn divided(&self) -> usize {
        if self.accumulates() {
            self.lanes
        } else {
            self.lanes - self.spare
        }
    }

    fn message_lanes(&self) -> String {
        let count = self.lanes - self.spare;
        self.top("message", self.divided(), self.divided(), count)
    }

    fn spare_lanes(&self) -> String {
        self.gf.part("message", self.lanes, 0..self.spare)
    }

    /// The flag of the last message beat.
    fn message_end(&self) -> &'static str {
        match self.check_beats {
            0 => "block_end",
            _ => "message_end",
        }
    }

    /// The top of the remainder less the message symbols of this step.
    fn feedback(&self) -> String {
        let sum = match self.gf.is_modular() {
            true => self.modular_feedback(),
            false => self.binary_feedback(),
        };
        match self.check_beats {
            0 | 1 => sum,
            _ => format!("checking ? {} : {sum}", self.gf.zeros(self.divided())),
        }
    }

    fn binary_feedback(&self) -> String {
        let mut sum = self.message_lanes();
        if self.realigns() {
            sum = concat(["late", &sum]);
        }
        if self.accumulates() {
            sum += " ^ ";
            sum += &self.top("remainder", self.degree, self.degree, self.lanes);
        }
        sum
    }

    fn modular_feedback(&self) -> String {
        let gf = self.gf;
        let downwards = |signal, count| gf.symbols(signal, count).into_iter().rev();
        let late = downwards("late", if self.realigns() { self.spare } else { 0 });
        let mut stages = downwards(
            "remainder",
            if self.accumulates() { self.degree } else { 0 },
        );
        let difference = |symbol: Operand| match stages.next() {
            Some(stage) => gf.sub(&stage.to_string(), &symbol.to_string()),
            None => gf.neg(&symbol.to_string()),
        };
        let symbols = late.chain(downwards("message", self.divided()));
        concat(symbols.take(self.divided()).map(difference))
    }

    /// What the feedback adds to the remainder and the parity bit.
    fn multiples(&self, g: &Poly) -> SymbolMap {
        let x = Poly::monomial(g.field(), 1);
        let first = &Poly::monomial(g.field(), self.degree) % g;
        let powers = std::iter::successors(Some(first), |power| Some(&(power * &x) % g));
        let image = |power: Poly| {
            let checks = power.to_vector(self.degree);
            match self.parity_lane {
                // With its message bit, the codeword has one more 1 than the remainder.
                Some(_) => checks.concat(&Vector::from_limbs(1, &[checks.weight() as u64 + 1])),
                None => checks,
            }
        };
        let images = powers.take(self.divided()).map(image);
        SymbolMap::from_images(self.results(), images)
    }

    /// Declares `divided`: the next remainder, below the next parity bit if there is one.
    fn division(&self, g: &Poly) -> String {
        let (gf, mut map) = (self.gf, self.multiples(g));
        let mut inputs = gf.symbols("feedback", self.divided());
        let mut carried: Vec<(usize, Operand)> = (self.lanes..self.kept())
            .zip(gf.symbols("remainder", self.kept()))
            .collect();
        if self.keeps_parity() && self.accumulates() {
            carried.push((self.degree, gf.symbol("parity")));
        }
        for (row, operand) in carried {
            map.rows[row].push((inputs.len(), 1));
            inputs.push(operand);
        }
        gf.declare("divided", &map, &inputs)
    }

    /// The symbols of `divided`.
    fn results(&self) -> usize {
        self.degree + usize::from(self.parity_lane.is_some())
    }

    fn next_remainder(&self) -> String {
        self.gf.part("divided", self.results(), 0..self.kept())
    }

    fn next_parity(&self) -> String {
        let next = format!("divided[{}]", self.degree);
        if self.accumulates() || self.check_beats < 2 {
            next
        } else {
            format!("parity ^ {next}")
        }
    }

    /// The last message beat, with the first check symbols in its spare lanes.
    fn joint_beat(&self) -> String {
        let checks = match self.parity_lane {
            Some(lane) if self.check_beats == 0 => concat([
                self.next_checks(self.degree),
                self.next_parity(),
                self.padding(lane),
            ]),
            _ => self.next_checks(self.spare),
        };
        concat([self.message_lanes(), checks])
    }

    /// The same beat a clock later, from the output register.
    fn late_joint_beat(&self) -> String {
        concat([
            self.top("out_data", self.lanes, self.lanes, self.lanes - self.spare),
            self.top("remainder", self.degree, self.degree, self.spare),
        ])
    }

    fn next_rest(&self) -> String {
        self.gf.part("remainder", self.degree, 0..self.rest())
    }

    fn check_beat(&self) -> String {
        self.waiting_checks(self.lanes)
    }

    fn next_checks(&self, count: usize) -> String {
        self.top("divided", self.results(), self.degree, count)
    }

    fn waiting_checks(&self, count: usize) -> String {
        self.top("remainder", self.kept(), self.waiting(), count)
    }

    /// The last beat, if it holds nothing but check bits and ends with the parity bit.
    fn parity_beat(&self) -> Option<String> {
        let lane = self.parity_lane.filter(|_| self.check_beats > 0)?;
        let above = self.waiting_checks(self.lanes - 1 - lane);
        Some(concat([&above, "parity", &self.padding(lane)]))
    }

    /// The choice of the beat to send, as a chain of conditions.
    fn code_beat(&self) -> String {
        let mut choices = Vec::new();
        choices.extend(self.parity_beat().map(|beat| format!("block_end ? {beat}")));
        if self.check_beats > usize::from(self.parity_lane.is_some()) {
            choices.push(format!("checking ? {}", self.check_beat()));
        }
        if self.realigns() {
            choices.push(format!("{} ? {}", self.message_end(), self.joint_beat()));
        }
        choices.push(match self.accumulates() {
            true => "message".to_owned(),
            false => self.joint_beat(),
        });
        choices.join("\n    : ")
    }

    /// The top `count` of symbols `0..end` of a signal of `symbols`, filled up with zeros.
    fn top(&self, signal: &str, symbols: usize, end: usize, count: usize) -> String {
        let taken = count.min(end);
        match count {
            0 => String::new(),
            _ => concat([
                self.gf.part(signal, symbols, end - taken..end),
                self.padding(count - taken),
            ]),
        }
    }

    fn padding(&self, symbols: usize) -> String {
        match symbols {
            0 => String::new(),
            _ => self.gf.zeros(symbols),
        }
    }
}
