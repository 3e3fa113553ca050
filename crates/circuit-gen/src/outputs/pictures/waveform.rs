//! Draws signals against the clock, leaving out the stretches in which nothing new happens.

use std::collections::BTreeSet;

use super::canvas::{Anchor, Canvas, LABEL, PAPER, SMALL, STORAGE, Type};

/// A diagram of up to this many clocks shows them all.
const MOST_CLOCKS: usize = 20;
const PITCH: i32 = 30;
const HALF_SWING: i32 = 9;

/// What a signal does in each clock.
pub enum Lane<'a> {
    Level(&'a dyn Fn(usize) -> bool),
    /// A formula, or nothing while the bus has no meaning.
    Bus(&'a dyn Fn(usize) -> Option<String>),
}

/// The clocks to show: those around the `events`. `None` stands for a gap.
fn columns(events: &[usize]) -> Vec<Option<usize>> {
    let end = events.iter().max().map_or(0, |last| last + 2);
    if end <= MOST_CLOCKS {
        return (0..end).map(Some).collect();
    }
    let near = |&event: &usize| event.saturating_sub(1)..=event + 1;
    let shown: BTreeSet<usize> = events.iter().flat_map(near).collect();
    let mut columns = Vec::new();
    let mut next = 0;
    for clock in shown {
        match clock - next {
            0 => {}
            1 => columns.push(Some(next)),
            _ => columns.push(None),
        }
        columns.push(Some(clock));
        next = clock + 1;
    }
    columns
}

pub fn draw(heading: &str, events: &[usize], lanes: &[(&str, Lane)]) -> String {
    let columns = columns(events);
    let is_long = events.iter().any(|&event| event >= 1000);
    let width = if is_long { 54 } else { 44 };
    let left_of = |column: usize| column as i32 * width;
    let bottom = (lanes.len() as i32 + 1) * PITCH + 14;
    let mut canvas = Canvas::default();
    for column in 0..=columns.len() {
        canvas.guide(&[(left_of(column), 12), (left_of(column), bottom)]);
    }
    let name = LABEL.at(Anchor::End);
    canvas.text((-10, 0), SMALL.at(Anchor::End), "clock");
    canvas.text((-10, PITCH), name, "clk");
    for (row, (signal, _)) in lanes.iter().enumerate() {
        canvas.text((-10, (row as i32 + 2) * PITCH), name, signal);
    }
    for (column, clock) in columns.iter().enumerate() {
        let (left, middle, right) = (
            left_of(column),
            left_of(column) + width / 2,
            left_of(column + 1),
        );
        let Some(clock) = *clock else {
            for row in 0..=lanes.len() as i32 + 1 {
                canvas.text((middle, row * PITCH - 3), LABEL, "…");
            }
            continue;
        };
        canvas.text((middle, 0), SMALL, &clock.to_string());
        let (high, low) = (PITCH - HALF_SWING, PITCH + HALF_SWING);
        let pulse = [
            (left, low),
            (left, high),
            (middle, high),
            (middle, low),
            (right, low),
        ];
        canvas.wire("", &pulse);
        for (row, (_, lane)) in lanes.iter().enumerate() {
            lane.draw(&mut canvas, clock, (left, right), (row as i32 + 2) * PITCH);
        }
    }
    canvas.finish(heading)
}

impl Lane<'_> {
    fn draw(&self, canvas: &mut Canvas, clock: usize, (left, right): (i32, i32), y: i32) {
        let (high, low) = (y - HALF_SWING, y + HALF_SWING);
        match self {
            Self::Level(is_high) => {
                let level = |on: bool| if on { high } else { low };
                let before = level(clock > 0 && is_high(clock - 1));
                let now = level(is_high(clock));
                canvas.wire("", &[(left, before), (left + 3, now), (right, now)]);
            }
            Self::Bus(value) => match value(clock) {
                None => canvas.wire("", &[(left, y), (right, y)]),
                Some(text) => {
                    let (near, far) = (left + 4, right - 4);
                    let outline = [
                        (left, y),
                        (near, high),
                        (far, high),
                        (right, y),
                        (far, low),
                        (near, low),
                    ];
                    canvas.polygon(&outline, if text == "0" { PAPER } else { STORAGE });
                    canvas.formula(
                        ((left + right) / 2, y - 1),
                        Type { size: 12, ..LABEL },
                        &text,
                    );
                }
            },
        }
    }
}
