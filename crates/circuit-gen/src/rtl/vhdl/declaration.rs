//! Signals, constants, attributes and functions.

use super::expression::type_name;
use super::phrase::{Phrase, call, infix, word};
use super::{CHECKED, Printer, bench};
use crate::rtl::page::Joint;
use crate::rtl::scope::{Signal, Type};
use crate::rtl::tree::{
    Attribute, Block, Declaration, Declared, Function, Statement, Storage, nodes,
};

/// The subtype of a signal whose bottom bit is bit 0.
pub fn bare_subtype(of: Type) -> String {
    match of {
        Type::Bits(1) => "std_logic".to_owned(),
        Type::Bits(bits) => format!("std_logic_vector({} downto 0)", bits - 1),
        Type::Integer => "integer".to_owned(),
        Type::Text => "string".to_owned(),
    }
}

/// How many ways through `block` end by assigning all of `name`, if all of them do.
fn final_assignments(block: &Block, name: &str) -> Option<usize> {
    let all = |blocks: Vec<&Block>| {
        blocks
            .iter()
            .map(|block| final_assignments(block, name))
            .sum()
    };
    match nodes(&block.lines).last()? {
        Statement::Assign { target, .. } => (target.targets() == [(name, &[][..])]).then_some(1),
        Statement::If {
            branches,
            otherwise: Some(last),
        } => all(branches
            .iter()
            .map(|(_, body)| body)
            .chain([last])
            .collect()),
        Statement::Case { arms, .. } if nodes(arms).any(|arm| arm.labels.is_empty()) => {
            all(nodes(arms).map(|arm| &arm.body).collect())
        }
        _ => None,
    }
}

impl<'a> Printer<'a> {
    pub(super) fn subtype(&self, signal: &Signal) -> String {
        match (signal.of, signal.low) {
            (Type::Bits(bits @ 2..), Some(low @ 1..)) => {
                format!("std_logic_vector({} downto {low})", low + bits as i64 - 1)
            }
            (of, _) => bare_subtype(of),
        }
    }

    /// The same with the range as its author wrote it, perhaps with named constants.
    fn declared_subtype(&self, declaration: &Declaration, signal: &Signal) -> Phrase {
        match (&declaration.range, signal.of) {
            (Some(range), Type::Bits(2..)) => {
                let range = infix(
                    self.integer(&range.left),
                    "downto",
                    self.integer(&range.right),
                );
                call("std_logic_vector", [range])
            }
            _ => word(self.subtype(signal)),
        }
    }

    /// Declares the type of the array `name`, and gives the type's name.
    pub(super) fn array_type(&mut self, name: &str, last: Phrase, element: Phrase) -> String {
        let array = self.names.fresh(&format!("{name}_type"));
        self.page.new_line();
        call(
            &format!("type {array} is array "),
            [infix(word(0), "to", last)],
        )
        .print(&mut self.page);
        self.page.space(Some(Joint::Assignment));
        self.page.put("of ");
        self.end_with(&element);
        array
    }

    /// `kind a, b : subtype`
    fn objects(&mut self, kind: &str, names: &[&Declared], subtype: &Phrase) {
        self.page.put(kind);
        for (index, declared) in names.iter().enumerate() {
            if index > 0 {
                self.page.comma();
            }
            self.page.put(&self.names.of(&declared.name));
        }
        self.page.put(" : ");
        subtype.print(&mut self.page);
    }

    /// Declares `names`, which have the storage and the range of `declaration`, as `kind`.
    pub(super) fn declare(&mut self, kind: &str, declaration: &Declaration, names: &[&Declared]) {
        let starts_set =
            |each: &Declared| each.value.is_some() && declaration.storage != Storage::Wire;
        let is_plain = |each: &Declared| each.words.is_none() && !starts_set(each);
        let mut names = names.to_vec();
        names.retain(|each| !self.loops.contains(each.name.as_str()));
        for group in names.chunk_by(|a, b| is_plain(a) && is_plain(b)) {
            let signal = self.scope.signal(&group[0].name).expect(CHECKED).clone();
            let mut subtype = self.declared_subtype(declaration, &signal);
            if let Some(words) = &group[0].words {
                subtype =
                    word(self.array_type(&group[0].name, self.integer(&words.right), subtype));
            }
            self.page.new_line();
            self.objects(kind, group, &subtype);
            // An integer would start at the most negative value, where any sum overflows.
            let start = match (&group[0].value, signal.of, signal.words) {
                (Some(value), of, _) if starts_set(group[0]) => Some(self.whole(value, of)),
                (_, Type::Integer, None) => Some(word(0)),
                (_, Type::Integer, Some(_)) => Some(word("(others => 0)")),
                _ => None,
            };
            match start {
                Some(value) => self.give(word(""), " :=", value),
                None => self.page.put(";"),
            }
        }
    }

