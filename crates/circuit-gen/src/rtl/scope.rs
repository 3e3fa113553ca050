//! What each name stands for, and the type of each expression.
//!
//! Widths never change by themselves, as they may in Verilog: both sides of an operator or an
//! assignment are equally wide. So an expression means the same wherever it stands, and in VHDL.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

use super::tree::{Binary, Declaration, Expr, Function, Range, Select, Storage, Term, Unary};
use crate::format::manifest::{Direction, Port};

pub type Checked<T> = Result<T, String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Bits(usize),
    /// A number without a width: a loop variable, an index, a count in a bench.
    Integer,
    Text,
}

#[derive(Clone, Debug)]
pub struct Signal {
    pub storage: Storage,
    pub direction: Option<Direction>,
    /// Of one word, if it is a memory.
    pub of: Type,
    /// The index of the bottom bit of a vector.
    pub low: Option<i64>,
    /// The number of words of a memory.
    pub words: Option<usize>,
    /// The value of an integer constant.
    pub value: Option<i64>,
}

#[derive(Clone, Debug)]
pub enum Meaning {
    Signal(Signal),
    /// A task has no result.
    Function(Vec<Type>, Option<Type>),
    Label,
}

/// The part of a signal that a name with its selects stands for.
pub struct Place<'s> {
    pub signal: &'s Signal,
    pub of: Type,
    /// Its bottom bit, counted from the signal's. Unknown if an index varies, and in a memory.
    pub offset: Option<usize>,
}

#[derive(Default)]
pub struct Scope<'a> {
    module: HashMap<Cow<'a, str>, Meaning>,
    /// Within a function: its inputs, its variables and its result.
    function: Option<HashMap<Cow<'a, str>, Meaning>>,
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Bits(1) => f.write_str("1 bit"),
            Type::Bits(bits) => write!(f, "{bits} bits"),
            Type::Integer => f.write_str("an integer"),
            Type::Text => f.write_str("a string"),
        }
    }
}

impl Signal {
    fn wire(bits: usize) -> Self {
        Self {
            storage: Storage::Wire,
            direction: None,
            of: Type::Bits(bits),
            low: (bits > 1).then_some(0),
            words: None,
            value: None,
        }
    }
}

impl<'a> Scope<'a> {
    pub fn add_port(&mut self, port: &'a Port) -> Checked<()> {
        let signal = Signal {
            direction: Some(port.direction),
            ..Signal::wire(port.bits)
        };
        self.add(&port.name, Meaning::Signal(signal))
    }

    /// Adds a wire that a printer needs, under a name that is not in use.
    pub fn add_wire(&mut self, name: String, bits: usize) {
        (self.module).insert(name.into(), Meaning::Signal(Signal::wire(bits)));
    }

    pub fn add(&mut self, name: &'a str, meaning: Meaning) -> Checked<()> {
        let names = self.function.as_mut().unwrap_or(&mut self.module);
        match names.insert(name.into(), meaning) {
            Some(_) => Err(format!("`{name}` is declared twice")),
            None => Ok(()),
        }
    }

    pub fn declare(&mut self, declaration: &'a Declaration) -> Checked<()> {
        for declared in &declaration.names {
            let mut signal = self.signal_of(declaration.storage, &declaration.range)?;
            if let Some(words) = &declared.words {
                let (0, last @ 0..) = self.bounds(words)? else {
                    return Err("the addresses of a memory count up from 0".into());
                };
                signal.words = Some(last as usize + 1);
            }
            if let (Storage::Localparam, None, Some(value)) =
                (declaration.storage, &declaration.range, &declared.value)
            {
                (signal.of, signal.value) = (self.type_of(value)?, self.constant(value));
                signal.low = matches!(signal.of, Type::Bits(2..)).then_some(0);
            }
            self.add(&declared.name, Meaning::Signal(signal))?;
        }
        Ok(())
    }

    /// Declares a function, and brings its own names into sight until [`Scope::leave`].
    pub fn enter(&mut self, function: &'a Function) -> Checked<()> {
        let result = self.signal_of(Storage::Reg, &function.range)?;
        let mut inputs = Vec::new();
        for input in function.declarations() {
            if input.storage == Storage::Input {
                let of = self.signal_of(input.storage, &input.range)?.of;
                inputs.extend(input.names.iter().map(|_| of));
            }
        }
        let meaning = Meaning::Function(inputs, (!function.is_task).then_some(result.of));
        self.add(&function.name, meaning)?;
        self.function = Some(HashMap::new());
        self.add(&function.name, Meaning::Signal(result))?;
        (function.declarations()).try_for_each(|declaration| self.declare(declaration))
    }

