//! An expression as an `unsigned` or an `integer`.

use super::phrase::{Phrase, call, infix, word};
use super::{Helper, Printer, literal};
use crate::rtl::scope::Type;
use crate::rtl::tree::{Binary, Expr, Term, Unary};

fn arithmetic(operator: Binary) -> Option<&'static str> {
    match operator {
        Binary::Modulo => Some("mod"),
        Binary::Add | Binary::Subtract | Binary::Multiply | Binary::Divide => {
            Some(operator.spelling())
        }
        _ => None,
    }
}

impl Printer<'_> {
    /// As an `unsigned` of `bits` bits, without the line ends around it.
    pub(super) fn unsigned(&self, expr: &Expr, bits: usize) -> Phrase {
        let inner = |inner: &Expr| self.unsigned(inner, bits).broken(&inner.breaks);
        match &expr.term {
            _ if self.type_of(expr) == Type::Integer => {
                call("to_unsigned", [self.number(expr), word(bits)])
            }
            Term::Brackets(within) => inner(within).bracketed(),
            Term::Unary(Unary::Negate, operand) => infix(word(0), "-", inner(operand)),
            Term::Chain(operator @ (Binary::ShiftUp | Binary::ShiftDown), operands) => {
                let name = match operator {
                    Binary::ShiftUp => "shift_left",
                    _ => "shift_right",
                };
                let shift = |value, by| call(name, [value, self.integer(by)]);
                operands[1..].iter().fold(inner(&operands[0]), shift)
            }
            Term::Chain(operator, operands) if let Some(name) = arithmetic(*operator) => {
                match Phrase::Infix(name, self.numbers(operands, bits)) {
                    product if name == "*" => call("resize", [product, word(bits)]),
                    result => result,
                }
            }
            term => {
                let bare = Expr::from(term.clone());
                match bits {
                    1 => call("unsigned'", [infix(word(0), "=>", self.logic(&bare, 1))]),
                    _ => call("unsigned", [self.qualified(&bare, bits)]),
                }
            }
        }
    }

    /// The operands of one operator. Constants are integers, once an `unsigned` gives the width.
    pub(super) fn numbers(&self, operands: &[Expr], bits: usize) -> Vec<Phrase> {
        let is_number = |e: &Expr| literal::small(e).is_some() || self.type_of(e) == Type::Integer;
        let operand = |(index, operand): (usize, &Expr)| match is_number(operand)
            && (index > 0 || !is_number(&operands[1]))
        {
            true => self.integer(operand),
            false => self.unsigned(operand, bits).broken(&operand.breaks),
        };
        operands.iter().enumerate().map(operand).collect()
    }

    pub(super) fn integer(&self, expr: &Expr) -> Phrase {
        self.number(expr).broken(&expr.breaks)
    }

    fn number(&self, expr: &Expr) -> Phrase {
        if let Some(value) = literal::small(expr) {
            return word(value);
        }
        let all = |operands: &[Expr]| operands.iter().map(|e| self.integer(e)).collect();
        match (&expr.term, self.type_of(expr)) {
            (_, Type::Bits(bits)) => call("to_integer", [self.unsigned(expr, bits)]),
            (Term::Signal(name, selects), _) => self.place(name, selects),
            (Term::Brackets(inner), _) => self.integer(inner).bracketed(),
            (Term::Unary(_, inner), _) => Phrase::Prefix("-", Box::new(self.integer(inner))),
            (Term::Chain(operator, operands), _) if let Some(name) = arithmetic(*operator) => {
                Phrase::Infix(name, all(operands))
            }
            (Term::Choice(parts), _) => {
                let mut arguments: Vec<Phrase> = all(&parts[1..]);
                arguments.insert(0, self.boolean(&parts[0]));
                self.helper(Helper::Choose("integer"), arguments)
            }
            _ => unreachable!("the checks let nothing else be an integer"),
        }
    }
}
