//! What only benches do: print, fail and finish.

use super::phrase::{Phrase, call, word};
use super::{Helper, Printer};
use crate::rtl::page::Joint;
use crate::rtl::scope::Type;
use crate::rtl::tree::{Block, Expr, Statement, Term};

/// The arguments of `$display` or `$fatal` that make its message.
fn message<'e>(name: &str, arguments: &'e [Expr]) -> &'e [Expr] {
    match name {
        "$display" => arguments,
        "$fatal" => arguments.get(1..).unwrap_or(&[]),
        _ => &[],
    }
}

/// A message as pieces of text, each with the conversion and the value that follow it.
fn pieces(message: &[Expr]) -> Vec<(&str, Option<(char, &Expr)>)> {
    let Some((
        Expr {
            term: Term::Text(format),
            ..
        },
        values,
    )) = message.split_first()
    else {
        return Vec::new();
    };
    let (mut rest, mut pieces) = (format.as_str(), Vec::new());
    for value in values {
        let (text, after) = rest.split_once('%').unwrap_or((rest, ""));
        let mut after = after
            .trim_start_matches(|c: char| c.is_ascii_digit())
            .chars();
        pieces.push((text, after.next().map(|conversion| (conversion, value))));
        rest = after.as_str();
    }
    pieces.push((rest, None));
    pieces
}

/// Whether a task prints its input `name` as a string, which Verilog declares as a vector.
pub fn is_text(name: &str, body: &Block) -> bool {
    let mut found = false;
    body.each_statement(&mut |statement| {
        if let Statement::Call(task, arguments) = statement {
            found |= pieces(message(task, arguments)).iter().any(|(_, value)| {
                matches!(value, Some(('s', value)) if value.targets() == [(name, &[][..])])
            });
        }
    });
    found
}

impl Printer<'_> {
    /// The signal that stops the clock, and with it the simulation.
    pub(super) fn finished(&mut self) -> String {
        if let Some(name) = &self.finished {
            return name.clone();
        }
        let name = self.names.fresh("finished");
        self.declaratively(|printer| {
            let line = format!("signal {name} : boolean := false;  -- stops the clock");
            printer.page.line(&line);
        });
        self.finished.insert(name).clone()
    }

    pub(super) fn task(&mut self, name: &str, arguments: &[Expr]) {
        if name == "$finish" {
            let finished = self.finished();
            return self.give(word(finished), " <=", word(true));
        }
        if !name.starts_with('$') {
            return self.end_with(&self.invocation(name, arguments));
        }
        let mut parts = Vec::new();
        for (text, value) in pieces(message(name, arguments)) {
            if !text.is_empty() {
                parts.push(word(format!("\"{text}\"")));
            }
            parts.extend(value.map(|(conversion, value)| self.image(conversion, value)));
        }
        if parts.is_empty() {
            parts.push(word("\"\""));
        }
        self.page.put("report ");
        Phrase::Infix("&", parts).print(&mut self.page);
        if name == "$fatal" {
            self.page.space(Some(Joint::Operator(0)));
            self.page.put("severity failure");
        }
        self.page.put(";");
    }

    fn image(&self, conversion: char, value: &Expr) -> Phrase {
        let value = &Expr::from(value.term.clone());
        match (conversion, self.type_of(value)) {
            ('s', of) => self.value(value, of),
            (_, Type::Bits(1)) => call("std_logic'image", [self.logic(value, 1)]),
            ('b' | 'h' | 'x', Type::Bits(bits)) => {
                let size = if conversion == 'b' { 1 } else { 4 };
                self.helper(Helper::Digits, [self.logic(value, bits), word(size)])
            }
            _ => call("integer'image", [self.integer(value)]),
        }
    }
}