    pub fn leave(&mut self) {
        self.function = None;
    }

    pub fn is_local(&self, name: &str) -> bool {
        (self.function.as_ref()).is_some_and(|names| names.contains_key(name))
    }

    fn signal_of(&self, storage: Storage, range: &Option<Box<Range>>) -> Checked<Signal> {
        let (of, low) = match (storage, range) {
            (Storage::Integer | Storage::Genvar, _) => (Type::Integer, None),
            (_, None) => (Type::Bits(1), None),
            (_, Some(range)) => {
                let (bits, low) = self.span(range)?;
                (Type::Bits(bits), Some(low))
            }
        };
        Ok(Signal {
            storage,
            of,
            low,
            ..Signal::wire(1)
        })
    }

    pub fn signal(&self, name: &str) -> Checked<&Signal> {
        let local = self.function.as_ref().and_then(|names| names.get(name));
        match local.or_else(|| self.module.get(name)) {
            Some(Meaning::Signal(signal)) => Ok(signal),
            Some(_) => Err(format!("`{name}` is not a signal")),
            None => Err(format!("`{name}` is not declared before this line")),
        }
    }

    /// The inputs and the result of a function.
    pub fn function(&self, name: &str) -> Checked<(&[Type], Option<Type>)> {
        match self.module.get(name) {
            Some(Meaning::Function(inputs, result)) => Ok((inputs, *result)),
            _ => Err(format!("no function `{name}` is declared before this line")),
        }
    }

    /// The value of an integer expression, unless it varies.
    pub fn constant(&self, expr: &Expr) -> Option<i64> {
        match &expr.term {
            Term::Number(number) => Some(*number),
            Term::Signal(name, _) => self.signal(name).ok()?.value,
            Term::Brackets(inner) => self.constant(inner),
            Term::Unary(Unary::Negate, inner) => self.constant(inner)?.checked_neg(),
            Term::Chain(operator, operands) => {
                let apply = match operator {
                    Binary::Add => i64::checked_add,
                    Binary::Subtract => i64::checked_sub,
                    Binary::Multiply => i64::checked_mul,
                    Binary::Divide => i64::checked_div,
                    Binary::Modulo => i64::checked_rem,
                    _ => return None,
                };
                let first = self.constant(&operands[0])?;
                (operands[1..].iter()).try_fold(first, |a, b| apply(a, self.constant(b)?))
            }
            _ => None,
        }
    }

    pub fn count(&self, expr: &Expr) -> Checked<usize> {
        match self.constant(expr) {
            Some(count @ 1..) => Ok(count as usize),
            _ => Err("a count must be a constant above zero".into()),
        }
    }

    fn bounds(&self, range: &Range) -> Checked<(i64, i64)> {
        let bounds = self.constant(&range.left).zip(self.constant(&range.right));
        bounds.ok_or_else(|| "the bounds of a range must be constants".into())
    }

    /// The width of a range and its bottom index.
    fn span(&self, range: &Range) -> Checked<(usize, i64)> {
        match self.bounds(range)? {
            (high, low) if high >= low && low >= 0 => Ok(((high - low + 1) as usize, low)),
            (high, low) => Err(format!("[{high}:{low}] does not count down to 0 or more")),
        }
    }

