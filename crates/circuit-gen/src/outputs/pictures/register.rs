//! Draws a shift register with its taps: folded where it is long, on several rows where it is wide.

use std::ops::Range;

use super::canvas::{ADDER_RADIUS, Anchor, Canvas, LABEL, PAPER, Point, SMALL, STORAGE};
use crate::textbook::models::{Textbook, Wiring};

/// Up to here every stage is drawn.
pub const UNFOLDED_STAGES: usize = 16;
/// The rail's height above its row.
pub const RAIL_RISE: i32 = 62;
pub const CELL_HEIGHT: i32 = 36;

/// A register that still has more boxes after folding shows its two ends only.
const MOST_BOXES: usize = 36;
const SHORTEST_FOLD: usize = 3;
const ROW_WIDTH: i32 = 900;
const ROW_PITCH: i32 = 136;
const LEAD: i32 = 20;
const ADDER_ROOM: i32 = 38;
const CONNECTOR_RADIUS: i32 = 10;

/// One box of the drawing.
struct Column {
    stages: Range<usize>,
    has_adder: bool,
    /// Taps after the first stage, which are not drawn.
    hidden_taps: usize,
}

/// Where the circuit around the register can join it. The input joins at (0, 0).
pub struct Register {
    /// The right edge of the last box.
    pub end: Point,
    /// The right edge of the widest row.
    pub right: i32,
    /// The middle of each box.
    pub boxes: Vec<Point>,
    /// The top of each tap, in order.
    pub taps: Vec<Point>,
    /// The adder of stage 0, if the correction enters there alone and is left for a wire.
    pub repair: Option<Point>,
}

impl Column {
    fn label(&self, letter: char) -> String {
        match (self.stages.start, self.stages.end - 1) {
            (first, last) if first == last => format!("{letter}_{first}"),
            (first, last) => format!("{letter}_{first} … {letter}_{last}"),
        }
    }

    fn box_width(&self) -> i32 {
        match self.stages.len() {
            1 => 40,
            _ if self.stages.end > 100 => 104,
            _ => 80,
        }
    }

    fn width(&self) -> i32 {
        LEAD + i32::from(self.has_adder) * ADDER_ROOM + self.box_width()
    }
}

fn columns(wiring: &Wiring) -> Vec<Column> {
    let count = wiring.stages();
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut first = 0;
    for end in (1..=count).filter(|&end| end == count || wiring.is_tapped(end)) {
        if count > UNFOLDED_STAGES && end - first >= SHORTEST_FOLD {
            runs.push(first..end);
        } else {
            runs.extend((first..end).map(|stage| stage..stage + 1));
        }
        first = end;
    }
    if runs.len() > MOST_BOXES {
        let middle = MOST_BOXES / 4..runs.len() - MOST_BOXES / 4;
        let hidden = runs[middle.start].start..runs[middle.end].start;
        runs.splice(middle, [hidden]);
    }
    let column = |stages: Range<usize>| Column {
        has_adder: wiring.is_tapped(stages.start) && (stages.start > 0 || wiring.fed_at_low_end()),
        hidden_taps: (stages.clone().skip(1))
            .filter(|&stage| wiring.is_tapped(stage))
            .count(),
        stages,
    };
    runs.into_iter().map(column).collect()
}

/// Rows of about equal width.
fn rows(columns: Vec<Column>) -> Vec<Vec<Column>> {
    let total: i32 = columns.iter().map(Column::width).sum();
    let count = (total + ROW_WIDTH - 1) / ROW_WIDTH;
    let mut rows: Vec<Vec<Column>> = (0..count).map(|_| Vec::new()).collect();
    let mut used = 0;
    for column in columns {
        let middle = used + column.width() / 2;
        used += column.width();
        rows[(middle * count / total) as usize].push(column);
    }
    rows
}

impl Register {
    /// In a `live` drawing the boxes hold values, and their names move above them.
    pub fn draw(canvas: &mut Canvas, wiring: &Wiring, live: bool) -> Self {
        let rows = rows(columns(wiring));
        let repair_is_wired = rows.len() == 1 && wiring.repair[1..].iter().all(|&tap| tap == 0);
        let mut register = Self {
            end: (0, 0),
            right: 0,
            boxes: Vec::new(),
            taps: Vec::new(),
            repair: None,
        };
        for (index, row) in rows.iter().enumerate() {
            if index > 0 {
                register.continue_below(canvas, index, row[0].stages.start);
            }
            for column in row {
                register.tap(canvas, wiring, column, repair_is_wired);
                register.storage(canvas, wiring, column, live);
            }
        }
        register
    }

    pub fn is_one_row(&self) -> bool {
        self.end.1 == 0
    }

