//! An expression as `std_logic`, a vector or a `boolean`, whichever its place calls for.

use super::phrase::{Phrase, aggregate, call, infix, span, word};
use super::{CHECKED, Helper, Printer, literal};
use crate::rtl::scope::Type;
use crate::rtl::tree::{Binary, Expr, Select, Storage, Term, Unary};

/// Whether it is a comparison, or made of one by `&&`, `||` and `!`.
pub fn is_boolean(expr: &Expr) -> bool {
    match &expr.term {
        Term::Chain(Binary::Both | Binary::Either, operands) => operands.iter().any(is_boolean),
        Term::Chain(operator, _) => operator.compares(),
        Term::Brackets(inner) | Term::Unary(Unary::Not, inner) => is_boolean(inner),
        _ => false,
    }
}

pub fn logical(operator: Binary) -> Option<&'static str> {
    match operator {
        Binary::Both | Binary::And => Some("and"),
        Binary::Either | Binary::Or => Some("or"),
        Binary::Xor => Some("xor"),
        _ => None,
    }
}

/// Whether VHDL can tell its type from the expression alone, as it cannot for `"01" & a`.
fn shows_its_type(expr: &Expr) -> bool {
    match &expr.term {
        Term::Literal(_) | Term::Number(_) | Term::Concat(_) | Term::Repeat(_) => false,
        Term::Brackets(inner) | Term::Unary(Unary::Not | Unary::Invert, inner) => {
            shows_its_type(inner)
        }
        Term::Chain(operator, operands) if logical(*operator).is_some() => {
            operands.iter().any(shows_its_type)
        }
        _ => true,
    }
}

/// `std_logic` or `std_logic_vector`.
pub fn type_name(bits: usize) -> &'static str {
    match bits {
        1 => "std_logic",
        _ => "std_logic_vector",
    }
}

fn balanced(operator: &'static str, mut operands: Vec<Phrase>) -> Phrase {
    if operands.len() == 1 {
        return operands.remove(0);
    }
    let right = operands.split_off(operands.len().next_power_of_two() / 2);
    let halves = [operands, right].map(|half| balanced(operator, half).bracketed());
    Phrase::Infix(operator, halves.into())
}

