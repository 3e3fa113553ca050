//! The textbook circuits in plain characters, for the header of a Verilog file.

use crate::rtl::spell::LINE_LIMIT;
use crate::textbook::models::{Textbook, Wiring};

/// Lines of the drawing, from the top.
const BUFFER: usize = 0;
const RAIL: usize = 1;
const TAPS: usize = 2;
const ROW: usize = 3;
const BELOW: usize = 4;
const DETECTOR: usize = 5;

/// The comment marks and the indent take the rest of a line.
const WIDEST: usize = LINE_LIMIT - 5;

#[derive(Default)]
struct Grid {
    lines: [String; 6],
}

impl Grid {
    fn put(&mut self, line: usize, column: usize, text: &str) {
        let line = &mut self.lines[line];
        let end = column + text.len();
        *line = format!("{line:end$}");
        line.replace_range(column..end, text);
    }

    /// Continues the register's row. Returns the column at which `text` starts.
    fn append(&mut self, text: &str) -> usize {
        self.lines[ROW] += text;
        self.lines[ROW].len() - text.len()
    }

    /// A horizontal wire over `columns`, with a joint at each.
    fn join(&mut self, line: usize, columns: &[usize]) {
        if let [first, .., last] = *columns {
            self.put(line, first, &"-".repeat(last - first));
        }
        for &column in columns {
            self.put(line, column, "+");
        }
    }
}

/// Nothing, where the drawing would not fit a line.
pub fn drawing(wiring: &Wiring) -> Vec<String> {
    if wiring.stages() > WIDEST / 6 {
        return Vec::new();
    }
    let mut grid = Grid::default();
    grid.append(match wiring.circuit {
        Textbook::Multiplier => "    ",
        Textbook::Divider => "din ",
        Textbook::Encoder => " ",
        Textbook::Decoder => "in -+",
    });
    let (mut taps, cells) = register(&mut grid, wiring);
    let (end, turn) = match wiring.circuit {
        Textbook::Multiplier => (grid.append("->(+)-> dout") + 3, factor("v", wiring.scale)),
        Textbook::Divider => {
            if wiring.scale != 1 {
                grid.append(&format!("->(*{})", wiring.scale));
            }
            (grid.append("-+-> dout") + 1, "|".to_owned())
        }
        Textbook::Encoder => {
            let branch = grid.append("-+->(+)<- message") + 1;
            let sign = if wiring.field().neg(1) == 1 {
                ""
            } else {
                "(-1)->"
            };
            grid.put(BELOW, branch, &format!("+->{sign} checks"));
            (branch + 4, "gate".to_owned())
        }
        Textbook::Decoder => (grid.append("-+") + 1, "|".to_owned()),
    };
    if !taps.is_empty() || wiring.circuit == Textbook::Multiplier {
        grid.put(
            TAPS,
            end - usize::from(wiring.circuit == Textbook::Encoder),
            &turn,
        );
        taps.push(end);
    }
    match wiring.circuit {
        Textbook::Multiplier => {
            grid.join(RAIL, &[&[3], &taps[..]].concat());
            grid.put(RAIL, 0, "din-");
        }
        Textbook::Decoder => {
            grid.join(RAIL, &taps);
            around_decoder(&mut grid, wiring, &cells, end);
        }
        _ => grid.join(RAIL, &taps),
    }
    let lines = grid.lines.into_iter().filter(|line| !line.is_empty());
    let lines: Vec<String> = lines.collect();
    if lines.iter().any(|line| line.len() > WIDEST) {
        return Vec::new();
    }
    lines
}

/// Draws the stages and their taps. Returns the columns of the taps and of the stages.
fn register(grid: &mut Grid, wiring: &Wiring) -> (Vec<usize>, Vec<usize>) {
    let letter = if wiring.circuit == Textbook::Decoder {
        's'
    } else {
        'r'
    };
    let (mut taps, mut cells) = (Vec::new(), Vec::new());
    for (stage, &tap) in wiring.taps.iter().enumerate() {
        let (column, mark) = match stage {
            0 if !wiring.fed_at_low_end() => (grid.append(if tap == 0 { "0" } else { "+" }), "|"),
            _ if wiring.is_tapped(stage) => (grid.append("->(+)") + 3, "v"),
            _ => (0, ""),
        };
        if tap != 0 {
            grid.put(TAPS, column, &factor(mark, tap));
            taps.push(column);
        }
        if wiring.repair[stage] != 0 {
            grid.put(BELOW, column, &factor("e", wiring.repair[stage]));
        }
        cells.push(grid.append(&format!("->[{letter}{stage}]")) + 4);
    }
    (taps, cells)
}

fn around_decoder(grid: &mut Grid, wiring: &Wiring, cells: &[usize], end: usize) {
    let (fork, left) = (4, cells[0] - 2);
    let buffer = format!("+->[ buffer of {} ]", wiring.length);
    let inside = (end - left).max(12) - 2;
    let adder = (left + inside + 6).max(fork + buffer.len() + 3);
    let operation = if wiring.field().neg(1) == 1 { '+' } else { '-' };
    grid.join(BUFFER, &[fork, adder]);
    grid.put(BUFFER, fork, &buffer);
    grid.put(BUFFER, adder - 2, &format!(">({operation})-> out"));
    for line in [RAIL, TAPS] {
        grid.put(line, fork, "|");
    }
    for &cell in cells {
        grid.put(BELOW, cell, "v");
    }
    grid.join(DETECTOR, &[left, adder]);
    grid.put(DETECTOR, left, &format!("[{:^inside$}]", "detector"));
    grid.put(DETECTOR, adder + 2, "e");
    for line in RAIL..DETECTOR {
        grid.put(line, adder, if line == RAIL { "^" } else { "|" });
    }
}

fn factor(mark: &str, value: u16) -> String {
    match value {
        1 => mark.to_owned(),
        _ => format!("{mark}*{value}"),
    }
}
