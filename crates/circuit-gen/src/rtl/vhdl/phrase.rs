//! An expression in VHDL's own terms, printed with the brackets that VHDL's precedence needs.

use crate::rtl::page::{Joint, Page};
use crate::rtl::tree::Breaks;

#[derive(Clone, Debug)]
pub enum Phrase {
    Word(String),
    Infix(&'static str, Vec<Phrase>),
    /// `not ` or `-`.
    Prefix(&'static str, Box<Phrase>),
    /// A call, a conversion or an index. With an empty word in front, an aggregate.
    Applied(Box<Phrase>, Vec<Phrase>),
    Brackets(Box<Phrase>),
    Broken(Box<Breaks>, Box<Phrase>),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Else,
    When,
    Association,
    Range,
    Logical,
    Relation,
    Adding,
    Multiplying,
    Factor,
    Primary,
}

fn level_of(operator: &str) -> Level {
    match operator {
        "and" | "or" | "xor" => Level::Logical,
        "else" => Level::Else,
        "when" => Level::When,
        "=>" => Level::Association,
        "downto" | "to" | "|" => Level::Range,
        "+" | "-" | "&" => Level::Adding,
        "*" | "/" | "mod" => Level::Multiplying,
        "not " => Level::Factor,
        _ => Level::Relation,
    }
}

pub fn word(text: impl ToString) -> Phrase {
    Phrase::Word(text.to_string())
}

pub fn call(name: &str, arguments: impl Into<Vec<Phrase>>) -> Phrase {
    word(name).at(arguments)
}

pub fn infix(left: Phrase, operator: &'static str, right: Phrase) -> Phrase {
    Phrase::Infix(operator, vec![left, right])
}

/// `bits - 1 downto 0`
pub fn span(bits: usize) -> Phrase {
    infix(word(bits - 1), "downto", word(0))
}

/// `(choice => bit)`
pub fn aggregate(choice: Phrase, bit: Phrase) -> Phrase {
    call("", [infix(choice, "=>", bit)])
}

impl Phrase {
    pub fn at(self, arguments: impl Into<Vec<Phrase>>) -> Phrase {
        Phrase::Applied(Box::new(self), arguments.into())
    }

    /// The author's brackets, unless they would hold only a name or a call.
    pub fn bracketed(self) -> Phrase {
        match self.level() {
            Level::Primary => self,
            _ => Phrase::Brackets(Box::new(self)),
        }
    }

    pub fn negated(self) -> Phrase {
        match self {
            Phrase::Brackets(inner) if matches!(*inner, Phrase::Infix("=", _)) => inner.negated(),
            Phrase::Infix("=", sides) => Phrase::Infix("/=", sides),
            _ => Phrase::Prefix("not ", Box::new(self)),
        }
    }

    pub fn broken(self, breaks: &Option<Box<Breaks>>) -> Phrase {
        match breaks {
            Some(breaks) => Phrase::Broken(breaks.clone(), Box::new(self)),
            None => self,
        }
    }

    fn level(&self) -> Level {
        match self {
            Phrase::Infix(operator, _) | Phrase::Prefix(operator, _) => level_of(operator),
            Phrase::Broken(_, inner) => inner.level(),
            _ => Level::Primary,
        }
    }

    /// Whether it needs no brackets as an operand of `operator`.
    fn stands_beside(&self, operator: &str, is_first: bool) -> bool {
        let level = level_of(operator);
        match self {
            Phrase::Broken(_, inner) => inner.stands_beside(operator, is_first),
            Phrase::Infix(own, _) if *own == operator => match level {
                Level::Logical | Level::Else => true,
                Level::Adding | Level::Multiplying => is_first || operator == "&",
                _ => false,
            },
            _ if is_first && matches!(level, Level::Adding | Level::Multiplying) => {
                self.level() >= level
            }
            _ => self.level() > level,
        }
    }

    fn print_beside(&self, page: &mut Page, operator: &str, is_first: bool) {
        match self {
            _ if self.stands_beside(operator, is_first) => self.print(page),
            _ => self.print_in_brackets(page),
        }
    }

    fn print_in_brackets(&self, page: &mut Page) {
        if let Phrase::Broken(breaks, inner) = self {
            page.line_break(&breaks.before);
            inner.print_in_brackets(page);
            return page.line_break(&breaks.after);
        }
        page.open("(");
        self.print(page);
        page.close(")");
    }

    pub fn print(&self, page: &mut Page) {
        match self {
            Phrase::Word(text) => page.put(text),
            Phrase::Infix(operator, operands) => {
                let level = level_of(operator);
                let breaks = matches!(
                    level,
                    Level::Else | Level::When | Level::Logical | Level::Adding
                );
                for (index, operand) in operands.iter().enumerate() {
                    if index > 0 {
                        page.space(breaks.then_some(Joint::Operator(level as u8)));
                        page.put(operator);
                        page.put(" ");
                    }
                    operand.print_beside(page, operator, index == 0);
                }
            }
            Phrase::Prefix(operator, operand) => {
                page.put(operator);
                operand.print_beside(page, "not ", false);
            }
            Phrase::Applied(head, arguments) => {
                head.print(page);
                page.open("(");
                for (index, argument) in arguments.iter().enumerate() {
                    if index > 0 {
                        page.comma();
                    }
                    match argument {
                        Phrase::Brackets(inner) => inner.print(page),
                        _ => argument.print(page),
                    }
                }
                page.close(")");
            }
            Phrase::Brackets(inner) => {
                page.open("(");
                inner.print(page);
                page.close(")");
            }
            Phrase::Broken(breaks, inner) => {
                page.line_break(&breaks.before);
                inner.print(page);
                page.line_break(&breaks.after);
            }
        }
    }
}
