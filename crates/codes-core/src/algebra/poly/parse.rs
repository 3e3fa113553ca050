//! The grammar of polynomials.

use std::ops::Range;

use super::lexer::{EXAMPLE, Kind, Plain, Token, plain_text, tokens};
use super::printed;
use crate::error::{Error, Result};
use crate::limits::MAX_DEGREE;
use crate::{Field, Poly, Symbol, Vector};

const MAX_NESTING: usize = 64;

impl Poly {
    /// Reads a polynomial as people write it: `x^3+x+1`, `1 + x + x³`, `X**3+X+1`, `x3+x+1`,
    /// `D^3+D+1`, `g(x) = x^{3}+x+1`, `(1+x)(1+x+x^3)`, `Poly(x^3 + x + 1, GF(2))`, or `0xB`,
    /// `0b1011`, `0o13` and `4'hB`, in which bit i is the coefficient of x^i. In an extension field
    /// a coefficient is a [`Symbol`] or a power of `a`, the primitive element.
    ///
    /// Bare digits are refused, since books disagree on their order and base.
    ///
    /// ```
    /// use codes_core::{Field, Poly};
    ///
    /// let golay = Poly::parse("x^5+x^4−x^3+x^2−1", &Field::new(3)?)?;
    /// assert_eq!(golay.to_string(), "x^5 + x^4 + 2x^3 + x^2 + 2");
    /// assert!(Poly::parse("1101", &Field::binary()).is_err());
    /// # Ok::<(), codes_core::Error>(())
    /// ```
    pub fn parse(text: &str, field: &Field) -> Result<Self> {
        let plain = plain_text(text);
        let plain = printed::argument(&plain, field)?;
        let parse = |part: &[Plain]| Self::parse_plain(text, part, field);
        printed::stated_twice(plain, parse).unwrap_or_else(|| parse(plain))
    }

    fn parse_plain(text: &str, plain: &[Plain], field: &Field) -> Result<Self> {
        if plain.is_empty() {
            return Err(Error::new("the polynomial is empty", EXAMPLE));
        }
        refuse_bare_digits(text, plain, field)?;
        let mut parser = Parser {
            field,
            text,
            tokens: tokens(text, plain)?,
            next: 0,
            variable: None,
            nesting: 0,
        };
        let poly = parser.sum()?;
        match parser.peek() {
            Kind::End => Ok(poly),
            Kind::Close => {
                Err(Error::new("this bracket closes nothing", EXAMPLE).at(parser.span()))
            }
            _ => Err(parser.expected("`+` or `-`")),
        }
    }
}

fn refuse_bare_digits(text: &str, plain: &[Plain], field: &Field) -> Result<()> {
    let typed: String = plain.iter().map(|c| c.character).collect();
    let groups: Vec<&str> = (typed.split([' ', ',', ';', '(', ')']))
        .filter(|group| !group.is_empty())
        .collect();
    let digits = groups.concat();
    let is_binary_number = digits
        .strip_prefix("0b")
        .is_some_and(|rest| !rest.is_empty());
    let is_term = |digits: &str| ["", "0", "1", "d", "a"].contains(&digits);
    if is_term(&digits) || is_binary_number || !digits.chars().all(|c| c.is_ascii_hexdigit()) {
        return Ok(());
    }
    let span = plain[0].span.start..plain[plain.len() - 1].span.end;
    let shown = &text[span.clone()];
    let readings = readings(&groups, field);
    let help = match readings.is_empty() {
        true => EXAMPLE.to_string(),
        false => format!("write the one you mean:\n{}", readings.join("\n")),
    };
    let message = format!("`{shown}` is ambiguous: bare digits do not say their order or base");
    Err(Error::new(message, help).at(span))
}

