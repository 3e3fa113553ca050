//! Schematic symbols as SVG. The picture grows to hold whatever is drawn.
//!
//! Styles are attributes and there are no ids, so that a picture survives a slide editor and
//! several can share a page.

use askama::filters::{Html, escape};

pub type Point = (i32, i32);

pub const ADDER_RADIUS: i32 = 10;
pub const INK: &str = "#1c2733";
pub const MUTED: &str = "#5b6875";
pub const STORAGE: &str = "#e8f0f9";
pub const LOGIC: &str = "#fdf3dc";
pub const PAPER: &str = "#fff";

const MARGIN: i32 = 14;
const ARROW_LENGTH: i32 = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// How a line of text is set. Its point is on the line's vertical middle.
#[derive(Clone, Copy)]
pub struct Type {
    pub size: i32,
    pub anchor: Anchor,
    pub colour: &'static str,
    pub bold: bool,
}

pub const LABEL: Type = Type {
    size: 14,
    anchor: Anchor::Middle,
    colour: INK,
    bold: false,
};
pub const SMALL: Type = Type {
    size: 12,
    colour: MUTED,
    ..LABEL
};
pub const STRONG: Type = Type {
    bold: true,
    ..LABEL
};

impl Type {
    pub const fn at(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// A generous guess, as the reader's font is not known.
    pub fn width(self, text: &str) -> i32 {
        let percent = if self.bold { 62 } else { 57 };
        text.chars().count() as i32 * self.size * percent / 100
    }
}

#[derive(Default)]
pub struct Canvas {
    elements: Vec<String>,
    /// The top left and bottom right corners.
    bounds: Option<(Point, Point)>,
}

impl Canvas {
    /// A line through `points`. `net` lets the datasheet colour it while it carries a value.
    pub fn wire(&mut self, net: &str, points: &[Point]) {
        let shape = format!("polyline points=\"{}\"", self.listed(points));
        self.elements.push(format!("<{shape}{}/>", tag("net", net)));
    }

    /// A wire with an arrowhead on its last point.
    pub fn arrow(&mut self, net: &str, points: &[Point]) {
        let [.., from, tip] = *points else { return };
        let (dx, dy) = ((tip.0 - from.0).signum(), (tip.1 - from.1).signum());
        let base = (tip.0 - dx * ARROW_LENGTH, tip.1 - dy * ARROW_LENGTH);
        self.wire(net, &[&points[..points.len() - 1], &[base]].concat());
        let wings = [4, -4].map(|side| (base.0 + side * dy, base.1 + side * dx));
        let head = self.listed(&[tip, wings[0], wings[1]]);
        self.elements.push(format!(
            "<polygon points=\"{head}\" fill=\"{INK}\" stroke=\"none\"{}/>",
            tag("net", net)
        ));
    }

    pub fn guide(&mut self, points: &[Point]) {
        let points = self.listed(points);
        self.elements.push(format!(
            "<polyline points=\"{points}\" stroke=\"#d5dbe1\" stroke-width=\"1\"/>"
        ));
    }

    pub fn polygon(&mut self, points: &[Point], fill: &str) {
        let points = self.listed(points);
        self.elements
            .push(format!("<polygon points=\"{points}\" fill=\"{fill}\"/>"));
    }

    pub fn circle(&mut self, (x, y): Point, radius: i32, fill: &str) {
        self.cover(&[(x - radius, y - radius), (x + radius, y + radius)]);
        self.elements.push(format!(
            "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" fill=\"{fill}\"/>"
        ));
    }

    pub fn junction(&mut self, at: Point) {
        self.circle(at, 2, INK);
    }

    pub fn adder(&mut self, (x, y): Point) {
        self.circle((x, y), ADDER_RADIUS, PAPER);
        self.wire("", &[(x - 6, y), (x + 6, y)]);
        self.wire("", &[(x, y - 6), (x, y + 6)]);
    }

    /// A multiplication by a constant, laid over a wire. A factor of 1 needs none.
    pub fn factor(&mut self, centre: Point, value: u16) {
        if value != 1 {
            let (text, style) = (format!("×{value}"), Type { size: 12, ..LABEL });
            self.rectangle(centre, (style.width(&text) + 12, 20), 10, PAPER);
            self.text(centre, style, &text);
        }
    }

    pub fn rectangle(&mut self, centre: Point, (width, height): Point, rounding: i32, fill: &str) {
        let (x, y) = (centre.0 - width / 2, centre.1 - height / 2);
        self.cover(&[(x, y), (x + width, y + height)]);
        self.elements.push(format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{rounding}\" \
             fill=\"{fill}\"/>"
        ));
    }

