//! Items and statements in Verilog.

use super::expression::{bracketed, call, expression, infix, list, range};
use crate::rtl::page::{INDENT, Joint, Page};
use crate::rtl::tree::{
    Arm, Attribute, Block, Count, Declaration, Expr, Form, Function, Instance, Item, Line, Link,
    Range, Statement, Trigger, nodes,
};

pub fn lines<T>(page: &mut Page, lines: &[Line<T>], mut print: impl FnMut(&mut Page, &T)) {
    for line in lines {
        if let Some((node, remark)) = page.start(line) {
            print(page, node);
            page.remark(remark);
        }
    }
}

fn indented<T>(page: &mut Page, inner: &[Line<T>], print: impl FnMut(&mut Page, &T)) {
    page.margin += INDENT;
    lines(page, inner, print);
    page.margin -= INDENT;
}

pub fn item(page: &mut Page, node: &Item) {
    match node {
        Item::Declare(declared) => declaration_line(page, declared),
        Item::Assign { target, value } => {
            page.put("assign ");
            expression(page, target);
            assigned(page, " =", value);
            page.put(";");
        }
        Item::Process { trigger, body } => {
            match trigger {
                Trigger::Start => page.put("initial"),
                Trigger::Change { bracketed: true } => page.put("always @(*)"),
                Trigger::Change { bracketed: false } => page.put("always @*"),
                Trigger::Edges(edges) => {
                    let edges = edges.iter();
                    let edges = edges.map(|(edge, name)| format!("{} {name}", edge.spelling()));
                    let edges: Vec<String> = edges.collect();
                    page.put(&format!("always @({})", edges.join(" or ")));
                }
            }
            block(page, body, false);
        }
        Item::Function(defined) => function(page, defined),
        Item::Instance(placed) => instance(page, placed),
        Item::Generate(generate) => {
            page.put("generate");
            page.margin += INDENT;
            page.new_line();
            count(page, &generate.count);
            page.put(" begin");
            page.space(Some(Joint::Operator(0)));
            page.put(&format!(": {}", generate.label));
            indented(page, &generate.items, item);
            page.line("end");
            page.margin -= INDENT;
            page.line("endgenerate");
        }
    }
}

fn assigned(page: &mut Page, sign: &str, value: &Expr) {
    page.put(sign);
    page.space(Some(Joint::Assignment));
    expression(page, value);
}

pub fn attributes<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> String {
    let spell = |Attribute { name, value }: &Attribute| match value {
        Some(value) => format!("{name} = \"{value}\""),
        None => name.clone(),
    };
    let attributes: Vec<String> = attributes.into_iter().map(spell).collect();
    format!("(* {} *)", attributes.join(", "))
}

fn keyword_and_range(page: &mut Page, keyword: &str, bits: &Option<Box<Range>>) {
    page.put(keyword);
    page.put(" ");
    if let Some(bits) = bits {
        range(page, bits);
        page.put(" ");
    }
}

fn declaration(page: &mut Page, node: &Declaration) {
    if !node.attributes.is_empty() {
        page.put(&attributes(&node.attributes));
        page.new_line();
    }
    keyword_and_range(page, node.storage.spelling(), &node.range);
    list(page, &node.names, |page, declared| {
        page.put(&declared.name);
        if let Some(words) = &declared.words {
            page.put(" ");
            range(page, words);
        }
        if let Some(value) = &declared.value {
            assigned(page, " =", value);
        }
    });
}

fn declaration_line(page: &mut Page, node: &Declaration) {
    declaration(page, node);
    page.put(";");
}

fn function(page: &mut Page, node: &Function) {
    let keyword = if node.is_task { "task" } else { "function" };
    keyword_and_range(page, keyword, &node.range);
    page.put(&node.name);
    if !node.inputs.is_empty() {
        page.open("(");
        list(page, &node.inputs, declaration);
        page.close(")");
    }
    page.put(";");
    indented(page, &node.locals, declaration_line);
    page.margin += INDENT;
    page.new_line();
    block(page, &node.body, false);
    page.margin -= INDENT;
    page.line(&format!("end{keyword}"));
}