    pub(super) fn attribute(&mut self, attribute: &Attribute, signal: &str) {
        let name = &attribute.name;
        let (of, value) = match &attribute.value {
            Some(text) => ("string", format!("\"{text}\"")),
            None => ("boolean", "true".to_owned()),
        };
        if self.attributes.insert(name.clone()) {
            self.page.line(&format!("attribute {name} : {of};"));
        }
        self.page
            .line(&format!("attribute {name} of {signal} : signal is"));
        self.page.space(Some(Joint::Assignment));
        self.end_with(&word(value));
    }

    pub(super) fn function(&mut self, function: &'a Function) {
        self.scope.enter(function).expect(CHECKED);
        let (name, body) = (function.name.as_str(), &function.body);
        let result = self.scope.signal(name).expect(CHECKED).clone();
        let read = body.read();
        let is_impure = read.iter().any(|name| {
            let storage = self.scope.signal(name).expect(CHECKED).storage;
            !self.scope.is_local(name) && storage != Storage::Localparam
        });
        let keyword = if function.is_task {
            "procedure"
        } else {
            "function"
        };
        let purity = if is_impure && !function.is_task {
            "impure "
        } else {
            ""
        };
        self.page
            .put(&format!("{purity}{keyword} {}", self.names.of(name)));
        // Within a function its own names hide those of the module.
        let outside = self.stand_ins.clone();
        self.stand_ins.retain(|name, _| !self.scope.is_local(name));
        self.parameters(function);
        if let (false, Type::Bits(bits)) = (function.is_task, result.of) {
            self.page.space(Some(Joint::Assignment));
            self.page.put(&format!("return {}", type_name(bits)));
        }
        self.page.put(" is");

        let assignments = body.assigned().iter().filter(|&&each| each == name).count();
        let returns = !read.contains(&name) && final_assignments(body, name) == Some(assignments);
        let variable = (!returns && !function.is_task).then(|| self.names.unused("result"));
        self.indented(|printer| {
            for line in &function.locals {
                if let Some((local, remark)) = printer.page.start(line)
                    && local.storage != Storage::Input
                {
                    printer.declare("variable ", local, &Vec::from_iter(&local.names));
                    printer.page.remark(remark);
                }
            }
            if let Some(variable) = &variable {
                let of = printer.subtype(&result);
                printer.page.line(&format!("variable {variable} : {of};"));
                printer.stand_ins.insert(name, variable.clone());
            }
        });
        self.page.line("begin");
        self.returned = returns.then_some(name);
        self.block(body);
        if let Some(variable) = variable {
            self.indented(|printer| printer.page.line(&format!("return {variable};")));
        }
        self.page.line(&format!("end {keyword};"));
        (self.returned, self.stand_ins) = (None, outside);
        self.scope.leave();
    }

    fn parameters(&mut self, function: &Function) {
        let inputs = function
            .declarations()
            .filter(|each| each.storage == Storage::Input);
        let inputs = inputs.flat_map(|input| &input.names).map(|input| {
            let of = match bench::is_text(&input.name, &function.body) {
                true => bare_subtype(Type::Text),
                false => self.subtype(self.scope.signal(&input.name).expect(CHECKED)),
            };
            (input, of)
        });
        let inputs: Vec<(&Declared, String)> = inputs.collect();
        for (index, group) in inputs.chunk_by(|a, b| a.1 == b.1).enumerate() {
            if index == 0 {
                self.page.open("(");
            } else {
                self.page.put(";");
                self.page.space(Some(Joint::Operator(0)));
            }
            let names: Vec<&Declared> = group.iter().map(|(input, _)| *input).collect();
            self.objects("", &names, &word(&group[0].1));
        }
        if !inputs.is_empty() {
            self.page.close(")");
        }
    }
}
