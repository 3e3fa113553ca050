//! The loop: register <= register * x^width + beat * x^r, modulo g(x), in two arrangements.
//!
//! In neither does it grow deeper with the bus, since it holds only a map of the register onto itself.

use askama::Template;

use super::datapath::Datapath;
use crate::circuits::circuit::Stage;
use crate::format::options::Optimize;
use crate::format::phrase::{self, counted};
use crate::logic::xor::{Basis, Goal, LinearMap};
use crate::rtl::spell;

#[derive(Template)]
#[template(path = "crc/head.v", escape = "none")]
struct Head {
    bits: usize,
    width: usize,
    orientation: &'static str,
    first_bits: String,
    /// Drives `folded` from the other bits of a beat, if there are any.
    fold: String,
    /// Drives `remainder` from `head` and `tail`.
    division: String,
    biased: bool,
    load: String,
}

#[derive(Template)]
#[template(path = "crc/state.v", escape = "none")]
struct State {
    bits: usize,
    width: usize,
    step: String,
    load: String,
}

#[derive(Template)]
#[template(path = "crc/starting.v", escape = "none")]
struct Starting {
    step: String,
    last: String,
}

impl Datapath<'_> {
    /// Declares `remainder`. With `skips_empty`, a beat without bytes leaves the register alone,
    /// and the delay line `empty` marks a frame that had none at all.
    pub fn divide(&mut self, skips_empty: bool) {
        let (bits, width) = (self.register.bits, self.width);
        let step = self.register.multiplier(bits, width as isize);
        if self.options.optimize != Optimize::Speed || width <= bits && self.closes_quickly(&step) {
            return self.divide_ahead(skips_empty);
        }
        let basis = step.shifting_basis();
        self.divide_in(&basis, width, skips_empty);
        self.leave(&basis, "state");
    }

    /// Whether `step`, with the rest of the loop, takes two levels of LUTs at most.
    pub fn closes_quickly(&self, step: &LinearMap) -> bool {
        self.pipeline.is_shallow(step, &self.beside_a_choice())
    }

    /// Declares `state`, the register in the `basis` where a product with x^`exponent` is a shift.
    pub fn divide_in(&mut self, basis: &Basis, exponent: usize, skips_empty: bool) {
        let (register, bits, width) = (self.register, self.register.bits, self.width);
        let beat = spell::signal_bits(&self.beat(), width);
        self.pipeline.add(format!(
            "// From here on a remainder r is written as B * r. In that basis a product with x^{exponent} is \
             one shift with feedback."
        ));
        let entry = register.multiplier(width, bits as isize).then(&basis.entry);
        let mathematics = format!("folded = B * (beat * x^{bits} mod g(x))");
        let (goal, clock) = (self.pipeline.goal(), self.pipeline.clock);
        self.pipeline
            .network("folded", &mathematics, beat, entry, &goal);
        // The loop's LUTs have room for the total of a few registered parts, but not at top speed.
        let registered = self.pipeline.clock == clock
            || width > 2 * bits.max(32)
            || self.options.optimize == Optimize::Speed;
        self.pipeline.define("term", bits, "folded", registered);
        self.stages.push(Stage::new(
            "Fold",
            format!("a beat reduced to {}", counted(bits, "bit")),
        ));

        let start = register.constant_in(basis, register.shifted(self.crc.init(), width as isize));
        self.pipeline
            .constant("START", bits, &start, "`state` after a first beat of zeros");
        let step = basis.express(&register.multiplier(bits, width as isize));
        let state = State {
            bits,
            width,
            step: step.declare_for(
                "moved",
                &spell::signal_bits("state", bits),
                &self.beside_a_choice(),
            ),
            load: self.control(skips_empty),
        };
        self.finish_loop(&state);
    }

    /// Declares `remainder` as the signal `state` of `basis`.
    pub fn leave(&mut self, basis: &Basis, state: &str) {
        let inputs = spell::signal_bits(state, self.register.bits);
        let (mathematics, goal) = (format!("remainder = B^-1 * {state}"), self.pipeline.goal());
        self.pipeline
            .network("remainder", &mathematics, inputs, basis.exit.clone(), &goal);
        self.stages.push(Stage::new("Basis", "back to powers of x"));
    }

    /// Keeps the register with the first bits of a beat added, which needs the fewest LUTs.
    fn divide_ahead(&mut self, skips_empty: bool) {
        let (register, bits, width) = (self.register, self.register.bits, self.width);
        let beat = self.beat();
        let (first_bits, fed, other_bits) = register.line_up(&beat, width);
        let other = other_bits.len();

        let goal = Goal::thorough(self.pipeline.lut_inputs);
        let mut division = register.multiplier(bits, width as isize);
        let mut inputs = spell::signal_bits("head", bits);
        let mut fold = String::new();
        if other > 0 {
            let names = &spell::signal_bits(&beat, width)[other_bits];
            fold = register
                .multiplier(other, bits as isize)
                .declare_for("folded", names, &goal);
            inputs.extend(spell::signal_bits("tail", bits));
            division.inputs += bits;
            for (bit, row) in division.rows.iter_mut().enumerate() {
                row.push(bits + bit);
            }
            let detail = format!("{} reduced to {bits}", counted(other, "bit"));
            self.stages.push(Stage::new("Fold", detail));
        }
        self.declare_init();
        let head = Head {
            bits,
            width,
            orientation: match register.reflected {
                true => "bit 0 is the highest power",
                false => "bit i is the coefficient of x^i",
            },
            first_bits,
            fold,
            // The LUT that closes the loop also takes a data bit and `starting`.
            division: division.declare_for("remainder", &inputs, &goal.reserving(2, fed)),
            biased: self.is_biased && width < bits,
            load: self.control(skips_empty),
        };
        self.finish_loop(&head);
    }

    /// The beat at this clock, laid out like the register.
    fn beat(&mut self) -> String {
        let (data, width) = (self.pipeline.now("data"), self.width);
        let Some(swap) = self.register.swap(&data, width) else {
            return data;
        };
        self.pipeline.add(swap);
        "swapped".to_owned()
    }

    /// Declares `starting`, and returns the condition on which the register takes a beat.
    fn control(&mut self, skips_empty: bool) -> String {
        let pipeline = &mut self.pipeline;
        let (valid, last) = (pipeline.now("valid"), pipeline.now("last"));
        let step = pipeline.when(&valid);
        pipeline.carry_control("ended", &format!("{valid} & {last}"));
        let mut load = step.clone();
        if skips_empty {
            let has_bytes = pipeline.now("has_bytes");
            pipeline.carry("empty", 1, &format!("starting & ~{has_bytes}"));
            load += &format!(" & {has_bytes}");
        }
        pipeline.add(spell::render(&Starting { step, last }));
        load
    }

    fn finish_loop(&mut self, text: &impl Template) {
        self.pipeline.add(spell::render(text));
        self.pipeline.clock += 1;
        let detail = format!(
            "{}-bit register, {} a clock",
            self.register.bits,
            counted(self.width, "shift")
        );
        self.stages.push(Stage::new("Divider", detail));
    }
}
