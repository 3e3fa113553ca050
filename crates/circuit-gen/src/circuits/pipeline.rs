//! The body of a pipelined module, written one clock after another.
//!
//! Whatever travels beside the arithmetic is named once with [`Pipeline::carry`], and is delayed
//! only as far as somebody asks for it. So a stage can come or go without the others knowing.

use askama::Template;

use crate::format::options::{Optimize, Options};
use crate::logic::xor::{Goal, LinearMap};
use crate::rtl::spell;

pub struct Pipeline {
    /// The signal on which every register waits, in a module that can be stalled.
    enable: Option<&'static str>,
    optimize: Optimize,
    pub lut_inputs: usize,
    /// The clocks from the input ports to the logic that is being written.
    pub clock: usize,
    constants: Vec<String>,
    lines: Vec<DelayLine>,
    sections: Vec<String>,
}

struct DelayLine {
    name: String,
    bits: usize,
    /// Control state, which the reset clears.
    resets: bool,
    source: String,
    first_clock: usize,
    last_clock: usize,
}

/// One flip-flop, or one rank of them, of a delay line.
struct Delay {
    name: String,
    bits: usize,
    source: String,
}

#[derive(Template)]
#[template(path = "pipeline.v", escape = "none")]
pub struct Body {
    enable: Option<&'static str>,
    constants: Vec<String>,
    control: Vec<Delay>,
    data: Vec<Delay>,
    sections: Vec<String>,
}

impl DelayLine {
    fn at(&self, clock: usize) -> String {
        match clock == self.first_clock {
            true => self.source.clone(),
            false => format!("{}_{clock}", self.name),
        }
    }

    fn delays(&self) -> impl Iterator<Item = Delay> {
        (self.first_clock..self.last_clock).map(|clock| Delay {
            name: self.at(clock + 1),
            bits: self.bits,
            source: self.at(clock),
        })
    }
}

impl Pipeline {
    pub fn new(options: &Options, enable: Option<&'static str>) -> Self {
        Self {
            enable,
            optimize: options.optimize,
            lut_inputs: options.lut_inputs,
            clock: 0,
            constants: Vec::new(),
            lines: Vec::new(),
            sections: Vec::new(),
        }
    }

    /// The goal for a network between two registers.
    pub fn goal(&self) -> Goal {
        Goal {
            depth_first: self.optimize == Optimize::Speed,
            ..Goal::thorough(self.lut_inputs)
        }
    }

    pub fn add(&mut self, section: String) {
        self.sections.push(section);
    }

    /// Declares a `localparam`, unless it is there already.
    pub fn constant(&mut self, name: &str, bits: usize, value: &str, meaning: &str) {
        let range = spell::range(bits);
        let line = format!("localparam {range}{name} = {value};  // {meaning}");
        if !self.constants.contains(&line) {
            self.constants.push(line);
        }
    }

    /// Takes `source`, as it is at this clock, along under `name`.
    pub fn carry(&mut self, name: &str, bits: usize, source: &str) {
        self.start_line(name, bits, source, false);
    }

    /// The same for a flag that the reset has to clear.
    pub fn carry_control(&mut self, name: &str, source: &str) {
        self.start_line(name, 1, source, true);
    }

    fn start_line(&mut self, name: &str, bits: usize, source: &str, resets: bool) {
        self.lines.push(DelayLine {
            name: name.to_owned(),
            bits,
            resets,
            source: source.to_owned(),
            first_clock: self.clock,
            last_clock: self.clock,
        });
    }

    /// The signal that holds what was carried as `name`, at this clock.
    pub fn now(&mut self, name: &str) -> String {
        let line = self.lines.iter_mut().find(|line| line.name == name);
        let line = line.expect("a signal is carried before it is asked for");
        line.last_clock = line.last_clock.max(self.clock);
        line.at(self.clock)
    }

    /// `condition`, narrowed to the clocks at which the pipeline moves.
    pub fn when(&self, condition: &str) -> String {
        match self.enable {
            Some(enable) => format!("{enable} & {condition}"),
            None => condition.to_owned(),
        }
    }

    /// What stands before a statement that runs whenever the pipeline moves.
    pub fn guard(&self) -> String {
        self.enable
            .map_or(String::new(), |enable| format!("if ({enable}) "))
    }

    /// Gives `value` the name `name`, one clock later if `registered`.
    pub fn define(&mut self, name: &str, bits: usize, value: &str, registered: bool) {
        let (range, guard) = (spell::range(bits), self.guard());
        self.add(match registered {
            true => {
                format!("reg {range}{name};\n\nalways @(posedge clk) {guard}{name} <= {value};")
            }
            false => format!("wire {range}{name} = {value};"),
        });
        self.clock += usize::from(registered);
    }

    /// Whether there are to be registers that only help the clock rate.
    pub fn favours_clock_rate(&self) -> bool {
        self.optimize != Optimize::Latency
    }

    /// [`define`](Self::define) with such a register.
    pub fn cut(&mut self, name: &str, bits: usize, value: &str) {
        self.define(name, bits, value, self.favours_clock_rate());
    }

    /// Whether every sum of `map` fits in one clock, beside what `goal` reserves.
    pub fn is_shallow(&self, map: &LinearMap, goal: &Goal) -> bool {
        map.rows
            .iter()
            .all(|row| row.len() <= self.widest_sum(goal))
    }

    /// Two levels of LUTs for speed and three otherwise, with the slack that synthesis needs to
    /// find them.
    fn widest_sum(&self, goal: &Goal) -> usize {
        let lut = self.lut_inputs;
        match self.optimize {
            Optimize::Speed => lut * (lut - goal.reserved_inputs.max(1)),
            Optimize::Area => lut * (lut + 2),
            Optimize::Latency => usize::MAX,
        }
    }

    /// Declares the wire `name` as `map` of the bits `inputs`, under the comment `mathematics`.
    /// Sums that are too wide are cut by registers, which takes clocks.
    pub fn network(
        &mut self,
        name: &str,
        mathematics: &str,
        mut inputs: Vec<String>,
        mut map: LinearMap,
        goal: &Goal,
    ) {
        let mut comment = mathematics.to_owned();
        while !self.is_shallow(&map, goal) {
            let plain = self.goal();
            let (parts, sums) = map.in_parts(self.widest_sum(goal));
            let [wire, held] =
                ["sums", "parts"].map(|kind| format!("{name}_{kind}{}", self.clock + 1));
            let text = parts.declare_for(&wire, &inputs, &plain);
            self.add(format!("// {comment}, in partial sums\n{text}"));
            self.define(&held, sums.inputs, &wire, true);
            inputs = spell::signal_bits(&held, sums.inputs);
            map = sums;
            comment = format!("{name} = the total of {held}");
        }
        let text = map.declare_for(name, &inputs, goal);
        self.add(format!("// {comment}\n{text}"));
    }

    pub fn finish(self) -> Body {
        let delays = |resets: bool| {
            let lines = self.lines.iter().filter(|line| line.resets == resets);
            lines.flat_map(DelayLine::delays).collect()
        };
        Body {
            enable: self.enable,
            control: delays(true),
            data: delays(false),
            constants: self.constants,
            sections: self.sections,
        }
    }
}
