//! Cuts text into tokens, and hands out the comments and line ends between them.

use super::Parsed;
use crate::rtl::fault::Fault;
use crate::rtl::tree::{Break, Line};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Text,
    Symbol,
    End,
}

/// A cursor on one token.
pub struct Tokens<'a> {
    source: &'a str,
    end: usize,
    pub kind: Kind,
    pub text: &'a str,
    /// What is left of the space and comments before the token.
    gap: &'a str,
    /// The gap holds more than spaces.
    laid_out: bool,
    /// The indent of the line on which the current statement began.
    pub margin: usize,
}

fn comment(line: &str) -> Option<String> {
    let text = line.trim().strip_prefix("//")?;
    Some(text.strip_prefix(' ').unwrap_or(text).to_owned())
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut tokens = Self {
            source,
            end: 0,
            kind: Kind::End,
            text: "",
            gap: "",
            laid_out: false,
            margin: 0,
        };
        tokens.scan();
        tokens
    }

    fn scan(&mut self) {
        let bytes = self.source.as_bytes();
        let (mut start, mut in_comment) = (self.end, false);
        self.laid_out = false;
        while start < bytes.len() {
            match bytes[start] {
                b' ' | b'\r' => {}
                b'\n' => (in_comment, self.laid_out) = (false, true),
                _ if in_comment => {}
                b'/' if bytes.get(start + 1) == Some(&b'/') => {
                    (in_comment, self.laid_out) = (true, true);
                }
                _ => break,
            }
            start += 1;
        }
        let rest = &bytes[start..];
        let word = || {
            let mut length = 1;
            while length < rest.len()
                && matches!(rest[length], b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'\'')
            {
                length += 1;
            }
            length
        };
        let (kind, length) = match rest {
            [] => (Kind::End, 0),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$', ..] => (Kind::Word, word()),
            [b'0'..=b'9', ..] => (Kind::Number, word()),
            [b'"', text @ ..] => match text.iter().position(|&byte| byte == b'"') {
                Some(length) => (Kind::Text, length + 2),
                None => (Kind::Symbol, 1),
            },
            [b'=' | b'!', b'=', b'=', ..] => (Kind::Symbol, 3),
            [b'=' | b'!' | b'<' | b'>', b'=', ..]
            | [b'+' | b'-', b':', ..]
            | [b'&', b'&', ..]
            | [b'|', b'|', ..]
            | [b'<', b'<', ..]
            | [b'>', b'>', ..] => (Kind::Symbol, 2),
            [0x80..=0xFF, ..] => (Kind::Symbol, rest.len()),
            _ => (Kind::Symbol, 1),
        };
        self.gap = &self.source[self.end..start];
        self.end = start + length;
        (self.kind, self.text) = (kind, &self.source[start..self.end]);
    }

    /// Moves on, and gives the token that was passed.
    pub fn advance(&mut self) -> Parsed<&'a str> {
        if self.laid_out && self.gap.contains("//") {
            return Err(self.fault(format!("no comment can stand before `{}`", self.text)));
        }
        let text = self.text;
        self.scan();
        Ok(text)
    }

    pub fn eat(&mut self, text: &str) -> Parsed<bool> {
        let found = self.text == text;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Passes the tokens in `texts`, which has spaces between them.
    pub fn expect(&mut self, texts: &str) -> Parsed<()> {
        if self.eat(texts)? {
            return Ok(());
        }
        for text in texts.split(' ') {
            if !self.eat(text)? {
                return Err(self.expected(&format!("`{text}`")));
            }
        }
        Ok(())
    }

    pub fn name(&mut self) -> Parsed<String> {
        if self.kind != Kind::Word {
            return Err(self.expected("a name"));
        }
        Ok(self.advance()?.to_owned())
    }

    pub fn expected(&self, what: &str) -> Fault {
        self.fault(format!("expected {what}, not `{}`", self.text))
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        let before = self.source[..self.end].trim_end();
        let line = &self.source[before.rfind('\n').map_or(0, |at| at + 1)..];
        Fault::new(cause, line)
    }

    pub fn touches(&self) -> bool {
        self.gap.is_empty()
    }

    pub fn starts_line(&self) -> bool {
        self.laid_out
    }

    /// The comment behind the token before this one.
    pub fn take_remark(&mut self) -> Option<String> {
        if !self.laid_out {
            return None;
        }
        let (behind, rest) = (self.gap).split_at(self.gap.find('\n').unwrap_or(self.gap.len()));
        self.gap = rest;
        comment(behind)
    }

    /// Adds the comments and blank lines before this token to `lines`.
    pub fn take_lines<T>(&mut self, lines: &mut Vec<Line<T>>) {
        if !self.laid_out {
            return;
        }
        let mut rows = self.gap.split('\n').enumerate().peekable();
        while let Some((index, row)) = rows.next() {
            match comment(row) {
                Some(text) => lines.push(Line::Comment(text)),
                None if rows.peek().is_none() => self.margin = row.len(),
                None if index > 0 => lines.push(Line::Blank),
                None => {}
            }
        }
        (self.gap, self.laid_out) = ("", false);
    }

    /// The line end before this token, within a statement.
    pub fn take_break(&mut self) -> Option<Break> {
        if !self.laid_out {
            return None;
        }
        let remarks: Vec<String> = self.gap.lines().filter_map(comment).collect();
        let column = self.gap.rsplit('\n').next().map_or(0, str::len);
        (self.gap, self.laid_out) = ("", false);
        Some(Break {
            remark: (!remarks.is_empty()).then(|| remarks.join(" ")),
            indent: column.saturating_sub(self.margin),
        })
    }
}