/// What bare digits may stand for, each in a spelling that is accepted.
fn readings(groups: &[&str], field: &Field) -> Vec<String> {
    let digits = groups.concat();
    let numbers: Option<Vec<Symbol>> = match groups {
        [_] => (digits.chars().map(|c| Some(c.to_digit(10)? as Symbol))).collect(),
        _ => groups.iter().map(|group| group.parse().ok()).collect(),
    };
    let numbers = numbers.unwrap_or_default();
    let mut readings = Vec::new();
    if let Ok(word) = Vector::from_symbols(field, &numbers)
        && word.len() > 1
    {
        let [highest_first, lowest_first] = [word.reversed(), word].map(Poly::from_vector);
        readings.push(format!("{highest_first}  (highest power first)"));
        readings.push(format!("{lowest_first}  (lowest power first)"));
    } else if groups.len() > 1 && !numbers.is_empty() {
        let terms: Vec<String> = numbers.iter().map(|power| format!("x^{power}")).collect();
        readings.push(format!("{}  (a list of exponents)", terms.join(" + ")));
    }
    if field.is_binary() && groups.len() == 1 {
        let decimal = digits.parse::<u128>().map(|value| format!("{value:#X}"));
        let spellings = [
            (format!("0o{digits}"), "octal"),
            (decimal.unwrap_or_default(), "decimal"),
            (format!("0x{}", digits.to_uppercase()), "hexadecimal"),
        ];
        for (spelling, base) in spellings {
            if let Ok(poly) = Poly::parse(&spelling, field) {
                readings.push(format!("{spelling} = {poly}  ({base})"));
            }
        }
    }
    readings
}

struct Parser<'a> {
    field: &'a Field,
    text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    variable: Option<char>,
    nesting: usize,
}

