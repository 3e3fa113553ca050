//! The binary encoder's datapath at several bits a clock.
//!
//! Zeros in front of a message leave its remainder as it is. So where the width does not divide
//! k, the division runs late by the number of spare lanes: its first beat starts with zeros, its
//! last ends with the last message bit, and one matrix serves every beat.

use askama::Template;
use codes_core::Poly;

use crate::circuits::job::Job;
use crate::format::phrase::counted;
use crate::logic::xor::{Goal, LinearMap};
use crate::rtl::spell::{self, concat, signal_bits, slice, vector_bits};

/// Where the bits of a block fall on the bus.
struct Layout {
    lanes: usize,
    degree: usize,
    /// The lanes below the message in its last beat. The first check bits go out in them.
    spare: usize,
    message_beats: usize,
    check_beats: usize,
    /// The parity bit's lane in the last beat, unless that bit is absent or always zero.
    parity_lane: Option<usize>,
}

#[derive(Template)]
#[template(path = "encoder/wide.v", escape = "none")]
struct Wide<'a> {
    layout: &'a Layout,
    division: String,
}

pub fn datapath(job: Job, g: &Poly) -> String {
    let (message, codeword) = (job.message(), job.codeword());
    let degree = super::check_symbols(job);
    // The multiples of a g(x) of even weight all have even weight.
    let has_parity = job.code().is_extended() && g.to_vector(degree + 1).weight() % 2 == 1;
    let layout = Layout {
        lanes: codeword.lanes,
        degree,
        spare: message.spare_lanes(),
        message_beats: message.beats(),
        check_beats: codeword.beats() - message.beats(),
        parity_lane: has_parity.then_some(codeword.spare_lanes()),
    };
    spell::render(&Wide {
        division: layout.division(g, job.options.lut_inputs),
        layout: &layout,
    })
}

impl Layout {
    /// Whether the remainder is carried from one message beat to the next.
    fn accumulates(&self) -> bool {
        self.message_beats > 1
    }

    fn realigns(&self) -> bool {
        self.accumulates() && self.spare > 0
    }

    /// The check bits that are still to be sent after the last message beat.
    fn waiting(&self) -> usize {
        self.degree.saturating_sub(self.spare)
    }

    /// The width of the remainder register.
    fn kept(&self) -> usize {
        if self.accumulates() {
            self.degree
        } else {
            self.waiting()
        }
    }

    fn keeps_parity(&self) -> bool {
        self.parity_lane.is_some() && (self.accumulates() || self.check_beats > 0)
    }

    /// The message bits that one step divides.
    fn divided(&self) -> usize {
        if self.accumulates() {
            self.lanes
        } else {
            self.lanes - self.spare
        }
    }

    fn message_lanes(&self) -> String {
        let count = self.lanes - self.spare;
        top("message", self.divided(), self.divided(), count)
    }

    fn spare_lanes(&self) -> String {
        slice("message", self.lanes, 0, self.spare)
    }

    /// The flag of the last message beat.
    fn message_end(&self) -> &'static str {
        match self.check_beats {
            0 => "block_end",
            _ => "message_end",
        }
    }

    /// The message bits of this step plus the top of the remainder.
    fn feedback(&self) -> String {
        let mut sum = self.message_lanes();
        if self.realigns() {
            sum = concat(["late", &sum]);
        }
        if self.accumulates() {
            sum += &format!(
                " ^ {}",
                top("remainder", self.degree, self.degree, self.lanes)
            );
        }
        if self.check_beats > 1 {
            sum = format!("checking ? {} : {sum}", spell::zero(self.divided()));
        }
        sum
    }

    /// Declares `divided`: the next remainder, below the next parity bit if there is one.
    fn division(&self, g: &Poly, lut_inputs: usize) -> String {
        let x = Poly::monomial(g.field(), 1);
        let mut power = &Poly::monomial(g.field(), self.degree) % g;
        let outputs = self.degree + usize::from(self.parity_lane.is_some());
        let mut map = LinearMap::from_images(self.divided(), outputs, |_| {
            let mut image: Vec<usize> = power.to_vector(self.degree).support().collect();
            // With its message bit, the codeword has one more 1 than the remainder.
            if self.parity_lane.is_some() && image.len().is_multiple_of(2) {
                image.push(self.degree);
            }
            power = &(&power * &x) % g;
            image
        });
        let mut inputs = signal_bits("feedback", self.divided());
        let stages = signal_bits("remainder", self.kept());
        for (row, below) in (self.lanes..self.kept()).zip(stages) {
            map.rows[row].push(inputs.len());
            inputs.push(below);
        }
        if self.keeps_parity() && self.accumulates() {
            map.rows[self.degree].push(inputs.len());
            inputs.push("parity".to_owned());
        }
        map.inputs = inputs.len();
        map.declare_for("divided", &inputs, &Goal::thorough(lut_inputs))
    }

    fn divided_bits(&self) -> usize {
        self.degree + usize::from(self.parity_lane.is_some())
    }

    fn next_remainder(&self) -> String {
        slice("divided", self.divided_bits(), 0, self.kept())
    }

    fn next_parity(&self) -> String {
        let next = vector_bits("divided", self.divided_bits()).remove(self.degree);
        if self.accumulates() || self.check_beats < 2 {
            next
        } else {
            format!("parity ^ {next}")
        }
    }

    /// The last message beat, with the first check bits in its spare lanes.
    fn joint_beat(&self) -> String {
        let checks = match self.parity_lane {
            Some(lane) if self.check_beats == 0 => concat([
                self.next_checks(self.degree),
                self.next_parity(),
                padding(lane),
            ]),
            _ => self.next_checks(self.spare),
        };
        concat([self.message_lanes(), checks])
    }

    fn next_checks(&self, count: usize) -> String {
        top("divided", self.divided_bits(), self.degree, count)
    }

    fn check_beat(&self) -> String {
        top("remainder", self.kept(), self.waiting(), self.lanes)
    }

    /// The last beat, if it holds nothing but check bits and ends with the parity bit.
    fn parity_beat(&self) -> Option<String> {
        let lane = self.parity_lane.filter(|_| self.check_beats > 0)?;
        let above = top(
            "remainder",
            self.kept(),
            self.waiting(),
            self.lanes - 1 - lane,
        );
        Some(concat([&above, "parity", &padding(lane)]))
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
}

/// The top `count` of bits `0..end` of a signal of `bits` bits, filled up with zeros.
fn top(signal: &str, bits: usize, end: usize, count: usize) -> String {
    let taken = count.min(end);
    match taken {
        0 => padding(count),
        _ => concat([
            slice(signal, bits, end - taken, taken),
            padding(count - taken),
        ]),
    }
}

fn padding(bits: usize) -> String {
    match bits {
        0 => String::new(),
        _ => spell::zero(bits),
    }
}
