//! Cuts a matrix's text into items. Only comments, rules and layout are left out.

use super::Source;
use super::item::{Gap, Group, Item, Kind};
use super::latex::{self, Command};
use crate::format::error::{Error, Result};
use crate::format::{limits, text};

const MOST_ITEMS: usize = (limits::MATRIX_COLUMNS + 2).pow(2);
const MOST_DEPTH: usize = 32;
/// Stands for the end of a LaTeX environment.
const END: char = '\\';
/// Partitions, and the pieces of a tall bracket.
const BARS: &str = "|│⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠";

/// A bracket that is still open.
struct Frame {
    closer: char,
    opener: Item,
    outer: Vec<Item>,
}

struct Lexer<'a> {
    source: Source<'a>,
    has_decimal_commas: bool,
    frames: Vec<Frame>,
    items: Vec<Item>,
    count: usize,
    gap: Gap,
    /// The separators since the last item, and one more at the start of a row.
    separators: usize,
}

pub fn items(source: Source) -> Result<Vec<Item>> {
    let mut lexer = Lexer {
        source,
        has_decimal_commas: has_decimal_commas(source.text),
        frames: Vec::new(),
        items: Vec::new(),
        count: 0,
        gap: Gap::LINE,
        separators: 1,
    };
    let mut is_commented_out = false;
    for line in source.text.lines() {
        // MATLAB's block comment.
        is_commented_out = line.trim() == "%{" || (is_commented_out && line.trim() != "%}");
        if !is_commented_out {
            lexer.line(text::uncommented(line))?;
        }
    }
    match lexer.frames.first() {
        Some(frame) => Err(source.refuse(
            &frame.opener,
            format!("{} is never closed", source.shown(&frame.opener)),
            "close it; the end of the matrix may be missing",
        )),
        None => Ok(lexer.items),
    }
}

/// Whether every comma is followed by zeros, as in `1,00`. No matrix has such columns.
fn has_decimal_commas(text: &str) -> bool {
    let is_numeric = |cell: &&str| cell.bytes().all(|byte| b"0123456789,-+Ee".contains(&byte));
    let mut zeros = 0;
    for line in text.lines().map(text::uncommented) {
        let cells = line
            .split([' ', '\t', ';', '"'])
            .filter(|cell| cell.contains(',') && *cell != ",");
        let mut in_line = 0;
        for cell in
            cells.filter(|cell| cell.starts_with(|c: char| c.is_ascii_digit() || "-[(".contains(c)))
        {
            let fraction = cell.split([',', 'E', 'e']).nth(1).unwrap_or_default();
            let is_whole = !fraction.is_empty() && fraction.bytes().all(|byte| byte == b'0');
            if !is_numeric(&cell) || !is_whole || cell.matches(',').count() > 1 {
                return false;
            }
            in_line += fraction.len();
        }
        zeros = zeros.max(in_line);
    }
    zeros >= 2
}

/// `-----+---`, also between brackets or bars.
fn is_rule(line: &str) -> bool {
    let is_drawn = |c: char| "-+:=|[]_ \t─┼".contains(c);
    let is_balanced = line.matches('[').count() == line.matches(']').count();
    line.chars().all(is_drawn)
        && is_balanced
        && ["--", "==", "──"].iter().any(|bar| line.contains(bar))
}

