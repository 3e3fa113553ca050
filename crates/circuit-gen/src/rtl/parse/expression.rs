//! Expressions, by precedence climbing.

use super::Parsed;
use super::tokens::{Kind, Tokens};
use crate::rtl::tree::{Binary, Break, Expr, Literal, Range, Select, Term, Unary};

fn preceded(mut expr: Expr, before: Option<Break>) -> Expr {
    if before.is_some() {
        expr.breaks.get_or_insert_default().before = before;
    }
    expr
}

impl Tokens<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        let before = self.take_break();
        let mut expr = self.operation(0)?;
        if self.text == "?" {
            let condition = self.followed(expr);
            self.advance()?;
            let then = self.expression()?;
            self.expect(":")?;
            expr = Term::Choice(Box::new([condition, then, self.expression()?])).into();
        }
        Ok(preceded(self.followed(expr), before))
    }

    /// Gives `expr` the line end behind it, if there is one.
    fn followed(&mut self, mut expr: Expr) -> Expr {
        if let Some(after) = self.take_break() {
            expr.breaks.get_or_insert_default().after = Some(after);
        }
        expr
    }

    /// Operands with operators between them that bind tighter than `floor`.
    fn operation(&mut self, floor: u8) -> Parsed<Expr> {
        let mut left = self.operand()?;
        while let Some(operator) = Binary::spelled(self.text).filter(|op| op.precedence() > floor) {
            let (mut operands, tight) = (Vec::new(), self.touches());
            while self.text == operator.spelling() {
                operands.push(self.followed(left));
                self.advance()?;
                let before = self.take_break();
                left = preceded(self.operation(operator.precedence())?, before);
            }
            operands.push(left);
            left = Expr {
                tight,
                ..Term::Chain(operator, operands).into()
            };
        }
        Ok(left)
    }

    pub(super) fn operand(&mut self) -> Parsed<Expr> {
        let term = match (self.kind, self.text) {
            (Kind::Word, _) => {
                let name = self.name()?;
                if self.text == "(" {
                    Term::Call(name, self.arguments()?)
                } else {
                    Term::Signal(name, self.selects()?)
                }
            }
            (Kind::Number, _) => self.number()?,
            (Kind::Text, _) => Term::Text(self.advance()?.trim_matches('"').to_owned()),
            (_, "(") => Term::Brackets(Box::new(self.bracketed()?)),
            (_, "{") => self.braces()?,
            (_, text) => {
                let operator = Unary::spelled(text).ok_or_else(|| self.expected("a value"))?;
                self.advance()?;
                Term::Unary(operator, Box::new(self.operand()?))
            }
        };
        Ok(term.into())
    }

    pub(super) fn bracketed(&mut self) -> Parsed<Expr> {
        self.expect("(")?;
        let inner = self.expression()?;
        self.expect(")")?;
        Ok(inner)
    }

    fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        self.advance()?;
        let arguments = self.list(Self::expression)?;
        self.expect(")")?;
        Ok(arguments)
    }

    fn braces(&mut self) -> Parsed<Term> {
        self.advance()?;
        let mut parts = self.list(Self::expression)?;
        let term = if parts.len() == 1 && self.eat("{")? {
            let part = self.expression()?;
            self.expect("}")?;
            Term::Repeat(Box::new([parts.remove(0), part]))
        } else {
            Term::Concat(parts)
        };
        self.expect("}")?;
        Ok(term)
    }

    fn selects(&mut self) -> Parsed<Vec<Select>> {
        let mut selects = Vec::new();
        while self.eat("[")? {
            let left = self.expression()?;
            selects.reserve_exact(1);
            selects.push(match self.text {
                "]" => Select::Index(left),
                "+:" | "-:" => Select::Part {
                    upward: self.advance()? == "+:",
                    start_and_bits: Box::new([left, self.expression()?]),
                },
                _ => Select::Slice(self.range_from(left)?),
            });
            self.expect("]")?;
        }
        Ok(selects)
    }

    fn range_from(&mut self, left: Expr) -> Parsed<Box<Range>> {
        self.expect(":")?;
        let right = self.expression()?;
        Ok(Box::new(Range { left, right }))
    }

    pub(super) fn range(&mut self) -> Parsed<Option<Box<Range>>> {
        if !self.eat("[")? {
            return Ok(None);
        }
        let left = self.expression()?;
        let range = self.range_from(left)?;
        self.expect("]")?;
        Ok(Some(range))
    }

    pub(super) fn number(&mut self) -> Parsed<Term> {
        let literal = |text: &str| {
            let (bits, rest) = text.split_once('\'')?;
            let base = rest.chars().next().filter(|base| "bdh".contains(*base))?;
            Some(Term::Literal(Literal {
                bits: bits.parse().ok()?,
                base,
                digits: rest[1..].to_owned(),
            }))
        };
        let number = self.text.parse().map(Term::Number).ok();
        let term = (number.or_else(|| literal(self.text))).ok_or_else(|| self.expected("a number"));
        self.advance()?;
        term
    }
}
