//! Parts a module's items into declarations and concurrent statements, each with its comments.

use super::phrase::word;
use super::{CHECKED, Printer};
use crate::rtl::page::{INDENT, Page};
use crate::rtl::tree::{Declaration, Declared, Generate, Item, Line, Storage, Term, nodes};

/// Whether nothing of it comes after `begin`.
fn is_declarative(item: &Item) -> bool {
    match item {
        Item::Declare(declaration) => driven(declaration).next().is_none(),
        Item::Function(_) => true,
        _ => false,
    }
}

/// The wires that have their value in their declaration.
fn driven(declaration: &Declaration) -> impl Iterator<Item = &Declared> {
    let names = declaration.names.iter();
    names.filter(|each| declaration.storage == Storage::Wire && each.value.is_some())
}

/// Whether two lines declare driven wires of one width, which can share a declaration.
fn are_alike(a: &Line<Item>, b: &Line<Item>) -> bool {
    match (a.node(), b.node()) {
        (Some(Item::Declare(a)), Some(Item::Declare(b))) => {
            let is_driven =
                |each: &Declaration| each.attributes.is_empty() && driven(each).next().is_some();
            a.range == b.range && is_driven(a) && is_driven(b)
        }
        _ => false,
    }
}

impl<'a> Printer<'a> {
    /// Prints among the declarations.
    pub(super) fn declaratively(&mut self, print: impl FnOnce(&mut Self)) {
        std::mem::swap(&mut self.page, &mut self.declarations);
        if let Some(heading) = self.heading.take() {
            self.page.blank();
            self.page.comment(heading);
            self.page.blank();
        }
        print(self);
        std::mem::swap(&mut self.page, &mut self.declarations);
    }

    pub(super) fn region(&mut self, lines: &'a [Line<Item>]) {
        // A paragraph is a comment with the code right below it.
        let paragraphs = lines.chunk_by(|above, below| {
            matches!(
                (above, below),
                (Line::Comment(_), Line::Comment(_))
                    | (Line::Comment(_) | Line::Code { .. }, Line::Code { .. })
            )
        });
        for paragraph in paragraphs {
            let only_declares =
                nodes(paragraph).next().is_some() && nodes(paragraph).all(is_declarative);
            for run in paragraph.chunk_by(are_alike) {
                match &run[0] {
                    Line::Blank => {
                        self.page.blank();
                        self.declarations.blank();
                    }
                    Line::Comment(text) if text.starts_with("----") => {
                        self.page.comment(text);
                        self.heading = Some(text);
                    }
                    Line::Comment(text) if only_declares => {
                        self.declaratively(|printer| printer.page.comment(text));
                    }
                    Line::Comment(text) => self.page.comment(text),
                    Line::Code { .. } => self.items(run),
                }
            }
        }
    }

    /// One item, or several declarations that are alike.
    fn items(&mut self, run: &'a [Line<Item>]) {
        let mut names = Vec::new();
        for (index, line) in run.iter().enumerate() {
            let Line::Code { node, remark, .. } = line else {
                continue;
            };
            if !is_declarative(node) {
                self.page.new_line();
                self.page.remark(remark);
            }
            match node {
                Item::Declare(declaration) => {
                    self.scope.declare(declaration).expect(CHECKED);
                    names.extend(&declaration.names);
                    if index + 1 == run.len() {
                        let remark = if is_declarative(node) { remark } else { &None };
                        self.declaratively(|printer| printer.signals(declaration, &names, remark));
                    }
                    for (index, wire) in driven(declaration).enumerate() {
                        if index > 0 {
                            self.page.new_line();
                        }
                        let target = Term::Signal(wire.name.clone(), Vec::new()).into();
                        self.assignment(&target, wire.value.as_ref().expect(CHECKED), false);
                    }
                }
                Item::Assign { target, value } => self.assignment(target, value, false),
                Item::Process { trigger, body } => self.process(trigger, body),
                Item::Instance(instance) => {
                    self.instance(instance);
                    self.page.blank();
                }
                Item::Generate(generate) => self.generate(generate),
                Item::Function(function) => self.declaratively(|printer| {
                    printer.page.new_line();
                    printer.page.remark(remark);
                    printer.function(function);
                }),
            }
        }
    }

    fn signals(&mut self, declaration: &Declaration, names: &[&Declared], remark: &Option<String>) {
        let kind = match declaration.storage {
            Storage::Localparam => "constant ",
            _ => "signal ",
        };
        self.declare(kind, declaration, names);
        self.page.remark(remark);
        for attribute in &declaration.attributes {
            for declared in names {
                self.attribute(attribute, &self.names.of(&declared.name));
            }
        }
    }

    fn generate(&mut self, generate: &'a Generate) {
        word(format!("{} : ", self.names.of(&generate.label))).print(&mut self.page);
        self.count(&generate.count, "generate");
        let inner = || Page::new("--", self.page.margin + INDENT);
        let (declarations, body) = (inner(), inner());
        let outer_declarations = std::mem::replace(&mut self.declarations, declarations);
        let outer_body = std::mem::replace(&mut self.page, body);
        let heading = self.heading.take();
        self.region(&generate.items);
        self.heading = heading;
        let declarations = std::mem::replace(&mut self.declarations, outer_declarations).finish();
        let body = std::mem::replace(&mut self.page, outer_body).finish();
        if !declarations.is_empty() {
            self.page.paste(&declarations);
            self.page.line("begin");
        }
        self.page.paste(&body);
        self.page.line("end generate;");
    }
}