    /// An AND gate whose flat side is centred on `(x, y)`. Returns its output.
    pub fn and_gate(&mut self, (x, y): Point, half_height: i32) -> Point {
        let (top, bottom, output) = (y - half_height, y + half_height, (x + 44, y));
        self.cover(&[(x, top), (output.0, bottom)]);
        self.elements.push(format!(
            "<path d=\"M{x} {top}h20a24 {half_height} 0 0 1 0 {}h-20z\" fill=\"{LOGIC}\"/>",
            2 * half_height
        ));
        output
    }

    pub fn text(&mut self, at: Point, style: Type, text: &str) {
        self.set(at, style, style.width(text), "", &escaped(text));
    }

    /// Text in which the digits after `^` are raised and those after `_` lowered.
    pub fn formula(&mut self, at: Point, style: Type, text: &str) {
        let (mut markup, mut shift) = (String::new(), 0);
        for (script, run) in scripts(text) {
            let level = match script {
                Some('^') => -style.size * 2 / 5,
                Some(_) => style.size / 4,
                None => 0,
            };
            let size = script.map_or(style.size, |_| style.size * 3 / 4);
            let (dy, run) = (level - shift, escaped(run));
            markup += &format!("<tspan dy=\"{dy}\" font-size=\"{size}\">{run}</tspan>");
            shift = level;
        }
        let width = style.width(&text.replace(['^', '_'], ""));
        self.set(at, style, width, "", &markup);
    }

    /// An empty place in which the datasheet shows the value of `net`.
    pub fn slot(&mut self, at: Point, size: i32, net: &str) {
        self.set(at, Type { size, ..STRONG }, 2 * size, net, "");
    }

    /// The finished picture, with `heading`, a formula, above it.
    pub fn finish(mut self, heading: &str) -> String {
        let ((left, top), _) = self.bounds.unwrap_or_default();
        self.formula((left, top - 24), STRONG.at(Anchor::Start), heading);
        let ((left, top), (right, bottom)) = self.bounds.unwrap_or_default();
        let (x, y) = (left - MARGIN, top - MARGIN);
        let (width, height) = (right + MARGIN - x, bottom + MARGIN - y);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" {} role=\"img\" \
             viewBox=\"{x} {y} {width} {height}\" width=\"{width}\" height=\"{height}\" \
             font-family=\"Helvetica, Arial, sans-serif\">\n<title>{}</title>\n\
             <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{PAPER}\"/>\n\
             <g fill=\"none\" stroke=\"{INK}\" stroke-width=\"1.5\" stroke-linejoin=\"round\">\n\
             {}\n</g>\n</svg>\n",
            super::SIGNATURE,
            escaped(heading),
            self.elements.join("\n")
        )
    }

    fn set(&mut self, (x, y): Point, style: Type, width: i32, net: &str, markup: &str) {
        let (anchor, left) = match style.anchor {
            Anchor::Start => ("start", x),
            Anchor::Middle => ("middle", x - width / 2),
            Anchor::End => ("end", x - width),
        };
        let Type { size, colour, .. } = style;
        self.cover(&[(left, y - size * 2 / 3), (left + width, y + size * 2 / 3)]);
        let weight = if style.bold {
            " font-weight=\"bold\""
        } else {
            ""
        };
        self.elements.push(format!(
            "<text x=\"{x}\" y=\"{}\" font-size=\"{size}\" text-anchor=\"{anchor}\" \
             fill=\"{colour}\" stroke=\"none\"{weight}{}>{markup}</text>",
            y + size * 9 / 25,
            tag("value", net)
        ));
    }

    fn listed(&mut self, points: &[Point]) -> String {
        self.cover(points);
        let pairs: Vec<String> = points.iter().map(|(x, y)| format!("{x},{y}")).collect();
        pairs.join(" ")
    }

    fn cover(&mut self, points: &[Point]) {
        for &(x, y) in points {
            let (low, high) = self.bounds.unwrap_or(((x, y), (x, y)));
            self.bounds = Some(((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))));
        }
    }
}

/// Cuts a formula into runs: digits with the `^` or `_` that led them, and the text between.
pub fn scripts(formula: &str) -> Vec<(Option<char>, &str)> {
    let mut runs = Vec::new();
    let mut rest = formula;
    while let Some(at) = rest.find(['^', '_']) {
        let after = &rest[at + 1..];
        let digits = after.find(|c: char| !c.is_ascii_digit());
        let (script, tail) = after.split_at(digits.unwrap_or(after.len()));
        if script.is_empty() {
            runs.push((None, &rest[..=at]));
        } else {
            runs.extend([(None, &rest[..at]), (rest[at..].chars().next(), script)]);
        }
        rest = tail;
    }
    runs.push((None, rest));
    runs.retain(|(_, run)| !run.is_empty());
    runs
}

pub fn escaped(text: &str) -> String {
    let Ok(safe) = escape(text, Html);
    safe.to_string()
}

fn tag(kind: &str, net: &str) -> String {
    if net.is_empty() {
        String::new()
    } else {
        format!(" data-{kind}=\"{net}\"")
    }
}
