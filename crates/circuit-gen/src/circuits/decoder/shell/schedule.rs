//! The flags that tell a pipeline stage which beat of a block it holds.

use std::collections::BTreeMap;

use askama::Template;

use crate::format::phrase::counted;
use crate::logic::counter::Lfsr;
use crate::rtl::spell;

/// One pass over the beats of a block. Beat `j` is the tick after the `j`th edge from the one
/// that sees the start pulse. Each flag can be had `lag` ticks later, for a later pipeline stage,
/// and only the flags that were asked for are built.
pub struct Schedule {
    name: &'static str,
    beats: usize,
    /// For each span `0..=beat` in use, the longest lag.
    spans: BTreeMap<usize, usize>,
    last_lag: Option<usize>,
}

struct Flag {
    name: String,
    meaning: String,
    next: String,
    /// The beat that a constant in `next` stands for, counted from 1.
    reached: Option<usize>,
}

#[derive(Template)]
#[template(path = "decoder/shell/schedule.v", escape = "none")]
struct ScheduleText<'a> {
    name: &'a str,
    /// The counter and the flag that lets it run, unless each span follows from the one before.
    counter: Option<(Lfsr, String)>,
    spans: Vec<Flag>,
    last: Option<String>,
    /// The delayed copies of each flag: their names, and what they copy.
    delays: Vec<(Vec<String>, Vec<String>)>,
}

fn lagged(flag: &str, lag: usize) -> String {
    if lag == 0 {
        flag.to_owned()
    } else {
        format!("{flag}_d{lag}")
    }
}

impl Schedule {
    pub fn new(name: &'static str, beats: usize) -> Self {
        Self {
            name,
            beats,
            spans: BTreeMap::new(),
            last_lag: None,
        }
    }

    pub fn beats(&self) -> usize {
        self.beats
    }

    /// High on beats `0..=beat`.
    pub fn through(&mut self, beat: usize, lag: usize) -> String {
        let longest = self.spans.entry(beat).or_default();
        *longest = lag.max(*longest);
        lagged(&self.span_name(beat), lag)
    }

    pub fn first(&mut self, lag: usize) -> String {
        self.through(0, lag)
    }

    /// High on every beat.
    pub fn active(&mut self, lag: usize) -> String {
        self.through(self.beats - 1, lag)
    }

    /// High on every beat but the last, if there are several. A register that steps while this is
    /// high, and loads otherwise, holds a new block's value on beat 0.
    pub fn stepping(&mut self, lag: usize) -> Option<String> {
        Some(self.through(self.beats.checked_sub(2)?, lag))
    }

    pub fn last(&mut self, lag: usize) -> String {
        if self.stepping(0).is_none() {
            return self.active(lag);
        }
        self.active(0);
        self.last_lag = self.last_lag.max(Some(lag));
        lagged(&format!("{}_last", self.name), lag)
    }

    fn span_name(&self, beat: usize) -> String {
        match self.beats - beat {
            1 => format!("{}_active", self.name),
            2 => format!("{}_stepping", self.name),
            _ if beat == 0 => format!("{}_first", self.name),
            _ => format!("{}_upto_{}", self.name, beat + 1),
        }
    }

    fn meaning(&self, beat: usize) -> String {
        match beat {
            0 => format!("beat 1 of {}", self.beats),
            _ => format!("beats 1 to {} of {}", beat + 1, self.beats),
        }
    }

    /// Every flag so far, and what it means.
    pub fn flags(&self) -> Vec<(String, String)> {
        let span =
            |(&beat, &lag): (&usize, &usize)| (self.span_name(beat), self.meaning(beat), lag);
        let last = |lag| {
            (
                format!("{}_last", self.name),
                format!("beat {0} of {0}", self.beats),
                lag,
            )
        };
        let mut flags = Vec::new();
        for (name, meaning, longest) in self.spans.iter().map(span).chain(self.last_lag.map(last)) {
            flags.push((name.clone(), meaning.clone()));
            let late = |lag| {
                (
                    lagged(&name, lag),
                    format!("{meaning}, {} late", counted(lag, "tick")),
                )
            };
            flags.extend((1..=longest).map(late));
        }
        flags
    }

    /// Declarations and always blocks. `start` pulses at most once in a pass's length.
    pub fn print(mut self, start: &str) -> String {
        let follows = |spans: &BTreeMap<usize, usize>, beat: usize| {
            beat == 0 || spans.contains_key(&(beat - 1))
        };
        let counted = self.spans.keys().any(|&beat| !follows(&self.spans, beat));
        let running = if counted { self.stepping(0) } else { None };
        let counter = running.map(|flag| (Lfsr::with_states(self.beats), flag));
        let span = |&beat: &usize| {
            let name = self.span_name(beat);
            let next = match &counter {
                _ if beat == 0 => start.to_owned(),
                Some((lfsr, _)) if !follows(&self.spans, beat) => {
                    let reached = lfsr.reached(&format!("{}_beat", self.name), beat, beat + 1);
                    format!("{start} || {name} && !({reached})")
                }
                _ => format!("{start} || {}", self.span_name(beat - 1)),
            };
            Flag {
                name,
                meaning: self.meaning(beat),
                next,
                reached: (!follows(&self.spans, beat)).then_some(beat + 1),
            }
        };
        let delayed = self
            .spans
            .iter()
            .map(|(&beat, &lag)| (self.span_name(beat), lag));
        let delayed = delayed.chain(
            self.last_lag
                .map(|lag| (format!("{}_last", self.name), lag)),
        );
        let copies = |(flag, lag): (String, usize)| {
            (1..=lag)
                .map(|lag| (lagged(&flag, lag), lagged(&flag, lag - 1)))
                .unzip()
        };
        spell::render(&ScheduleText {
            name: self.name,
            spans: self.spans.keys().map(span).collect(),
            last: self
                .last_lag
                .map(|_| format!("{0}_active && !{0}_stepping", self.name)),
            delays: delayed.filter(|(_, lag)| *lag > 0).map(copies).collect(),
            counter,
        })
    }
}

impl ScheduleText<'_> {
    fn register(&self) -> String {
        format!("{}_beat", self.name)
    }
}