pub fn instance(page: &mut Page, node: &Instance) {
    fn link(page: &mut Page, link: &Link, width: usize) {
        page.put(&format!(".{:width$}", link.port));
        match &link.signal {
            Some(signal) => bracketed(page, signal),
            None => page.put("()"),
        }
    }
    page.put(&format!("{} {} ", node.module, node.label));
    page.open("(");
    if node.one_line {
        list(page, nodes(&node.links), |page, each| link(page, each, 0));
    } else {
        let widest = nodes(&node.links).map(|link| link.port.len()).max();
        let mut left = nodes(&node.links).count();
        indented(page, &node.links, |page, each| {
            link(page, each, widest.unwrap_or(0) + 1);
            left -= 1;
            page.put(if left > 0 { "," } else { "" });
        });
        page.new_line();
    }
    page.close(");");
}

fn count(page: &mut Page, count: &Count) {
    let variable = &count.variable;
    page.open("for (");
    page.put(variable);
    infix(page, "=", None, &count.from);
    page.put(&format!("; {variable}"));
    infix(page, "<", None, &count.below);
    page.put(&format!("; {variable} = {variable}"));
    page.space(Some(Joint::Operator(7)));
    page.close("+ 1)");
}

/// Prints a block behind its head, and says whether that took `begin` and `end`.
fn block(page: &mut Page, body: &Block, before_else: bool) -> bool {
    match (&body.form, body.lines.as_slice()) {
        (Form::SameLine, []) => page.put(" ;"),
        (Form::SameLine | Form::NextLine, [Line::Code { node, remark, .. }])
            if !before_else || matches!(node, Statement::Assign { .. } | Statement::Call(..)) =>
        {
            if body.form == Form::NextLine {
                indented(page, &body.lines, statement);
            } else {
                page.space(None);
                statement(page, node);
                page.remark(remark);
            }
        }
        (form, inner) => {
            page.space(None);
            page.put("begin");
            if let Form::BeginEnd(remark) = form {
                page.remark(remark);
            }
            indented(page, inner, statement);
            page.line("end");
            return true;
        }
    }
    false
}

pub fn statement(page: &mut Page, node: &Statement) {
    match node {
        Statement::Assign {
            target,
            value,
            blocking,
        } => {
            expression(page, target);
            assigned(page, if *blocking { " =" } else { " <=" }, value);
            page.put(";");
        }
        Statement::If {
            branches,
            otherwise,
        } => {
            for (index, (condition, body)) in branches.iter().enumerate() {
                let before_else = index + 1 < branches.len() || otherwise.is_some();
                page.put(if index == 0 { "if " } else { " if " });
                bracketed(page, condition);
                match (block(page, body, before_else), before_else) {
                    (true, true) => page.put(" else"),
                    (false, true) => page.line("else"),
                    (_, false) => {}
                }
            }
            if let Some(body) = otherwise {
                block(page, body, false);
            }
        }
        Statement::Case {
            attributes: hints,
            subject,
            arms,
        } => {
            if !hints.is_empty() {
                page.put(&attributes(hints));
                page.put(" ");
            }
            page.put("case ");
            bracketed(page, subject);
            indented(page, arms, arm);
            page.line("endcase");
        }
        Statement::For(head, body) => {
            count(page, head);
            block(page, body, false);
        }
        Statement::Call(name, arguments) => {
            call(page, name, arguments);
            page.put(";");
        }
        Statement::Delay(time, body) => {
            page.put(&format!("#{time}"));
            block(page, body, false);
        }
        Statement::Forever(body) => {
            page.put("forever");
            block(page, body, false);
        }
    }
}

fn arm(page: &mut Page, arm: &Arm) {
    list(page, &arm.labels, expression);
    page.put(if arm.labels.is_empty() {
        "default:"
    } else {
        ":"
    });
    block(page, &arm.body, false);
}