    /// A pair of lettered connectors takes the data to the next row without crossing the rails.
    fn continue_below(&mut self, canvas: &mut Canvas, row: usize, next_stage: usize) {
        let letter = char::from(b'A' + row as u8 - 1).to_string();
        let (x, y) = self.end;
        canvas.arrow(
            &format!("stage{}", next_stage - 1),
            &[(x, y), (x + LEAD, y)],
        );
        self.right = self.right.max(x + LEAD + 2 * CONNECTOR_RADIUS);
        self.end = (2 * CONNECTOR_RADIUS, y + ROW_PITCH);
        for centre in [
            (x + LEAD + CONNECTOR_RADIUS, y),
            (CONNECTOR_RADIUS, y + ROW_PITCH),
        ] {
            canvas.rectangle(centre, (2 * CONNECTOR_RADIUS, 20), 6, PAPER);
            canvas.text(centre, SMALL, &letter);
        }
    }

    /// Draws what lies ahead of a box, and moves `end` to the box's left edge.
    fn tap(&mut self, canvas: &mut Canvas, wiring: &Wiring, column: &Column, wired: bool) {
        let ((x, y), stage) = (self.end, column.stages.start);
        let source = match stage {
            0 => "input".to_owned(),
            _ => format!("stage{}", stage - 1),
        };
        let edge = (x + column.width() - column.box_width(), y);
        self.end = edge;
        let (tap, repair) = (wiring.taps[stage], wiring.repair[stage]);
        if column.has_adder {
            let centre = x + LEAD + ADDER_RADIUS;
            canvas.arrow(&source, &[(x, y), (x + LEAD, y)]);
            canvas.adder((centre, y));
            canvas.arrow(&format!("next{stage}"), &[(centre + ADDER_RADIUS, y), edge]);
            if tap != 0 {
                self.drop(canvas, tap, &[(centre, y - ADDER_RADIUS)], y);
            }
            let underside = (centre, y + ADDER_RADIUS);
            if repair != 0 && wired {
                self.repair = Some(underside);
            } else if repair != 0 {
                canvas.arrow("error", &[(centre, y + 32), underside]);
                let multiple = if repair == 1 {
                    String::new()
                } else {
                    format!("{repair}·")
                };
                canvas.text((centre, y + 42), LABEL, &format!("{multiple}e"));
            }
        } else if stage > 0 || wiring.fed_at_low_end() {
            canvas.arrow(&source, &[(x, y), edge]);
        } else if tap != 0 {
            self.drop(canvas, tap, &[(x - 6, y), edge], y);
        } else {
            canvas.arrow("", &[(x, y), edge]);
            canvas.text((x - 4, y), LABEL.at(Anchor::End), "0");
        }
    }

    /// A wire from the rail of the row at height `y` down along `path`, multiplied by `factor`.
    pub fn drop(&mut self, canvas: &mut Canvas, factor: u16, path: &[Point], y: i32) {
        let top = (path[0].0, y - RAIL_RISE);
        canvas.arrow("rail", &[&[top], path].concat());
        canvas.factor((top.0, top.1 + 22), factor);
        self.taps.push(top);
    }

    fn storage(&mut self, canvas: &mut Canvas, wiring: &Wiring, column: &Column, live: bool) {
        let ((x, y), width) = (self.end, column.box_width());
        let centre = (x + width / 2, y);
        if column.stages.len() > 1 {
            canvas.rectangle((centre.0 + 3, y - 4), (width - 2, CELL_HEIGHT), 2, PAPER);
        }
        canvas.rectangle(centre, (width, CELL_HEIGHT), 2, STORAGE);
        let label = column.label(match wiring.circuit {
            Textbook::Decoder => 's',
            _ => 'r',
        });
        if live {
            canvas.formula((centre.0, y - 29), SMALL, &label);
            canvas.slot(centre, 18, &format!("stage{}", column.stages.start));
        } else {
            canvas.formula(centre, LABEL, &label);
        }
        if column.hidden_taps > 0 {
            let note = format!("{} more taps", column.hidden_taps);
            canvas.text((centre.0, y - 34), SMALL, &note);
        }
        self.boxes.push(centre);
        self.end = (x + width, y);
        self.right = self.right.max(self.end.0);
    }

    /// Joins the taps of every row to a vertical trunk, which the rail enters at `source`.
    pub fn rails(&self, canvas: &mut Canvas, source: Point) {
        let rows: Vec<&[Point]> = self.taps.chunk_by(|a, b| a.1 == b.1).collect();
        let heights = rows.iter().map(|row| row[0].1).chain([source.1]);
        let (top, bottom) = (heights.clone().min(), heights.max());
        let (top, bottom) = (top.unwrap_or(source.1), bottom.unwrap_or(source.1));
        canvas.wire("rail", &[(source.0, top), (source.0, bottom)]);
        for row in rows {
            let farthest = row.iter().max_by_key(|tap| (tap.0 - source.0).abs());
            let &farthest = farthest.unwrap_or(&row[0]);
            let joint = (source.0, farthest.1);
            canvas.wire("rail", &[joint, farthest]);
            let joint = (joint == source || (top < joint.1 && joint.1 < bottom)).then_some(joint);
            let joint = joint.filter(|_| top < bottom);
            for point in row
                .iter()
                .copied()
                .filter(|&tap| tap != farthest)
                .chain(joint)
            {
                canvas.junction(point);
            }
        }
    }
}