impl Lexer<'_> {
    fn line(&mut self, line: &str) -> Result<()> {
        if is_rule(line) {
            return Ok(());
        }
        let continued = line
            .trim_end()
            .strip_suffix("...")
            .filter(|start| !start.trim().is_empty());
        // MATLAB continues a row within one pair of brackets. Anywhere else the mark hides symbols.
        let continued =
            continued.filter(|start| self.frames.len() + start.matches('[').count() == 1);
        let mut rest = continued.unwrap_or(line);
        let has_tabs = line.trim().contains('\t')
            && !line.contains([';', '&'])
            && (self.has_decimal_commas || !line.contains(','));
        while let Some(first) = rest.chars().next() {
            let mut length = first.len_utf8();
            match first {
                '\t' if has_tabs && self.frames.is_empty() => self.separate(Gap::COMMA),
                ',' | '&' => self.separate(Gap::COMMA),
                ';' => self.separate(Gap::SEMICOLON),
                _ if first.is_whitespace() || "$`".contains(first) || BARS.contains(first) => {
                    self.space()
                }
                _ => length = self.token(rest, line)?,
            }
            rest = &rest[length..];
        }
        self.space();
        if continued.is_none() {
            self.gap = self.gap.with(Gap::LINE);
            if self.frames.is_empty() {
                self.separators = 1;
            }
        }
        Ok(())
    }

    fn space(&mut self) {
        self.gap = self.gap.with(Gap::SPACE);
    }

    fn separate(&mut self, mark: Gap) {
        let ends_row = mark == Gap::BREAK || (mark == Gap::SEMICOLON && !self.frames.is_empty());
        self.gap = self.gap.with(mark);
        self.separators = if ends_row { 1 } else { self.separators + 1 };
    }

    /// Takes what starts `rest`, and returns its length.
    fn token(&mut self, rest: &str, line: &str) -> Result<usize> {
        let first = rest.chars().next().unwrap_or_default();
        let innermost = self.frames.last().map(|frame| frame.closer);
        let starts =
            |marks: &[&'static str]| marks.iter().copied().find(|mark| rest.starts_with(mark));
        if let Some(mark) = starts(&["==", ":=", "<-", "="]) {
            return self.push(Kind::Equals, &rest[..mark.len()]);
        }
        // A partition, or a list's bullet.
        if rest.starts_with(": ") && self.gap.has(Gap::SPACE) || starts(&["- [", "'{"]).is_some() {
            return Ok(1);
        }
        if let Some(label) = label_of_r(rest) {
            return self.push(Kind::Atom, label);
        }
        match first {
            _ if innermost == Some(first) && first != END => return Ok(self.close(&rest[..1])),
            '[' => return self.open(']', &rest[..1]),
            '(' => return self.open(')', &rest[..1]),
            '{' if innermost != Some(END) => return self.open('}', &rest[..1]),
            '"' | '\''
                if self.gap != Gap::default() || self.items.last().is_none_or(Item::is_equals) =>
            {
                if let Some((quoted, _)) = rest[1..].split_once(first) {
                    return self.string(first, quoted, rest);
                }
            }
            '\\' => match latex::command(rest) {
                (Command::Spacing, length) => {
                    self.space();
                    return Ok(length);
                }
                (Command::RowBreak, length) => {
                    self.separate(Gap::BREAK);
                    return Ok(length);
                }
                (Command::Begin, length) => return self.open(END, &rest[..length]),
                (Command::End, length) if innermost == Some(END) => {
                    return Ok(self.close(&rest[..length]));
                }
                _ => {}
            },
            _ => {}
        }
        let starts_cell = self.separators > 0
            && (self.gap.has(Gap::COMMA) || line.contains('&') || !self.frames.is_empty());
        let length = self.atom_length(rest, starts_cell);
        self.push(Kind::Atom, &rest[..length])
    }

    fn string(&mut self, quote: char, quoted: &str, rest: &str) -> Result<usize> {
        let body = quoted.trim();
        let is_list = body.starts_with(|c: char| c.is_ascii_digit() || "-[".contains(c));
        if is_list && self.atom_length(body, true) < body.len() {
            return self.open(quote, &rest[..1]);
        }
        if !body.is_empty() {
            self.push(Kind::Quoted, body)?;
        }
        Ok(quoted.len() + 2)
    }

    /// An atom runs on through powers, sums and the arguments of `Z(q)` and of LaTeX commands.
    fn atom_length(&self, rest: &str, starts_cell: bool) -> usize {
        let innermost = self.frames.last().map(|frame| frame.closer);
        let mut at = 0;
        while let Some(next) = rest[at..].chars().next() {
            let (before, after) = rest.split_at(at);
            let is_joined = || {
                let last = before.trim_end();
                last.ends_with(['^', '+'])
                    || last.ends_with("\\bar")
                    || (last == "-" && starts_cell)
                    || (last.starts_with('\\') && latex::unstyled(last).is_empty())
                    || after.trim_start().starts_with('^')
                    || after.trim_start().starts_with("+ ")
            };
            at += match next {
                '0'..='9' => 1,
                '{' if before.contains(['\\', '^', '_']) || innermost == Some(END) => {
                    latex::after_group(after, 0).max(1)
                }
                '(' if before.ends_with('Z') => after.find(')').map_or(1, |close| close + 1),
                '\\' => match latex::command(after) {
                    (Command::Style | Command::Other, length) => length,
                    (_, length) if at == 0 => return length,
                    _ => break,
                },
                ',' if self.has_decimal_commas && after[1..].starts_with('0') => 1,
                _ if at == 0 && ")]}".contains(next) => return 1,
                _ if at == 0 => next.len_utf8(),
                ' ' if before.len() < 100 && is_joined() => 1,
                ':' if after.starts_with(":=") => break,
                '<' if after.starts_with("<-") => break,
                _ if Some(next) == innermost || next.is_whitespace() => break,
                _ if ",;&=[](){}\"$`".contains(next) || BARS.contains(next) => break,
                _ => next.len_utf8(),
            };
        }
        at
    }

    /// The item for `token`, after one for each cell that was left empty before it.
    fn item(&mut self, kind: Kind, token: &str) -> Result<Item> {
        let span = text::span_of(token, self.source.text);
        let (start, end) = (span.start as u32, span.end as u32);
        let mut gap = std::mem::take(&mut self.gap);
        let empty_cells = std::mem::take(&mut self.separators).saturating_sub(1);
        self.count += 1 + empty_cells;
        if self.count > MOST_ITEMS {
            let side = limits::MATRIX_COLUMNS;
            return Err(Error::new(
                format!(
                    "{} holds more than a matrix of {side} by {side}",
                    self.source.name
                ),
                "check that it is the right file; give a long cyclic code by --poly",
            ));
        }
        for _ in 0..empty_cells {
            self.items.push(Item {
                kind: Kind::Empty,
                gap,
                start,
                end: start,
            });
            gap = if gap.has(Gap::COMMA) {
                Gap::COMMA
            } else {
                Gap::SEMICOLON
            };
        }
        Ok(Item {
            kind,
            gap,
            start,
            end,
        })
    }

    fn push(&mut self, kind: Kind, token: &str) -> Result<usize> {
        let item = self.item(kind, token)?;
        self.items.push(item);
        Ok(token.len())
    }

    fn open(&mut self, closer: char, token: &str) -> Result<usize> {
        let opener = self.item(Kind::Empty, token)?;
        if self.frames.len() == MOST_DEPTH {
            return Err(self.source.refuse(
                &opener,
                "the brackets nest too deeply",
                "a matrix needs two pairs",
            ));
        }
        let outer = std::mem::take(&mut self.items);
        self.frames.push(Frame {
            closer,
            opener,
            outer,
        });
        self.separators = 1;
        Ok(token.len())
    }

    fn close(&mut self, token: &str) -> usize {
        let Frame {
            mut opener, outer, ..
        } = self.frames.pop().expect("a closer was expected");
        let items = std::mem::replace(&mut self.items, outer);
        opener.kind = Kind::Group(Box::new(Group { items }));
        opener.end = text::span_of(token, self.source.text).end as u32;
        self.items.push(opener);
        (self.gap, self.separators) = (Gap::default(), 0);
        token.len()
    }
}

/// R prints `[1,]` before a row and `[,1]` above a column.
fn label_of_r(rest: &str) -> Option<&str> {
    let inner = rest.strip_prefix('[')?;
    let inner = &inner[..inner.bytes().take(7).position(|byte| byte == b']')?];
    let number = inner.strip_suffix(',').or(inner.strip_prefix(','))?;
    number.parse::<u16>().ok().map(|_| &rest[..inner.len() + 2])
}
