//! Assignments. VHDL-93 has no `?:`, and cannot assign to a concatenation.

use super::expression::{is_boolean, logical, shifted_out};
use super::phrase::{Phrase, aggregate, infix, word};
use super::{CHECKED, Printer, literal};
use crate::rtl::page::Joint;
use crate::rtl::scope::Type;
use crate::rtl::tree::{Expr, Range, Select, Term, Unary};

fn unbracketed(expr: &Expr) -> &Expr {
    match &expr.term {
        Term::Brackets(inner) => unbracketed(inner),
        _ => expr,
    }
}

/// `a ? x : b ? y : z` as its conditions with their values, and its last value.
fn alternatives(mut value: &Expr) -> (Vec<(&Expr, &Expr)>, &Expr) {
    let mut guarded = Vec::new();
    while let Term::Choice(parts) = &unbracketed(value).term {
        guarded.push((&parts[0], &parts[1]));
        value = &parts[2];
    }
    (guarded, value)
}

/// Without the line ends around it, for a part that now starts or ends a line anyway.
fn alone(expr: &Expr) -> Expr {
    expr.term.clone().into()
}

impl Printer<'_> {
    /// `is_sequential` within a process or a function, where a choice takes an `if`.
    pub(super) fn assignment(&mut self, target: &Expr, value: &Expr, is_sequential: bool) {
        let (name, selects) = match &target.term {
            Term::Signal(name, selects) => (name, selects),
            Term::Concat(parts) => return self.assign_parts(parts, value, is_sequential),
            _ => unreachable!("the checks let only signals be driven"),
        };
        let (guarded, last) = alternatives(value);
        if is_sequential && !guarded.is_empty() {
            for (index, (condition, value)) in guarded.into_iter().enumerate() {
                self.branch(index, &alone(condition));
                self.indented_line(|printer| printer.assignment(target, &alone(value), true));
            }
            self.page.line("else");
            self.indented_line(|printer| printer.assignment(target, &alone(last), true));
            return self.page.line("end if;");
        }
        let of = self.scope.place(name, selects).expect(CHECKED).of;
        let phrase = if self.returned == Some(name.as_str()) {
            self.value(value, of)
        } else if !guarded.is_empty() {
            let arm =
                |(condition, value)| infix(self.whole(value, of), "when", self.boolean(condition));
            let arms = guarded.into_iter().map(arm).chain([self.whole(last, of)]);
            Phrase::Infix("else", arms.collect()).broken(&value.breaks)
        } else if !is_sequential && is_boolean(value) {
            let high = infix(word("'1'"), "when", self.boolean(&alone(value)));
            infix(high, "else", word("'0'"))
        } else {
            self.whole(value, of)
        };
        self.assign(target, phrase);
    }

    /// A value whose place gives its width, so that `others` can fill it.
    pub(super) fn whole(&self, value: &Expr, of: Type) -> Phrase {
        let filling = match (&value.term, of) {
            (_, Type::Bits(1) | Type::Integer | Type::Text) => None,
            (Term::Repeat(parts), _) if self.bits(&parts[1]) == 1 => Some(self.logic(&parts[1], 1)),
            _ => (literal::small(value) == Some(0)).then(|| word("'0'")),
        };
        match filling {
            Some(bit) => aggregate(word("others"), bit).broken(&value.breaks),
            None => self.value(value, of),
        }
    }

    fn assign(&mut self, target: &Expr, value: Phrase) {
        let (name, selects) = target.targets()[0];
        if self.returned == Some(name) {
            self.page.put("return ");
            return self.end_with(&value);
        }
        let is_variable = self.scope.is_local(name) || self.variables.contains(name);
        self.give(
            self.place(name, selects),
            if is_variable { " :=" } else { " <=" },
            value,
        );
    }

    pub(super) fn give(&mut self, target: Phrase, sign: &str, value: Phrase) {
        target.print(&mut self.page);
        self.page.put(sign);
        self.page.space(Some(Joint::Assignment));
        self.end_with(&value);
    }

    pub(super) fn end_with(&mut self, phrase: &Phrase) {
        phrase.print(&mut self.page);
        self.page.put(";");
    }

    fn assign_parts(&mut self, targets: &[Expr], value: &Expr, is_sequential: bool) {
        let all: usize = targets.iter().map(|target| self.bits(target)).sum();
        let mut low = all;
        for target in targets {
            if low < all {
                self.page.new_line();
            }
            let bits = self.bits(target);
            low -= bits;
            match self.slice(value, all, low, bits) {
                Some(part) => self.assignment(target, &part, is_sequential),
                None => self.assign(
                    target,
                    shifted_out(self.unsigned(value, all), word(low), bits),
                ),
            }
        }
    }

    /// Of an expression of `all` bits, the `bits` from `low` up, if its operators work bit by bit.
    fn slice(&self, expr: &Expr, all: usize, low: usize, bits: usize) -> Option<Expr> {
        if bits == all {
            return Some(expr.clone());
        }
        let same = |inner: &Expr| self.slice(inner, all, low, bits);
        let term = match &expr.term {
            Term::Literal(_) | Term::Number(_) => {
                literal::from_bits(&literal::bits_of(expr, all)?[low..low + bits]).term
            }
            Term::Signal(name, selects) => {
                let place = self.scope.place(name, selects).ok()?;
                let (mut selects, offset) = match (place.offset, selects.as_slice()) {
                    (Some(offset), _) => (Vec::new(), offset),
                    (None, [address @ Select::Index(_)]) => (vec![address.clone()], 0),
                    _ => return None,
                };
                let bottom = place.signal.low? + (offset + low) as i64;
                selects.push(Select::Slice(Box::new(Range {
                    left: Term::Number(bottom + bits as i64 - 1).into(),
                    right: Term::Number(bottom).into(),
                })));
                Term::Signal(name.clone(), selects)
            }
            Term::Concat(parts) => {
                let (mut top, mut kept) = (all, Vec::new());
                for part in parts {
                    let bottom = top - self.bits(part);
                    let (from, to) = (bottom.max(low), top.min(low + bits));
                    if from < to {
                        kept.push(self.slice(part, top - bottom, from - bottom, to - from)?);
                    }
                    top = bottom;
                }
                match kept.len() {
                    1 => kept.remove(0).term,
                    _ => Term::Concat(kept),
                }
            }
            Term::Repeat(parts) if self.bits(&parts[1]) == 1 => Term::Repeat(Box::new([
                Term::Number(bits as i64).into(),
                parts[1].clone(),
            ])),
            Term::Brackets(inner) => Term::Brackets(Box::new(same(inner)?)),
            Term::Unary(Unary::Invert, inner) => Term::Unary(Unary::Invert, Box::new(same(inner)?)),
            Term::Chain(operator, operands) if logical(*operator).is_some() => {
                Term::Chain(*operator, operands.iter().map(same).collect::<Option<_>>()?)
            }
            Term::Choice(parts) => Term::Choice(Box::new([
                parts[0].clone(),
                same(&parts[1])?,
                same(&parts[2])?,
            ])),
            _ => return None,
        };
        Some(Expr {
            breaks: expr.breaks.clone(),
            ..term.into()
        })
    }
}
