//! Beat counters: an LFSR and registered flags, so that no carry chain or comparator drives the datapath.

use askama::Template;

use crate::rtl::spell::{self, bits_for};

/// Counts `0..length` round and round, and has a registered flag for each beat of interest.
///
/// ```text
/// Counter::new("in_beat", 7, "accept").flag("in_last", 6).print()
/// ```
/// declares `in_last`, which is high while the count is 6. `rst` sets the count to 0.
pub struct Counter {
    name: String,
    length: usize,
    step: String,
    from_last: bool,
    restart: Option<String>,
    flags: Vec<(String, usize)>,
}

/// A maximal-length shift register with XNOR feedback, for which zero is an ordinary state.
#[derive(Clone, Copy)]
pub struct Lfsr {
    pub bits: usize,
    taps: u32,
}

impl Lfsr {
    /// The shortest register that passes through at least `states` states.
    pub fn with_states(states: usize) -> Self {
        let bits = bits_for(states).max(2);
        let with_taps = |count: u32| {
            (1u32 << (bits - 1)..1 << bits)
                .filter(|taps| taps.count_ones() == count)
                .map(|taps| Self { bits, taps })
                .find(|lfsr| {
                    lfsr.states().skip(1).position(|state| state == 0) == Some((1 << bits) - 2)
                })
        };
        with_taps(2)
            .or_else(|| with_taps(4))
            .expect("every degree in use has a primitive trinomial or pentanomial")
    }

    /// The states from zero on, without end.
    pub fn states(self) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(0u32), move |state| {
            let feedback = !(state & self.taps).count_ones() & 1;
            Some((state << 1 | feedback) & ((1 << self.bits) - 1))
        })
    }

    /// The next state of the register `name`.
    pub fn next(self, name: &str) -> String {
        let taps: Vec<String> = (0..self.bits)
            .rev()
            .filter(|bit| self.taps >> bit & 1 == 1)
            .map(|bit| format!("{name}[{bit}]"))
            .collect();
        spell::shift_in(name, self.bits, 1, &format!("~({})", taps.join(" ^ ")))
    }

    /// A test for the state after `count` steps, on as few bits as tell it from the other first `length` states.
    pub fn reached(self, name: &str, count: usize, length: usize) -> String {
        let states: Vec<u32> = self.states().take(length).collect();
        let wanted = states[count];
        let tells_apart = |(low, bits): &(usize, usize)| {
            let mask = ((1u32 << bits) - 1) << low;
            states
                .iter()
                .filter(|&&state| (state ^ wanted) & mask == 0)
                .count()
                == 1
        };
        let (low, bits) = (1..=self.bits)
            .flat_map(|bits| (0..=self.bits - bits).map(move |low| (low, bits)))
            .find(tells_apart)
            .expect("the states of a period differ");
        let value = spell::literal(bits, |bit| wanted >> (low + bit) & 1 == 1);
        format!("{} == {value}", spell::slice(name, self.bits, low, bits))
    }
}

struct Flag {
    name: String,
    beat: usize,
    next: String,
    /// The beat that the constant in `next` stands for, counted from 1.
    reached: Option<usize>,
}

#[derive(Template)]
#[template(path = "counter.v", escape = "none")]
struct CounterText<'a> {
    counter: &'a Counter,
    lfsr: Lfsr,
    flags: Vec<Flag>,
    /// Whether any flag reads the register; a flag that follows another one does not.
    has_register: bool,
    /// The flag that ends the count, unless the register comes round by itself.
    wrap: Option<String>,
}

impl Counter {
    /// `step` is the condition on which the count moves.
    pub fn new(name: &str, length: usize, step: &str) -> Self {
        Self {
            name: name.to_owned(),
            length,
            step: step.to_owned(),
            from_last: false,
            restart: None,
            flags: Vec::new(),
        }
    }

    /// Makes `rst` set the count to the last beat instead, which spares the register its reset.
    pub fn reset_to_last(self) -> Self {
        Self {
            from_last: true,
            ..self
        }
    }

    /// Makes a step with `signal` high set the count to 0, in place of `rst`.
    pub fn restarted_by(self, signal: &str) -> Self {
        Self {
            restart: Some(signal.to_owned()),
            ..self
        }
    }

    fn start(&self) -> usize {
        if self.from_last { self.length - 1 } else { 0 }
    }

    /// Adds the one-bit signal `name`, high while the count is `beat`.
    pub fn flag(mut self, name: &str, beat: usize) -> Self {
        assert!(beat < self.length, "a flag belongs to a beat of the block");
        self.flags.push((name.to_owned(), beat));
        self
    }

    /// Declarations and the always block.
    pub fn print(mut self) -> String {
        if self.length == 1 {
            let constants: Vec<String> = self
                .flags
                .iter()
                .map(|(name, _)| format!("wire {name} = 1'b1;"))
                .collect();
            return constants.join("\n");
        }
        let lfsr = Lfsr::with_states(self.length);
        let comes_round = !self.from_last && self.length == (1 << lfsr.bits) - 1;
        if !comes_round && self.flag_at(self.length - 1).is_none() {
            self.flags
                .push((format!("{}_wraps", self.name), self.length - 1));
        }
        let mut has_register = false;
        let mut flags = Vec::new();
        for (name, beat) in &self.flags {
            let before = (beat + self.length - 1) % self.length;
            let next = self.flag_at(before).unwrap_or_else(|| {
                has_register = true;
                let reached = lfsr.reached(&self.name, before, self.length);
                match self.flag_at(self.length - 1) {
                    // On the last beat, a register that was not reset may hold anything.
                    Some(last) if self.from_last => format!("!{last} && {reached}"),
                    _ => reached,
                }
            });
            flags.push(Flag {
                name: name.clone(),
                beat: *beat,
                next,
                reached: self.flag_at(before).is_none().then_some(before + 1),
            });
        }
        let wrap = self.flag_at(self.length - 1).filter(|_| !comes_round);
        spell::render(&CounterText {
            counter: &self,
            lfsr,
            flags,
            has_register,
            wrap,
        })
    }

    fn flag_at(&self, beat: usize) -> Option<String> {
        self.flags
            .iter()
            .find(|flag| flag.1 == beat)
            .map(|flag| flag.0.clone())
    }
}
