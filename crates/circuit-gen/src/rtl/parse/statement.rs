//! What stands in an `always` block or a function.

use super::Parsed;
use super::tokens::Tokens;
use crate::rtl::tree::{Arm, Block, Count, Form, Line, Statement, Term};

impl Tokens<'_> {
    pub(super) fn block(&mut self) -> Parsed<Block> {
        let (mut lines, margin) = (Vec::new(), self.margin);
        let mut form = match self.starts_line() {
            true => Form::NextLine,
            false => Form::SameLine,
        };
        self.take_lines(&mut lines);
        if self.eat("begin")? {
            form = Form::BeginEnd(self.take_remark());
            lines.extend(self.lines(|tokens| tokens.text == "end", Self::statement)?);
            self.advance()?;
        } else if !self.eat(";")? {
            lines.reserve_exact(1);
            lines.push(Line::Code {
                node: self.statement()?,
                remark: self.take_remark(),
                joined: false,
            });
        }
        self.margin = margin;
        Ok(Block { lines, form })
    }

    fn statement(&mut self) -> Parsed<Statement> {
        match self.text {
            "if" => self.branches(),
            "case" | "(" => self.case(),
            "for" => Ok(Statement::For(Box::new(self.count()?), self.block()?)),
            "forever" => {
                self.advance()?;
                Ok(Statement::Forever(self.block()?))
            }
            "#" => {
                self.advance()?;
                match self.number()? {
                    Term::Number(time) => Ok(Statement::Delay(time, self.block()?)),
                    _ => Err(self.fault("a delay is a plain number")),
                }
            }
            _ => self.assignment_or_call(),
        }
    }

    fn assignment_or_call(&mut self) -> Parsed<Statement> {
        let target = self.operand()?;
        let statement = match (self.text, target.term) {
            (";", Term::Call(name, arguments)) => Statement::Call(name, arguments),
            (";", Term::Signal(name, selects)) if selects.is_empty() => {
                Statement::Call(name, Vec::new())
            }
            ("=" | "<=", target) => Statement::Assign {
                target: target.into(),
                blocking: self.advance()? == "=",
                value: self.expression()?,
            },
            _ => return Err(self.expected("`<=` or `=`")),
        };
        self.expect(";")?;
        Ok(statement)
    }

    fn branches(&mut self) -> Parsed<Statement> {
        let (mut branches, mut otherwise) = (Vec::new(), None);
        // Comments above an `else` move into its block.
        let mut comments = Vec::new();
        let block = |tokens: &mut Self, comments: &mut Vec<_>| {
            let mut block = tokens.block()?;
            block.lines.splice(0..0, comments.drain(..));
            Ok(block)
        };
        loop {
            if !self.eat("if")? {
                otherwise = Some(block(self, &mut comments)?);
                break;
            }
            branches.push((self.bracketed()?, block(self, &mut comments)?));
            if self.text != "else" {
                break;
            }
            self.take_lines(&mut comments);
            self.advance()?;
        }
        Ok(Statement::If {
            branches,
            otherwise,
        })
    }

    fn case(&mut self) -> Parsed<Statement> {
        let attributes = self.attributes()?;
        self.expect("case")?;
        let subject = self.bracketed()?;
        let arm = |tokens: &mut Self| {
            let labels = match tokens.eat("default")? {
                true => Vec::new(),
                false => tokens.list(Self::expression)?,
            };
            tokens.expect(":")?;
            let body = tokens.block()?;
            Ok(Arm { labels, body })
        };
        let arms = self.lines(|tokens| tokens.text == "endcase", arm)?;
        self.advance()?;
        Ok(Statement::Case {
            attributes,
            subject,
            arms,
        })
    }

    pub(super) fn count(&mut self) -> Parsed<Count> {
        self.expect("for (")?;
        let variable = self.name()?;
        self.expect("=")?;
        let from = self.expression()?;
        self.expect(&format!("; {variable} <"))?;
        let below = self.expression()?;
        self.expect(&format!("; {variable} = {variable} + 1 )"))?;
        Ok(Count {
            variable,
            from,
            below,
        })
    }
}
