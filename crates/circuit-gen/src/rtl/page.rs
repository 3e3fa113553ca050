//! Lays out printed code in either language: indentation, blank lines and line length.

use std::cmp::Reverse;

use super::spell::LINE_LIMIT;
use super::tree::{Break, Line};

pub const INDENT: usize = 4;

/// Why a line may be broken at a space.
#[derive(Clone, Copy)]
pub enum Joint {
    /// A value follows.
    Assignment,
    /// An operator or a list. Of two within the same brackets, the lower number is broken first.
    Operator(u8),
}

struct Mark {
    at: usize,
    nesting: usize,
    joint: Joint,
}

pub struct Page {
    text: String,
    comment_sign: &'static str,
    /// The indent of the statement in hand.
    pub margin: usize,
    /// The line in hand, with its indent and the spaces at which it may be broken.
    code: String,
    indent: usize,
    marks: Vec<Mark>,
    remark: Option<String>,
    nesting: usize,
    /// A comment that was too long, with the lines after it so far.
    paragraph: Option<String>,
}

impl Page {
    pub fn new(comment_sign: &'static str, margin: usize) -> Self {
        Self {
            text: String::new(),
            comment_sign,
            margin,
            code: String::new(),
            indent: margin,
            marks: Vec::new(),
            remark: None,
            nesting: 0,
            paragraph: None,
        }
    }

    /// The text, without a final line end.
    pub fn finish(mut self) -> String {
        self.new_line();
        self.text.truncate(self.text.trim_end().len());
        self.text
    }

    pub fn put(&mut self, text: &str) {
        self.code.push_str(text);
    }

    pub fn open(&mut self, bracket: &str) {
        self.put(bracket);
        self.nesting += 1;
    }

    pub fn close(&mut self, bracket: &str) {
        self.nesting -= 1;
        self.put(bracket);
    }

    /// A space, except at the start of a line.
    pub fn space(&mut self, joint: Option<Joint>) {
        if self.code.is_empty() {
            return;
        }
        let (at, nesting) = (self.code.len(), self.nesting);
        self.marks
            .extend(joint.map(|joint| Mark { at, nesting, joint }));
        self.code.push(' ');
    }

    pub fn comma(&mut self) {
        self.put(",");
        self.space(Some(Joint::Operator(0)));
    }

    /// Puts a comment behind the line in hand.
    pub fn remark(&mut self, remark: &Option<String>) {
        if let Some(new) = remark {
            let earlier = self.remark.take().map(|earlier| earlier + " ");
            self.remark = Some(earlier.unwrap_or_default() + new);
        }
    }

    /// Ends the line in hand, if there is one, and starts the next at the margin.
    pub fn new_line(&mut self) {
        self.end_paragraph();
        let mut code = std::mem::take(&mut self.code);
        code.truncate(code.trim_end().len());
        if let Some(remark) = self.remark.take() {
            let remark = format!("{} {remark}", self.comment_sign);
            if !code.is_empty() && self.indent + code.len() + 2 + remark.len() <= LINE_LIMIT {
                code = format!("{code}  {remark}");
            } else {
                self.write(self.indent, &remark);
            }
        }
        if !code.is_empty() {
            self.write_broken(&code);
        }
        code.clear();
        self.marks.clear();
        (self.code, self.indent) = (code, self.margin);
    }

    /// A line of its own, which may be continued.
    pub fn line(&mut self, text: &str) {
        self.new_line();
        self.put(text);
    }

    /// Adds the text of another page.
    pub fn paste(&mut self, text: &str) {
        self.new_line();
        self.write(0, text);
    }

    /// Ends the line where its author did.
    pub fn line_break(&mut self, place: &Option<Break>) {
        if let Some(place) = place {
            self.remark(&place.remark);
            self.new_line();
            self.indent += place.indent;
        }
    }

    /// Never two in a row, and none at the top.
    pub fn blank(&mut self) {
        self.new_line();
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    /// A long comment is refilled with the lines after it, so that no word is left on its own.
    pub fn comment(&mut self, text: &str) {
        match &mut self.paragraph {
            Some(paragraph) if !text.is_empty() && self.indent == self.margin => {
                *paragraph += &format!(" {text}");
            }
            _ => {
                self.new_line();
                let line = format!("{} {text}", self.comment_sign);
                if self.indent + line.len() <= LINE_LIMIT {
                    self.write(self.indent, line.trim_end());
                } else {
                    self.paragraph = Some(text.to_owned());
                }
            }
        }
    }

    /// Prints a blank line or a comment. For code it starts the line, and the caller goes on.
    pub fn start<'a, T>(&mut self, line: &'a Line<T>) -> Option<(&'a T, &'a Option<String>)> {
        match line {
            Line::Blank => self.blank(),
            Line::Comment(text) => self.comment(text),
            Line::Code {
                node,
                remark,
                joined,
            } => {
                match joined {
                    true if self.remark.is_none() && !self.code.is_empty() => self.put("  "),
                    _ => self.new_line(),
                }
                return Some((node, remark));
            }
        }
        None
    }

    fn end_paragraph(&mut self) {
        if let Some(paragraph) = self.paragraph.take() {
            let lead = format!("{}{} ", " ".repeat(self.indent), self.comment_sign);
            let options = wrapping(LINE_LIMIT, &lead, &lead);
            self.write(0, &textwrap::fill(&paragraph, options));
        }
    }

    fn write(&mut self, indent: usize, line: &str) {
        self.text += &" ".repeat(indent);
        self.text += line;
        self.text.push('\n');
    }

    fn write_broken(&mut self, code: &str) {
        let all = std::mem::take(&mut self.marks);
        let (mut marks, mut start, mut indent) = (all.as_slice(), 0, self.indent);
        let next_indent = indent + INDENT;
        while indent + code.len() - start > LINE_LIMIT {
            let room = LINE_LIMIT.saturating_sub(indent);
            let fits = |mark: &Mark| next_indent + code.len() - mark.at - 1 <= LINE_LIMIT;
            let Some(index) = best_mark(marks, start, room.min(code.len() - start - 1), fits)
            else {
                break;
            };
            self.write(indent, &code[start..marks[index].at]);
            (start, indent) = (marks[index].at + 1, next_indent);
            marks = &marks[index + 1..];
        }
        self.write(indent, &code[start..]);
    }
}

/// Wraps at spaces only, whichever features of `textwrap` another crate turns on.
pub fn wrapping<'a>(width: usize, first: &'a str, rest: &'a str) -> textwrap::Options<'a> {
    textwrap::Options::new(width)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .wrap_algorithm(textwrap::WrapAlgorithm::FirstFit)
        .initial_indent(first)
        .subsequent_indent(rest)
}

/// Where to break a line that begins at `start`: after the assignment if the value then `fits`, and
/// otherwise where the expression is loosest in the second half of the `room`.
fn best_mark(
    marks: &[Mark],
    start: usize,
    room: usize,
    fits: impl Fn(&Mark) -> bool,
) -> Option<usize> {
    let mut best = None;
    let within = marks.iter().take_while(|mark| mark.at - start <= room);
    for (index, mark) in within.enumerate() {
        match mark.joint {
            Joint::Assignment if fits(mark) => return Some(index),
            Joint::Assignment => {}
            Joint::Operator(tightness) => {
                let late = mark.at - start >= room / 2;
                best = best.max(Some((late, Reverse((mark.nesting, tightness)), index)));
            }
        }
    }
    best.map(|(.., index)| index)
}
