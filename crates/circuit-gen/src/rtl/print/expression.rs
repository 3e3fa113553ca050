//! Expressions in Verilog.

use crate::rtl::page::{Joint, Page};
use crate::rtl::tree::{Binary, Expr, Range, Select, Term};

pub fn expression(page: &mut Page, expr: &Expr) {
    let Some(breaks) = &expr.breaks else {
        return term(page, expr);
    };
    page.line_break(&breaks.before);
    term(page, expr);
    page.line_break(&breaks.after);
}

fn term(page: &mut Page, expr: &Expr) {
    match &expr.term {
        Term::Signal(name, selects) => {
            page.put(name);
            selects.iter().for_each(|each| select(page, each));
        }
        Term::Number(number) => page.put(&number.to_string()),
        Term::Literal(literal) => {
            page.put(&format!("{}'{}", literal.bits, literal.base));
            page.put(&literal.digits);
        }
        Term::Text(text) => page.put(&format!("\"{text}\"")),
        Term::Brackets(inner) => bracketed(page, inner),
        Term::Unary(operator, operand) => {
            page.put(operator.spelling());
            expression(page, operand);
        }
        Term::Chain(operator, operands) => {
            let joint = match operator {
                Binary::Add => Some(Joint::Operator(7)),
                _ if operator.precedence() > Binary::And.precedence() => None,
                _ => Some(Joint::Operator(operator.precedence() + 1)),
            };
            expression(page, &operands[0]);
            for operand in &operands[1..] {
                if expr.tight {
                    page.put(operator.spelling());
                    expression(page, operand);
                } else {
                    infix(page, operator.spelling(), joint, operand);
                }
            }
        }
        Term::Choice(parts) => {
            expression(page, &parts[0]);
            infix(page, "?", Some(Joint::Operator(1)), &parts[1]);
            infix(page, ":", Some(Joint::Operator(0)), &parts[2]);
        }
        Term::Concat(parts) => {
            page.open("{");
            list(page, parts, expression);
            page.close("}");
        }
        Term::Repeat(parts) => {
            for part in parts.iter() {
                page.open("{");
                expression(page, part);
            }
            page.close("}");
            page.close("}");
        }
        Term::Call(name, arguments) => call(page, name, arguments),
    }
}

pub fn infix(page: &mut Page, operator: &str, joint: Option<Joint>, operand: &Expr) {
    page.space(joint);
    page.put(operator);
    page.put(" ");
    expression(page, operand);
}

fn select(page: &mut Page, select: &Select) {
    match select {
        Select::Slice(bounds) => return range(page, bounds),
        Select::Index(index) => {
            page.put("[");
            expression(page, index);
        }
        Select::Part {
            start_and_bits,
            upward,
        } => {
            page.put("[");
            expression(page, &start_and_bits[0]);
            let sign = if *upward { "+:" } else { "-:" };
            infix(page, sign, None, &start_and_bits[1]);
        }
    }
    page.put("]");
}

pub fn range(page: &mut Page, range: &Range) {
    page.put("[");
    expression(page, &range.left);
    page.put(":");
    expression(page, &range.right);
    page.put("]");
}

pub fn bracketed(page: &mut Page, inner: &Expr) {
    page.open("(");
    expression(page, inner);
    page.close(")");
}

pub fn call(page: &mut Page, name: &str, arguments: &[Expr]) {
    page.put(name);
    if !arguments.is_empty() {
        page.open("(");
        list(page, arguments, expression);
        page.close(")");
    }
}

pub fn list<T>(page: &mut Page, parts: impl IntoIterator<Item = T>, print: fn(&mut Page, T)) {
    for (index, part) in parts.into_iter().enumerate() {
        if index > 0 {
            page.comma();
        }
        print(page, part);
    }
}
