//! The textbook drawings of the multiplier, divider, encoder and CRC register.

use super::canvas::{ADDER_RADIUS, Anchor, Canvas, LABEL, LOGIC, PAPER, Point, SMALL, Type};
use super::register::{RAIL_RISE, Register};
use crate::textbook::models::Wiring;

/// A longer g(x) is named by its degree in a heading.
const LONGEST_FORMULA: usize = 110;
pub const GATE_WIDTH: i32 = 44;

/// What the pieces of a schematic share.
pub struct Sheet<'a> {
    pub canvas: Canvas,
    pub register: Register,
    pub wiring: &'a Wiring,
    /// Whether it has places for the datasheet's values.
    pub live: bool,
}

impl<'a> Sheet<'a> {
    pub fn new(wiring: &'a Wiring, live: bool) -> Self {
        let mut canvas = Canvas::default();
        Self {
            register: Register::draw(&mut canvas, wiring, live),
            canvas,
            wiring,
            live,
        }
    }

    /// The net that leaves the last stage.
    pub fn top(&self) -> String {
        format!("stage{}", self.wiring.stages() - 1)
    }

    /// Names the end of a wire, with its value above the wire.
    pub fn terminal(&mut self, (x, y): Point, anchor: Anchor, name: &str, net: &str) {
        let outwards = if anchor == Anchor::End { -1 } else { 1 };
        self.canvas
            .text((x + 6 * outwards, y), LABEL.at(anchor), name);
        self.value((x - 14 * outwards, y - 15), net);
    }

    pub fn value(&mut self, at: Point, net: &str) {
        if self.live {
            self.canvas.slot(at, 15, net);
        }
    }

    pub fn gate(&mut self, centre: Point) {
        self.canvas.rectangle(centre, (GATE_WIDTH, 22), 2, LOGIC);
        self.canvas.text(centre, Type { size: 12, ..LABEL }, "gate");
    }

    pub fn rails(&mut self, source: Point) {
        self.register.rails(&mut self.canvas, source);
    }

    pub fn finish(self, title: &str) -> String {
        let (g, field) = (self.wiring.g.to_string(), self.wiring.field());
        let mut heading = if g.len() <= LONGEST_FORMULA {
            format!("{title}, g(x) = {g}")
        } else {
            format!("{title}, g(x) of degree {}", self.wiring.stages())
        };
        if !field.is_binary() {
            heading += &format!(" over GF({})", field.order());
        }
        self.canvas.finish(&heading)
    }

    pub fn multiplier(&mut self) {
        let (x, y) = self.register.end;
        let (adder, trunk) = (x + 20 + ADDER_RADIUS, -40);
        self.canvas.arrow(&self.top(), &[(x, y), (x + 20, y)]);
        self.canvas.adder((adder, y));
        let underside = [(adder, y - ADDER_RADIUS)];
        self.register
            .drop(&mut self.canvas, self.wiring.scale, &underside, y);
        let (entry, exit) = ((trunk - 36, -RAIL_RISE), (adder + 56, y));
        self.canvas.wire("rail", &[entry, (trunk, entry.1)]);
        self.rails((trunk, entry.1));
        self.canvas
            .arrow("output", &[(adder + ADDER_RADIUS, y), exit]);
        self.terminal(entry, Anchor::End, "din", "input");
        self.terminal(exit, Anchor::Start, "dout", "output");
    }

    pub fn divider(&mut self) {
        let (x, y) = self.register.end;
        let room = if self.wiring.scale == 1 { 0 } else { 60 };
        let trunk = (self.register.right.max(x + room) + 24, y);
        let (entry, exit) = ((-20, 0), (trunk.0 + 50, y));
        self.canvas.wire("input", &[entry, (0, 0)]);
        self.canvas.arrow("output", &[(x, y), exit]);
        self.canvas.factor((x + 42, y), self.wiring.scale);
        if !self.register.taps.is_empty() {
            self.rails(trunk);
            self.canvas.junction(trunk);
        }
        self.terminal(entry, Anchor::End, "din", "input");
        self.terminal(exit, Anchor::Start, "dout", "output");
    }

    /// The message is added at the high end, `room` past the last stage. Returns the adder.
    fn high_end_adder(&mut self, room: i32) -> Point {
        let (x, y) = self.register.end;
        let adder = (x + room).max(self.register.right + 40);
        self.canvas
            .arrow(&self.top(), &[(x, y), (adder - ADDER_RADIUS, y)]);
        self.canvas.adder((adder, y));
        self.rails((adder, y - ADDER_RADIUS));
        (adder, y)
    }

    pub fn crc(&mut self) {
        let (x, y) = self.high_end_adder(40);
        let entry = (x + 50, y);
        self.canvas.arrow("input", &[entry, (x + ADDER_RADIUS, y)]);
        self.terminal(entry, Anchor::Start, "frame bits", "input");
    }

    pub fn encoder(&mut self) {
        let (adder, y) = self.high_end_adder(170);
        self.gate((adder, y - 36));
        self.value((adder - 40, y - RAIL_RISE - 13), "rail");

        let (upper, lower) = ((adder + 56, y + 52), (adder + 56, y + 96));
        let (entry, branch) = ((adder - 50, upper.1), (self.register.end.0 + 24, y));
        self.canvas.wire("input", &[entry, upper]);
        self.canvas
            .arrow("input", &[(adder, upper.1), (adder, y + ADDER_RADIUS)]);
        self.canvas.junction((adder, upper.1));
        self.terminal(entry, Anchor::End, "message", "input");
        self.canvas
            .wire(&self.top(), &[branch, (branch.0, lower.1), lower]);
        self.canvas.junction(branch);
        let minus_one = self.wiring.field().neg(1);
        self.canvas.factor((branch.0 + 40, lower.1), minus_one);
        let checks = (lower.0 - 10, lower.1 + 13);
        self.canvas.text(checks, SMALL.at(Anchor::End), "checks");

        let pivot = (upper.0 + 40, y + 74);
        self.canvas.wire("switch-message", &[pivot, upper]);
        if self.live {
            self.canvas.wire("switch-checks", &[pivot, lower]);
        }
        let exit = (pivot.0 + 50, pivot.1);
        self.canvas.arrow("output", &[pivot, exit]);
        for contact in [upper, lower, pivot] {
            self.canvas.circle(contact, 3, PAPER);
        }
        self.canvas.text((upper.0 + 20, y + 36), SMALL, "switch");
        self.terminal(exit, Anchor::Start, "codeword", "output");
    }
}