impl Parser<'_> {
    fn peek(&self) -> &Kind {
        &self.tokens[self.next].kind
    }

    fn span(&self) -> Range<usize> {
        self.tokens[self.next].span.clone()
    }

    fn span_since(&self, first: usize) -> Range<usize> {
        self.tokens[first].span.start..self.tokens[self.next - 1].span.end
    }

    fn take(&mut self, kind: Kind) -> bool {
        let found = *self.peek() == kind;
        self.next += usize::from(found);
        found
    }

    fn expected(&self, what: &str) -> Error {
        let found = &self.text[self.span()];
        let message = match self.peek() {
            Kind::End => format!("expected {what} after `{found}`"),
            _ => format!("expected {what}, not `{found}`"),
        };
        Error::new(message, EXAMPLE).at(self.span())
    }

    fn check_degree(&self, degree: usize, first: usize) -> Result<()> {
        if degree <= MAX_DEGREE {
            return Ok(());
        }
        let help = format!("the degree may be up to {MAX_DEGREE}");
        Err(Error::new("the degree is too high", help).at(self.span_since(first)))
    }

    fn sum(&mut self) -> Result<Poly> {
        let mut sum = Poly::zero(self.field);
        loop {
            self.take(Kind::Plus);
            sum = match self.take(Kind::Minus) {
                true => &sum - &self.product()?,
                false => &sum + &self.product()?,
            };
            if !matches!(self.peek(), Kind::Plus | Kind::Minus) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Poly> {
        let first = self.next;
        let mut product = self.power()?;
        let mut ends_in_variable = self.is_variable(first);
        loop {
            let explicit = self.take(Kind::Times);
            if !explicit && !matches!(self.peek(), Kind::Open | Kind::Letter(_)) {
                return Ok(product);
            }
            // In `x^3 x + 1` a sign was lost, far more likely than that x^4 is meant.
            if !explicit && ends_in_variable && self.is_variable(self.next) {
                return Err(self.expected("`+`, `-` or `*`"));
            }
            ends_in_variable = self.is_variable(self.next);
            let factor = self.power()?;
            self.check_degree(product.top() + factor.top(), first)?;
            product = &product * &factor;
        }
    }

    fn is_variable(&self, index: usize) -> bool {
        matches!(self.tokens[index].kind, Kind::Letter(c) if c != 'a' || self.field.degree() == 1)
    }

    fn power(&mut self) -> Result<Poly> {
        let first = self.next;
        let is_letter = matches!(self.peek(), Kind::Letter(_));
        let base = self.atom()?;
        let caret_was_lost = is_letter && matches!(self.peek(), Kind::Decimal(_));
        if !self.take(Kind::Caret) && !caret_was_lost {
            return Ok(base);
        }
        let exponent = self.exponent()?;
        let degree = base.top().saturating_mul(exponent);
        self.check_degree(degree, first)?;
        Ok(base.pow_mod(exponent as u128, &Poly::monomial(self.field, degree + 1)))
    }

    fn exponent(&mut self) -> Result<usize> {
        let bracketed = self.take(Kind::Open);
        let exponent = match self.peek() {
            Kind::Decimal(digits) => digits.parse().map_err(|_| {
                let help = format!("the degree may be up to {MAX_DEGREE}");
                Error::new("the exponent is too large", help).at(self.span())
            })?,
            Kind::Minus => {
                let help = "write a delay z^-1 as D, as in 1 + D + D^3";
                return Err(Error::new("an exponent cannot be negative", help).at(self.span()));
            }
            _ => return Err(self.expected("an exponent")),
        };
        self.next += 1;
        if bracketed && !self.take(Kind::Close) {
            return Err(self.expected("a closing bracket"));
        }
        Ok(exponent)
    }

    fn atom(&mut self) -> Result<Poly> {
        let first = self.next;
        let kind = self.peek().clone();
        if !matches!(
            kind,
            Kind::Open | Kind::Letter(_) | Kind::Decimal(_) | Kind::Bits(_)
        ) {
            return Err(self.expected("a term"));
        }
        self.next += 1;
        match kind {
            Kind::Letter(letter) => self.letter(letter, first),
            Kind::Decimal(digits) => self.coefficient(digits.parse().ok(), first),
            Kind::Bits(bits) => self.number(&bits, first),
            _ => self.bracket(first),
        }
    }

    fn bracket(&mut self, open: usize) -> Result<Poly> {
        let refuse = |message: &str, span| Err(Error::new(message, EXAMPLE).at(span));
        if self.nesting == MAX_NESTING {
            return refuse("the brackets nest too deeply", self.span_since(open));
        }
        self.nesting += 1;
        let inner = self.sum()?;
        self.nesting -= 1;
        if self.take(Kind::Close) {
            Ok(inner)
        } else if *self.peek() == Kind::End {
            let span = self.tokens[open].span.clone();
            refuse("this bracket is never closed", span)
        } else {
            Err(self.expected("`+`, `-` or a closing bracket"))
        }
    }

    fn letter(&mut self, letter: char, index: usize) -> Result<Poly> {
        if !self.is_variable(index) {
            return Ok(Poly::constant(self.field, self.field.alpha_pow(1)));
        }
        match *self.variable.get_or_insert(letter) {
            variable if variable == letter => Ok(Poly::monomial(self.field, 1)),
            variable => Err(Error::new(
                format!("there are two variables, {variable} and {letter}"),
                "use one letter throughout",
            )
            .at(self.span_since(index))),
        }
    }

    fn coefficient(&self, value: Option<u32>, index: usize) -> Result<Poly> {
        let (field, span) = (self.field, self.span_since(index));
        match value.filter(|&value| value < field.order()) {
            Some(value) => Ok(Poly::constant(field, value as Symbol)),
            None => Err(Error::new(
                format!(
                    "the coefficient {} is not in {field}",
                    &self.text[span.clone()]
                ),
                format!("use 0 to {}, or choose a larger field", field.order() - 1),
            )
            .at(span)),
        }
    }

    /// A prefixed number is a whole polynomial, or a coefficient in an extension field.
    fn number(&self, bits: &[bool], index: usize) -> Result<Poly> {
        let is_alone = self.tokens.len() == 2;
        if self.field.degree() > 1 && !is_alone {
            let shift_in = |sum: u32, &bit: &bool| Some(sum.checked_mul(2)? + u32::from(bit));
            return self.coefficient(bits.iter().rev().try_fold(0, shift_in), index);
        }
        let neighbours = &self.tokens[index.saturating_sub(1)..=index + 1];
        if (neighbours.iter()).any(|token| matches!(token.kind, Kind::Plus | Kind::Minus)) {
            let help = "give the whole polynomial as one number, or write every term with x^";
            let message = "a prefixed number cannot be a term of a sum";
            return Err(Error::new(message, help).at(self.span_since(index)));
        }
        self.check_degree(bits.len().saturating_sub(1), index)?;
        let word = Vector::from_fn(self.field, bits.len(), |i| bits[i].into());
        Ok(Poly::from_vector(word))
    }
}