impl Printer<'_> {
    pub(super) fn type_of(&self, expr: &Expr) -> Type {
        self.scope.type_of(expr).expect(CHECKED)
    }

    pub(super) fn bits(&self, expr: &Expr) -> usize {
        self.scope.bits(expr).expect(CHECKED)
    }

    pub(super) fn helper(&self, helper: Helper, arguments: impl Into<Vec<Phrase>>) -> Phrase {
        self.helpers.borrow_mut().insert(helper);
        call(&helper.name(), arguments)
    }

    pub(super) fn value(&self, expr: &Expr, of: Type) -> Phrase {
        match (&expr.term, of) {
            (Term::Text(text), _) => word(format!("\"{text}\"")),
            (_, Type::Bits(bits)) => self.logic(expr, bits),
            _ => self.integer(expr),
        }
    }

    /// As `std_logic` if it has one bit, and otherwise as `std_logic_vector`.
    pub(super) fn logic(&self, expr: &Expr, bits: usize) -> Phrase {
        if is_boolean(expr) {
            return self
                .helper(Helper::ToLogic, [self.condition(expr)])
                .broken(&expr.breaks);
        }
        let all = |operands: &[Expr]| operands.iter().map(|e| self.logic(e, bits)).collect();
        let phrase = match &expr.term {
            Term::Literal(_) | Term::Number(_) | Term::Text(_) => {
                let value = literal::bits_of(expr, bits).expect(CHECKED);
                literal::constant(&value, literal::is_binary(expr))
            }
            Term::Signal(name, selects) if !self.is_integer(name) => self.signal(name, selects),
            Term::Brackets(inner) => self.logic(inner, bits).bracketed(),
            Term::Unary(Unary::Not | Unary::Invert, inner) => {
                Phrase::Prefix("not ", Box::new(self.logic(inner, bits)))
            }
            Term::Unary(Unary::All, inner) => self.reduction("and", inner),
            Term::Unary(Unary::Any, inner) => self.reduction("or", inner),
            Term::Unary(Unary::Parity, inner) => self.reduction("xor", inner),
            Term::Chain(operator, operands) if let Some(name) = logical(*operator) => {
                Phrase::Infix(name, all(operands))
            }
            Term::Chain(Binary::Add | Binary::Subtract, operands) if bits == 1 => {
                Phrase::Infix("xor", all(operands))
            }
            Term::Signal(..) | Term::Chain(..) | Term::Unary(Unary::Negate, _) => {
                let number = self.unsigned(expr, bits);
                match bits {
                    1 => self.helper(Helper::ToLogic, [infix(number, "=", word(1))]),
                    _ => call("std_logic_vector", [number]),
                }
            }
            Term::Choice(parts) => {
                let mut arguments: Vec<Phrase> = all(&parts[1..]);
                arguments.insert(0, self.boolean(&parts[0]));
                self.helper(Helper::Choose(type_name(bits)), arguments)
            }
            Term::Concat(parts) if parts.len() == 1 => self.logic(&parts[0], bits),
            Term::Concat(parts) => {
                let part = |part| self.logic(part, self.bits(part));
                Phrase::Infix("&", parts.iter().map(part).collect())
            }
            Term::Repeat(parts) => match self.bits(&parts[1]) {
                each if each == bits => self.logic(&parts[1], bits),
                1 => aggregate(span(bits), self.logic(&parts[1], 1)),
                each => Phrase::Infix("&", vec![self.logic(&parts[1], each); bits / each]),
            },
            Term::Call(name, arguments) => self.invocation(name, arguments),
        };
        phrase.broken(&expr.breaks)
    }

    /// The same where nothing around it tells its type.
    pub(super) fn qualified(&self, expr: &Expr, bits: usize) -> Phrase {
        match self.logic(expr, bits) {
            phrase if shows_its_type(expr) => phrase,
            phrase => call(&format!("{}'", type_name(bits)), [phrase]),
        }
    }

    pub(super) fn invocation(&self, name: &str, arguments: &[Expr]) -> Phrase {
        let (inputs, _) = self.scope.function(name).expect(CHECKED);
        let arguments = arguments.iter().zip(inputs);
        let arguments: Vec<Phrase> = arguments.map(|(each, &of)| self.value(each, of)).collect();
        match arguments.is_empty() {
            true => word(self.names.of(name)),
            false => call(&self.names.of(name), arguments),
        }
    }

    fn reduction(&self, operator: &'static str, operand: &Expr) -> Phrase {
        match (&operand.term, self.bits(operand)) {
            (_, 1) => self.logic(operand, 1),
            (Term::Concat(parts), bits) if parts.len() == bits => {
                let bits = parts.iter().map(|part| self.logic(part, 1));
                balanced(operator, bits.collect())
            }
            (_, bits) => self.helper(Helper::Reduce(operator), [self.logic(operand, bits)]),
        }
    }

    pub(super) fn boolean(&self, expr: &Expr) -> Phrase {
        self.condition(expr).broken(&expr.breaks)
    }

    /// As a `boolean`, without the line ends around it.
    fn condition(&self, expr: &Expr) -> Phrase {
        let is = |expr: &Expr, level| {
            let bare = Expr::from(expr.term.clone());
            infix(self.qualified(&bare, 1), "=", word(level))
        };
        match &expr.term {
            Term::Chain(operator, operands) if operator.compares() => {
                self.comparison(*operator, operands)
            }
            Term::Chain(operator, operands)
                if let Some(name) = logical(*operator).filter(|&name| name != "xor") =>
            {
                Phrase::Infix(name, operands.iter().map(|e| self.boolean(e)).collect())
            }
            Term::Brackets(inner) if matches!(inner.term, Term::Chain(..)) => {
                self.boolean(inner).bracketed()
            }
            Term::Brackets(inner) => self.boolean(inner),
            Term::Unary(Unary::Not | Unary::Invert, inner) if is_boolean(inner) => {
                self.boolean(inner).negated()
            }
            Term::Unary(Unary::Not | Unary::Invert, inner) => is(inner, "'0'"),
            Term::Literal(_) | Term::Number(_) => word(literal::small(expr) != Some(0)),
            _ => is(expr, "'1'"),
        }
    }

    fn comparison(&self, operator: Binary, operands: &[Expr]) -> Phrase {
        let name = match operator {
            Binary::Equal | Binary::Identical => "=",
            Binary::Unequal | Binary::Different => "/=",
            _ => operator.spelling(),
        };
        let sides = match (self.type_of(&operands[0]), self.type_of(&operands[1])) {
            (Type::Bits(bits), Type::Bits(_)) if matches!(name, "=" | "/=") => {
                vec![
                    self.qualified(&operands[0], bits),
                    self.logic(&operands[1], bits),
                ]
            }
            (Type::Bits(bits), _) | (_, Type::Bits(bits)) => self.numbers(operands, bits),
            _ => operands.iter().map(|side| self.integer(side)).collect(),
        };
        Phrase::Infix(name, sides)
    }

    pub(super) fn is_integer(&self, name: &str) -> bool {
        self.scope.signal(name).expect(CHECKED).of == Type::Integer
    }

    /// What the signal `name` is called here.
    pub(super) fn signal_name(&self, name: &str) -> String {
        let stand_in = self.stand_ins.get(name).cloned();
        stand_in.unwrap_or_else(|| self.names.of(name))
    }

    /// A signal that is read.
    fn signal(&self, name: &str, selects: &[Select]) -> Phrase {
        let Some((
            Select::Part {
                start_and_bits,
                upward,
            },
            address,
        )) = selects.split_last()
        else {
            return self.place(name, selects);
        };
        let (mut counts, mut is_wired) = (false, false);
        start_and_bits[0].each_expression(&mut |expr| {
            if let Term::Signal(name, _) = &expr.term {
                let signal = self.scope.signal(name).expect(CHECKED);
                counts |= signal.storage == Storage::Integer && !self.loops.contains(name.as_str());
                is_wired |= signal.of != Type::Integer;
            }
        });
        if !counts && !is_wired || self.scope.signal(name).expect(CHECKED).of == Type::Bits(1) {
            return self.place(name, selects);
        }
        // Unlike a slice, neither of these stops a simulation where the part is out of range.
        let (vector, (_, lowest)) = (
            self.place(name, address),
            self.part(start_and_bits, *upward),
        );
        let bits = self.scope.count(&start_and_bits[1]).expect(CHECKED);
        if is_wired {
            let bottom = self.scope.signal(name).expect(CHECKED).low.unwrap_or(0);
            let by = if bottom == 0 {
                lowest
            } else {
                infix(lowest, "-", word(bottom))
            };
            return shifted_out(call("unsigned", [vector]), by, bits);
        }
        let part = self.helper(
            Helper::Part,
            [vector, lowest, self.integer(&start_and_bits[1])],
        );
        if bits == 1 { part.at([word(0)]) } else { part }
    }

    /// The top and the bottom index of `[start +: bits]` or `[start -: bits]`.
    fn part(&self, [start, bits]: &[Expr; 2], upward: bool) -> (Phrase, Phrase) {
        let (start, (away, back)) = (
            self.integer(start),
            if upward { ("+", "-") } else { ("-", "+") },
        );
        let end = match bits.term {
            Term::Number(1) => start.clone(),
            Term::Number(bits) => infix(start.clone(), away, word(bits - 1)),
            _ => infix(
                infix(start.clone(), away, self.integer(bits)),
                back,
                word(1),
            ),
        };
        if upward { (end, start) } else { (start, end) }
    }

    /// A signal or a part of it, as it can also be assigned. One bit is never a vector.
    pub(super) fn place(&self, name: &str, selects: &[Select]) -> Phrase {
        let place = self.scope.place(name, selects).expect(CHECKED);
        let mut phrase = Phrase::Word(self.signal_name(name));
        // Even `[0:0]` is declared as `std_logic`, and has no bit to select.
        let is_scalar = place.signal.of == Type::Bits(1);
        let kept = if is_scalar {
            usize::from(place.signal.words.is_some())
        } else {
            selects.len()
        };
        for select in &selects[..kept] {
            let (high, low) = match select {
                Select::Index(index) => {
                    phrase = phrase.at([self.integer(index)]);
                    continue;
                }
                Select::Slice(range) => (self.integer(&range.left), self.integer(&range.right)),
                Select::Part {
                    start_and_bits,
                    upward,
                } => self.part(start_and_bits, *upward),
            };
            phrase = phrase.at([match place.of {
                Type::Bits(1) => low,
                _ => infix(high, "downto", low),
            }]);
        }
        phrase
    }
}

/// `bits` bits of an `unsigned`, from `lowest` up.
pub fn shifted_out(number: Phrase, lowest: Phrase, bits: usize) -> Phrase {
    let shifted = call("shift_right", [number, lowest]);
    match bits {
        1 => shifted.at([word(0)]),
        _ => call("std_logic_vector", [call("resize", [shifted, word(bits)])]),
    }
}
