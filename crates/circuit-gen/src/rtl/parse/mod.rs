//! Reads the subset of Verilog in which the templates are written.

mod expression;
mod item;
mod statement;
mod tokens;

use self::tokens::{Kind, Tokens};
use super::fault::Fault;
use super::tree::{Item, Line};

type Parsed<T> = Result<T, Fault>;

/// The text between a port list and `endmodule`.
pub fn items(text: &str) -> Parsed<Vec<Line<Item>>> {
    let mut tokens = Tokens::new(text);
    tokens.lines(|tokens| tokens.kind == Kind::End, Tokens::item)
}

impl Tokens<'_> {
    /// Whatever `read` reads, and the comments and blank lines between, until `ends`.
    fn lines<T>(
        &mut self,
        ends: impl Fn(&Self) -> bool,
        read: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<Line<T>>> {
        let (mut lines, margin) = (Vec::new(), self.margin);
        loop {
            let joined = !lines.is_empty() && !self.starts_line();
            self.take_lines(&mut lines);
            if ends(self) {
                self.margin = margin;
                return Ok(lines);
            }
            lines.push(Line::Code {
                node: read(self)?,
                remark: self.take_remark(),
                joined,
            });
        }
    }

    /// One or more, with commas between.
    fn list<T>(&mut self, read: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut list = vec![read(self)?];
        while self.eat(",")? {
            list.push(read(self)?);
        }
        Ok(list)
    }
}
