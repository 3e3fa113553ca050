//! The textbook drawing of the Meggitt decoder: buffer, syndrome register and detector.

use codes_core::{Code, Correction, Symbol};

use super::canvas::{ADDER_RADIUS, Anchor, LABEL, LOGIC, PAPER, Point, SMALL, STORAGE, STRONG};
use super::register::{CELL_HEIGHT, RAIL_RISE};
use super::schematic::{GATE_WIDTH, Sheet};
use crate::format::phrase::counted;

/// A longer buffer is drawn as one box.
pub const MOST_BUFFER_CELLS: usize = 32;
const MOST_GATE_INPUTS: usize = 8;
const BUFFER_HEIGHT: i32 = -RAIL_RISE - 52;
/// Where the received word divides between the buffer and the register.
const FORK: i32 = -30;

/// The one syndrome on which the detector fires, for a binary code that corrects one error.
pub fn single_pattern(code: &Code, correction: Correction) -> Option<Vec<Symbol>> {
    let g = code.generator_polynomial()?;
    let is_single = matches!(correction, Correction::Errors(1) | Correction::Burst(1));
    let degree = g
        .degree()
        .filter(|_| is_single && code.field().is_binary())?;
    let syndrome = g.x_pow_mod(code.inner().n() as i64 - 1);
    Some(syndrome.to_vector(degree).iter().collect())
}

