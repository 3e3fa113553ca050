//! The block diagram of a generated circuit.

use super::canvas::{Anchor, Canvas, LABEL, LOGIC, Point, SMALL, STORAGE, STRONG};
use crate::circuits::circuit::{Circuit, Stage};
use crate::format::phrase::counted;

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
            canvas.formula((centre.0, first + index as i32 * LINE_HEIGHT), style, line);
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
    canvas.wire("", &[(-GAP - 16, 0), (-GAP, 0)]);
    canvas.arrow("", &[(right, 0), (right + GAP, 0)]);
    name_ports(&mut canvas, circuit, -GAP - 22, right + GAP + 6);

    // What runs beside the line leaves it after the stages that come ahead of all else, and
    // rejoins it at the stage that is listed before it.
    let left_of = |stage: usize| stage as i32 * (GAP + box_width);
    let ahead = in_line.iter().take_while(|stage| stage.ahead).count();
    let listed = circuit.stages.iter().position(|stage| stage.bypass);
    let rejoins = listed.unwrap_or(0).saturating_sub(1).max(ahead);
    let (fork, join) = (left_of(ahead) - GAP + 10, left_of(rejoins) + box_width - 30);
    let mut floor = -height / 2;
    for stage in beside {
        let width = (join - fork - 36).min(2 * box_width) / 2 * 2;
        let wording = Wording::new(stage, width);
        let (x, y) = ((fork + join) / 2, floor - 22 - wording.height() / 2);
        canvas.arrow("", &[(fork, 0), (fork, y), (x - width / 2, y)]);
        canvas.junction((fork, 0));
        canvas.arrow("", &[(x + width / 2, y), (join, y), (join, -height / 2)]);
        wording.draw(&mut canvas, (x, y), (width, wording.height()), STORAGE);
        floor = y - wording.height() / 2;
    }
    canvas.finish(heading)
}

/// Labels the data ports at the two ends of the line.
fn name_ports(canvas: &mut Canvas, circuit: &Circuit, left: i32, right: i32) {
    for port in &circuit.top.ports {
        let (name, x, anchor) = match port.name.as_str() {
            "s_axis_tdata" => ("s_axis", left, Anchor::End),
            "m_axis_tdata" => ("m_axis", right, Anchor::Start),
            name @ ("message" | "received" | "data") => (name, left, Anchor::End),
            name @ ("codeword" | "corrected" | "crc") => (name, right, Anchor::Start),
            _ => continue,
        };
        canvas.text((x, 0), LABEL.at(anchor), name);
        canvas.text((x, 17), SMALL.at(anchor), &counted(port.bits, "bit"));
    }
}
