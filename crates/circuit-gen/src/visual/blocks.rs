//! The block diagram of a generated circuit.

use super::canvas::{Anchor, Canvas, LABEL, LOGIC, Point, SMALL, STORAGE, STRONG};
use crate::hardware::circuit::{Circuit, Stage};

/// Boxes are narrower where there are many, so that the picture need not shrink as much.
const WIDTHS: [i32; 2] = [164, 132];
const GAP: i32 = 28;
const LINE_HEIGHT: i32 = 16;

/// The lines of a box.
struct Wording {
    title: Vec<String>,
    detail: Vec<String>,
}

impl Wording {
    fn new(stage: &Stage, width: i32) -> Self {
        let wrap = |text: &str, pixels_a_letter: i32| {
            let lines = textwrap::wrap(text, ((width - 12) / pixels_a_letter) as usize);
            let lines = lines.into_iter().filter(|line| !line.is_empty());
            lines.map(String::from).collect()
        };
        Self {
            title: wrap(&stage.title, 8),
            detail: wrap(&stage.detail, 6),
        }
    }

    fn lines(&self) -> i32 {
        (self.title.len() + self.detail.len()) as i32
    }

    fn height(&self) -> i32 {
        self.lines() * LINE_HEIGHT + 24
    }

    fn draw(&self, canvas: &mut Canvas, centre: Point, size: Point, fill: &str) {
        canvas.rectangle(centre, size, 4, fill);
        let title = self.title.iter().map(|line| (STRONG, line));
        let lines = title.chain(self.detail.iter().map(|line| (SMALL, line)));
        let first = centre.1 - (self.lines() - 1) * LINE_HEIGHT / 2;
        for (index, (style, line)) in lines.enumerate() {
            canvas.text((centre.0, first + index as i32 * LINE_HEIGHT), style, line);
        }
    }
}

pub fn diagram(circuit: &Circuit, heading: &str) -> String {
    let mut canvas = Canvas::default();
    let (beside, in_line): (Vec<&Stage>, Vec<&Stage>) =
        circuit.stages.iter().partition(|stage| stage.bypass);
    let box_width = WIDTHS[usize::from(in_line.len() > 4)];
    let boxes: Vec<Wording> = in_line
        .iter()
        .map(|stage| Wording::new(stage, box_width))
        .collect();
    let height = boxes.iter().map(Wording::height).max().unwrap_or(0);
    let mut right = -GAP;
    for wording in &boxes {
        canvas.arrow("", &[(right, 0), (right + GAP, 0)]);
        let centre = (right + GAP + box_width / 2, 0);
        wording.draw(&mut canvas, centre, (box_width, height), LOGIC);
        right += GAP + box_width;
    }
    let (entry, exit) = (-GAP - 16, right + GAP);
    canvas.wire("", &[(entry, 0), (-GAP, 0)]);
    canvas.arrow("", &[(right, 0), (exit, 0)]);
    for (names, x, anchor) in [
        (["s_axis_tdata", "din"], entry - 6, Anchor::End),
        (["m_axis_tdata", "crc"], exit + 6, Anchor::Start),
    ] {
        let mut ports = circuit.top.ports.iter();
        if let Some(port) = ports.find(|port| names.contains(&port.name.as_str())) {
            let name = port.name.trim_end_matches("_tdata");
            canvas.text((x, 0), LABEL.at(anchor), name);
            let bits = crate::hardware::verilog::counted(port.bits, "bit");
            canvas.text((x, 17), SMALL.at(anchor), &bits);
        }
    }

    // What runs beside the line rejoins it at the stage that is listed before it.
    let rejoins = circuit.stages.iter().position(|stage| stage.bypass);
    let rejoins = rejoins.filter(|&at| at > 0).unwrap_or(boxes.len()) as i32;
    let (fork, join) = (-GAP + 4, rejoins * (GAP + box_width) - GAP - box_width / 2);
    let mut floor = -height / 2;
    for (index, stage) in beside.iter().enumerate() {
        let width = (join - 50).clamp(box_width / 2, 2 * box_width) / 2 * 2;
        let wording = Wording::new(stage, width);
        let centre = (join / 2 - 10, floor - 22 - wording.height() / 2);
        let (left, right) = (centre.0 - width / 2, centre.0 + width / 2);
        let join = join + 14 * index as i32;
        canvas.arrow("", &[(fork, 0), (fork, centre.1), (left, centre.1)]);
        canvas.junction((fork, 0));
        canvas.arrow(
            "",
            &[(right, centre.1), (join, centre.1), (join, -height / 2)],
        );
        wording.draw(&mut canvas, centre, (width, wording.height()), STORAGE);
        floor = centre.1 - wording.height() / 2;
    }
    canvas.finish(heading)
}
