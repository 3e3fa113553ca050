//! The flags that tell a pipeline stage which beat of a block it holds.

use std::collections::BTreeMap;

use askama::Template;

use crate::format::phrase::counted;
use crate::logic::counter::Lfsr;
use crate::rtl::spell;

/// A pass over a block's beats, one a tick. It hands out the names of registered flags, and then
/// prints those that were asked for. A flag with a `lag` is that many ticks late.
pub struct Schedule {
    name: &'static str,
    beats: usize,
    /// The pass may start at any beat.
    is_shortenable: bool,
    /// The longest lag of each flag.
    lags: BTreeMap<Span, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Span {
    /// The beat at which a shortenable pass starts.
    First,
    Through(usize),
    Last,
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
    is_shortenable: bool,
    spans: Vec<Flag>,
    has_last: bool,
    /// The delayed copies of each flag: their names, and what they copy.
    delays: Vec<(Vec<String>, Vec<String>)>,
}

impl Schedule {
    pub fn new(name: &'static str, beats: usize) -> Self {
        Self {
            name,
            beats,
            is_shortenable: false,
            lags: BTreeMap::new(),
        }
    }

    /// A pass that starts at the beat `start_beat`, where `starts_past_N` says that this is after
    /// beat N. All flags but [`Schedule::first`] keep their distance from the end.
    pub fn shortenable(name: &'static str, beats: usize) -> Self {
        Self {
            is_shortenable: true,
            ..Self::new(name, beats)
        }
    }

    pub fn beats(&self) -> usize {
        self.beats
    }

    fn flag(&mut self, span: Span, lag: usize) -> String {
        let longest = self.lags.entry(span).or_default();
        *longest = lag.max(*longest);
        self.name_of(span, lag)
    }

    /// High on beats `0..=beat`.
    pub fn through(&mut self, beat: usize, lag: usize) -> String {
        self.flag(Span::Through(beat), lag)
    }

    pub fn first(&mut self, lag: usize) -> String {
        if self.is_shortenable {
            self.flag(Span::First, lag)
        } else {
            self.through(0, lag)
        }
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
        self.flag(Span::Last, lag)
    }

    fn name_of(&self, span: Span, lag: usize) -> String {
        let part = match span {
            Span::Last => "last".to_owned(),
            Span::Through(beat) if beat + 1 == self.beats => "active".to_owned(),
            Span::Through(beat) if beat + 2 == self.beats => "stepping".to_owned(),
            Span::Through(beat) if beat > 0 || self.is_shortenable => format!("upto_{}", beat + 1),
            _ => "first".to_owned(),
        };
        match lag {
            0 => format!("{}_{part}", self.name),
            _ => format!("{}_{part}_d{lag}", self.name),
        }
    }

    fn meaning(&self, span: Span, lag: usize) -> String {
        let beats = match span {
            Span::First => "the first beat".to_owned(),
            Span::Through(0) => format!("beat 1 of {}", self.beats),
            Span::Through(beat) => format!("beats 1 to {} of {}", beat + 1, self.beats),
            Span::Last => format!("beat {0} of {0}", self.beats),
        };
        match lag {
            0 => beats,
            _ => format!("{beats}, {} late", counted(lag, "tick")),
        }
    }

    /// Every flag so far, and what it means.
    pub fn flags(&self) -> Vec<(String, String)> {
        let copies = |(&span, &longest): (&Span, &usize)| {
            (0..=longest).map(move |lag| (self.name_of(span, lag), self.meaning(span, lag)))
        };
        self.lags.iter().flat_map(copies).collect()
    }

    /// The beats, counted from 0, for which a shortenable pass reads `starts_past_N`.
    pub fn skippable_beats(&self) -> Vec<usize> {
        let has_flag = |&beat: &usize| self.lags.contains_key(&Span::Through(beat));
        (0..self.beats - 1).filter(has_flag).collect()
    }

    /// Whether the flag's end has to be read from the counter.
    fn is_counted(&self, span: Span) -> bool {
        matches!(span, Span::Through(beat @ 1..) if !self.lags.contains_key(&Span::Through(beat - 1)))
    }

    /// The counter, unless each flag follows from the one before.
    pub fn counter(&self) -> Option<Lfsr> {
        self.lags
            .keys()
            .any(|&span| self.is_counted(span))
            .then(|| Lfsr::with_states(self.beats))
    }

    fn register(&self, span: Span, start: &str) -> Option<Flag> {
        let name = self.name_of(span, 0);
        let start = match span {
            Span::Through(beat) if self.is_shortenable && beat + 1 < self.beats => {
                format!("{start} && !starts_past_{}", beat + 1)
            }
            _ => start.to_owned(),
        };
        let (next, reached) = match span {
            Span::Last => return None,
            Span::First | Span::Through(0) => (start, None),
            Span::Through(beat) if self.is_counted(span) => {
                let counter = format!("{}_beat", self.name);
                let reached = Lfsr::with_states(self.beats).reached(&counter, beat, beat + 1);
                (format!("{start} || {name} && !({reached})"), Some(beat + 1))
            }
            Span::Through(beat) => (
                format!("{start} || {}", self.name_of(Span::Through(beat - 1), 0)),
                None,
            ),
        };
        Some(Flag {
            name,
            meaning: self.meaning(span, 0),
            next,
            reached,
        })
    }

    /// Declarations and always blocks. `start` pulses at most once in a pass's length.
    pub fn print(mut self, start: &str) -> String {
        let counter = self
            .counter()
            .and_then(|lfsr| Some((lfsr, self.stepping(0)?)));
        let copies = |(&span, &longest): (&Span, &usize)| {
            (1..=longest)
                .map(|lag| (self.name_of(span, lag), self.name_of(span, lag - 1)))
                .unzip()
        };
        spell::render(&ScheduleText {
            name: self.name,
            counter,
            is_shortenable: self.is_shortenable,
            spans: self
                .lags
                .keys()
                .filter_map(|&span| self.register(span, start))
                .collect(),
            has_last: self.lags.contains_key(&Span::Last),
            delays: self
                .lags
                .iter()
                .filter(|(_, lag)| **lag > 0)
                .map(copies)
                .collect(),
        })
    }
}

impl ScheduleText<'_> {
    fn register(&self) -> String {
        format!("{}_beat", self.name)
    }
}