impl Sheet<'_> {
    /// With a short `pattern` the detector is drawn as gates.
    pub fn decoder(&mut self, pattern: Option<&[Symbol]>) {
        let (x, y) = self.register.end;
        let trunk = (self.register.right + 24, y);
        self.canvas.wire(&self.top(), &[(x, y), trunk]);
        self.rails(trunk);

        let entry = (FORK - 96, 0);
        self.canvas.wire("input", &[entry, (0, 0)]);
        self.canvas.junction((FORK, 0));
        self.gate((FORK - 36, 0));
        self.terminal(entry, Anchor::End, "received", "input");

        let (detected, bottom) = match pattern {
            Some(pattern) if pattern.len() <= MOST_GATE_INPUTS => self.detector_gates(pattern),
            _ => self.detector_box(),
        };
        let buffer_end = self.buffer(trunk.0);
        let gate = (detected.0 + 20 + GATE_WIDTH / 2, detected.1);
        let adder = (gate.0 + 50).max(buffer_end + 40).max(trunk.0 + 40);
        let corner = (adder, detected.1);
        let underside = (adder, BUFFER_HEIGHT + ADDER_RADIUS);
        self.canvas.arrow("error", &[detected, corner, underside]);
        self.gate(gate);
        self.canvas.text((adder + 12, corner.1 - 14), LABEL, "e");
        self.value((adder + 32, corner.1 - 14), "error");
        let minus_one = self.wiring.field().neg(1);
        self.canvas.factor((adder, underside.1 + 40), minus_one);
        if let Some(repair) = self.register.repair {
            let below = bottom + 22;
            let path = [corner, (adder, below), (repair.0, below), repair];
            self.canvas.arrow("error", &path);
            self.canvas.junction(corner);
            self.canvas.factor((repair.0, 44), self.wiring.repair[0]);
        }

        let exit = (adder + 56, BUFFER_HEIGHT);
        let buffered = [buffer_end, adder - ADDER_RADIUS].map(|x| (x, BUFFER_HEIGHT));
        self.canvas.arrow("buffered", &buffered);
        self.canvas.adder((adder, BUFFER_HEIGHT));
        self.canvas
            .arrow("output", &[(adder + ADDER_RADIUS, BUFFER_HEIGHT), exit]);
        self.terminal(exit, Anchor::Start, "corrected", "output");
    }

    /// Draws the buffer, ending near `right` if it fits. Returns its right edge.
    fn buffer(&mut self, right: i32) -> i32 {
        let (left, cells) = (20, self.wiring.length);
        let path = [(FORK, 0), (FORK, BUFFER_HEIGHT), (left, BUFFER_HEIGHT)];
        self.canvas.arrow("input", &path);
        let is_binary = self.wiring.field().is_binary();
        let size = counted(cells, if is_binary { "bit" } else { "symbol" });
        let name = format!("buffer, {size}");
        if cells > MOST_BUFFER_CELLS {
            let width = (right - left).max(200) / 2 * 2;
            let centre = (left + width / 2, BUFFER_HEIGHT);
            self.canvas.rectangle(centre, (width, 30), 2, STORAGE);
            self.canvas.text(centre, LABEL, &name);
            return left + width;
        }
        let width = ((right - left) / cells as i32).clamp(22, 36) / 2 * 2;
        for cell in 0..cells {
            let centre = (left + width * cell as i32 + width / 2, BUFFER_HEIGHT);
            self.canvas.rectangle(centre, (width, 30), 0, STORAGE);
            if self.live {
                self.canvas.slot(centre, 14, &format!("buffer{cell}"));
            }
        }
        let above = (left, BUFFER_HEIGHT - 26);
        self.canvas.text(above, SMALL.at(Anchor::Start), &name);
        left + width * cells as i32
    }

    /// An AND of the stages, with an inverter where `pattern` has a zero. Returns its output and
    /// its lower edge.
    fn detector_gates(&mut self, pattern: &[Symbol]) -> (Point, i32) {
        let (pitch, highest) = (14, 76);
        let spread = pitch * (pattern.len() as i32 - 1);
        let inputs = self.register.end.0 + 16;
        for (stage, &(x, y)) in self.register.boxes.iter().enumerate() {
            let (start, level) = (
                (x, y + CELL_HEIGHT / 2),
                highest + spread - pitch * stage as i32,
            );
            let net = format!("stage{stage}");
            if pattern[stage] == 0 {
                self.canvas.wire(&net, &[start, (x, 34)]);
                let inverted = [(x, 58), (x, level), (inputs, level)];
                self.canvas.wire(&format!("inverted{stage}"), &inverted);
                self.canvas
                    .polygon(&[(x - 10, 34), (x + 10, 34), (x, 52)], LOGIC);
                self.canvas.circle((x, 55), 3, PAPER);
            } else {
                self.canvas
                    .wire(&net, &[start, (x, level), (inputs, level)]);
            }
        }
        let (middle, half_height) = (highest + spread / 2, spread / 2 + 10);
        let output = self.canvas.and_gate((inputs, middle), half_height);
        let above = (inputs + 20, middle - half_height - 11);
        self.canvas.text(above, SMALL, "detector");
        (output, middle + half_height)
    }

    /// Returns the detector's output and its lower edge.
    fn detector_box(&mut self) -> (Point, i32) {
        let (top, height) = (self.register.end.1 + 66, 46);
        let left = self.register.boxes[0].0 - 16;
        let middle = top + height / 2;
        let width = if self.register.is_one_row() {
            for (index, &(x, y)) in self.register.boxes.iter().enumerate() {
                let path = [(x, y + CELL_HEIGHT / 2), (x, top)];
                self.canvas.arrow(&format!("stage{index}"), &path);
            }
            (self.register.end.0 - left).max(200) / 2 * 2
        } else {
            self.canvas
                .arrow("", &[(left - 40, middle), (left, middle)]);
            let all = format!("s_0 … s_{}", self.wiring.stages() - 1);
            self.canvas
                .formula((left - 46, middle), LABEL.at(Anchor::End), &all);
            320
        };
        let centre = left + width / 2;
        self.canvas
            .rectangle((centre, middle), (width, height), 2, LOGIC);
        self.canvas.text((centre, middle - 9), STRONG, "detector");
        let task = format!("the error e in position {}", self.wiring.length - 1);
        self.canvas.text((centre, middle + 10), SMALL, &task);
        ((left + width, middle), top + height)
    }
}