    pub fn place(&self, name: &str, mut selects: &[Select]) -> Checked<Place<'_>> {
        let signal = self.signal(name)?;
        let mut place = Place {
            signal,
            of: signal.of,
            offset: Some(0),
        };
        if let Some(words) = signal.words {
            let [Select::Index(address), rest @ ..] = selects else {
                return Err(format!("the memory `{name}` needs an address"));
            };
            if (self.index(address)?).is_some_and(|at| !(0..words as i64).contains(&at)) {
                return Err(format!("`{name}` has only {words} words"));
            }
            (selects, place.offset) = (rest, None);
        }
        let (select, bottom, all) = match (selects, signal.low, signal.of) {
            ([], ..) => return Ok(place),
            ([select], Some(bottom), Type::Bits(all)) => (select, bottom, all),
            _ => return Err(format!("`{name}` has no bits to select")),
        };
        let (bits, low) = match select {
            Select::Index(index) => (1, self.index(index)?),
            Select::Slice(range) => self.span(range).map(|(bits, low)| (bits, Some(low)))?,
            Select::Part {
                start_and_bits,
                upward,
            } => {
                let bits = self.count(&start_and_bits[1])?;
                let below = if *upward { 0 } else { bits as i64 - 1 };
                (bits, self.index(&start_and_bits[0])?.map(|at| at - below))
            }
        };
        let offset = low.map(|low| low - bottom);
        if offset.is_some_and(|offset| offset < 0) || offset.unwrap_or(0) as usize + bits > all {
            let top = bottom + all as i64 - 1;
            return Err(format!("`{name}` has only the bits [{top}:{bottom}]"));
        }
        place.of = Type::Bits(bits);
        place.offset = place.offset.and(offset).map(|offset| offset as usize);
        Ok(place)
    }

    fn index(&self, index: &Expr) -> Checked<Option<i64>> {
        self.type_of(index)?;
        Ok(self.constant(index))
    }

    pub fn bits(&self, expr: &Expr) -> Checked<usize> {
        match self.type_of(expr)? {
            Type::Bits(bits) => Ok(bits),
            other => Err(format!("{other} has no width")),
        }
    }

    /// Checks that `expr` can stand where a value of the type `wanted` is needed.
    pub fn fits(&self, expr: &Expr, wanted: Type) -> Checked<()> {
        match (self.type_of(expr)?, wanted) {
            (found, _) if found == wanted => Ok(()),
            (Type::Integer | Type::Text, Type::Bits(_)) => Ok(()),
            (found, _) => Err(format!("found {found} in the place of {wanted}")),
        }
    }

    /// The type that `operands` share. An integer takes the width of the others.
    pub fn common(&self, operands: &[Expr]) -> Checked<Type> {
        let mut common = Type::Integer;
        for operand in operands {
            common = match (common, self.type_of(operand)?) {
                (Type::Integer, found) | (found, Type::Integer) => found,
                (earlier, found) if earlier == found => found,
                (earlier, found) => return Err(format!("one operand is {earlier}, one {found}")),
            };
        }
        Ok(common)
    }

    pub fn arguments(&self, name: &str, arguments: &[Expr]) -> Checked<Option<Type>> {
        let (inputs, result) = self.function(name)?;
        if inputs.len() != arguments.len() {
            return Err(format!("`{name}` takes {} arguments", inputs.len()));
        }
        for (argument, input) in arguments.iter().zip(inputs) {
            self.fits(argument, *input)?;
        }
        Ok(result)
    }

    pub fn type_of(&self, expr: &Expr) -> Checked<Type> {
        const BIT: Type = Type::Bits(1);
        Ok(match &expr.term {
            Term::Signal(name, selects) => self.place(name, selects)?.of,
            Term::Number(_) => Type::Integer,
            Term::Text(_) => Type::Text,
            Term::Literal(literal) => match literal.significant_bits() {
                Some(bits) if bits.len().max(1) <= literal.bits => Type::Bits(literal.bits),
                _ => {
                    return Err(format!(
                        "{} is no {}-bit number",
                        literal.digits, literal.bits
                    ));
                }
            },
            Term::Brackets(inner) | Term::Unary(Unary::Negate, inner) => self.type_of(inner)?,
            Term::Unary(Unary::Invert, inner) => Type::Bits(self.bits(inner)?),
            Term::Unary(Unary::Not, inner) => self.fits(inner, BIT).and(Ok(BIT))?,
            Term::Unary(_, inner) => self.bits(inner).and(Ok(BIT))?,
            Term::Chain(Binary::Either | Binary::Both, operands) => {
                (operands.iter()).try_for_each(|operand| self.fits(operand, BIT))?;
                BIT
            }
            Term::Chain(operator, operands) if operator.compares() => match operands.len() {
                2 => self.common(operands).and(Ok(BIT))?,
                _ => return Err("a comparison of a comparison needs brackets".into()),
            },
            Term::Chain(Binary::ShiftUp | Binary::ShiftDown, operands) => {
                self.common(&operands[1..])?;
                Type::Bits(self.bits(&operands[0])?)
            }
            Term::Chain(operator, operands) => match (operator, self.common(operands)?) {
                (Binary::And | Binary::Or | Binary::Xor, Type::Integer) => {
                    return Err("an integer has no bits".into());
                }
                (_, common) => common,
            },
            Term::Choice(parts) => self.fits(&parts[0], BIT).and(self.common(&parts[1..]))?,
            Term::Concat(parts) => {
                let bits = parts.iter().map(|part| self.bits(part));
                Type::Bits(bits.sum::<Checked<usize>>()?)
            }
            Term::Repeat(parts) => Type::Bits(self.count(&parts[0])? * self.bits(&parts[1])?),
            Term::Call(name, arguments) => (self.arguments(name, arguments)?)
                .ok_or_else(|| format!("the task `{name}` has no value"))?,
        })
    }
}
