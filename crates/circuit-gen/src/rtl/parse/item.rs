//! What stands directly in a module.

use super::Parsed;
use super::tokens::{Kind, Tokens};
use crate::rtl::tree::{
    Attribute, Declaration, Declared, Edge, Function, Generate, Instance, Item, Link, Storage,
    Trigger,
};

impl Tokens<'_> {
    pub(super) fn item(&mut self) -> Parsed<Item> {
        match self.text {
            "assign" => {
                self.advance()?;
                let target = self.operand()?;
                self.expect("=")?;
                let value = self.expression()?;
                self.expect(";")?;
                Ok(Item::Assign { target, value })
            }
            "always" | "initial" => Ok(Item::Process {
                trigger: self.trigger()?,
                body: self.block()?,
            }),
            "function" | "task" => Ok(Item::Function(Box::new(self.function()?))),
            "generate" => Ok(Item::Generate(Box::new(self.generate()?))),
            text if text == "(" || Storage::spelled(text).is_some() => {
                Ok(Item::Declare(self.declaration()?))
            }
            _ => Ok(Item::Instance(self.instance()?)),
        }
    }

    fn declaration(&mut self) -> Parsed<Declaration> {
        let attributes = self.attributes()?;
        let storage = Storage::spelled(self.text).ok_or_else(|| self.expected("a declaration"))?;
        self.advance()?;
        let declaration = Declaration {
            attributes,
            storage,
            range: self.range()?,
            names: self.list(Self::declared)?,
        };
        self.expect(";")?;
        Ok(declaration)
    }

    fn declared(&mut self) -> Parsed<Declared> {
        Ok(Declared {
            name: self.name()?,
            words: self.range()?,
            value: self.eat("=")?.then(|| self.expression()).transpose()?,
        })
    }

    pub(super) fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.eat("(")? {
            self.expect("*")?;
            attributes.extend(self.list(Self::attribute)?);
            self.expect("* )")?;
        }
        Ok(attributes)
    }

    fn attribute(&mut self) -> Parsed<Attribute> {
        let (name, mut value) = (self.name()?, None);
        if self.eat("=")? {
            if self.kind != Kind::Text {
                return Err(self.expected("a string"));
            }
            value = Some(self.advance()?.trim_matches('"').to_owned());
        }
        Ok(Attribute { name, value })
    }

    fn trigger(&mut self) -> Parsed<Trigger> {
        if self.advance()? == "initial" {
            return Ok(Trigger::Start);
        }
        self.expect("@")?;
        let bracketed = self.eat("(")?;
        let mut edges = Vec::new();
        while let Some(edge) = Edge::spelled(self.text) {
            self.advance()?;
            edges.push((edge, self.name()?));
            self.eat("or")?;
        }
        let trigger = if edges.is_empty() {
            self.expect("*")?;
            Trigger::Change { bracketed }
        } else {
            Trigger::Edges(edges)
        };
        if bracketed {
            self.expect(")")?;
        }
        Ok(trigger)
    }

    fn function(&mut self) -> Parsed<Function> {
        let keyword = self.advance()?;
        let (range, name) = (self.range()?, self.name()?);
        let mut inputs = Vec::new();
        if self.eat("(")? {
            inputs = self.list(|tokens| {
                tokens.expect("input")?;
                Ok(Declaration {
                    attributes: Vec::new(),
                    storage: Storage::Input,
                    range: tokens.range()?,
                    names: vec![tokens.declared()?],
                })
            })?;
            self.expect(")")?;
        }
        self.expect(";")?;
        let no_declaration = |tokens: &Self| Storage::spelled(tokens.text).is_none();
        let locals = self.lines(no_declaration, Self::declaration)?;
        let body = self.block()?;
        self.expect(&format!("end{keyword}"))?;
        Ok(Function {
            name,
            is_task: keyword == "task",
            range,
            inputs,
            locals,
            body,
        })
    }

    fn generate(&mut self) -> Parsed<Generate> {
        self.advance()?;
        let count = self.count()?;
        self.expect("begin :")?;
        let label = self.name()?;
        let items = self.lines(|tokens| tokens.text == "end", Self::item)?;
        self.expect("end endgenerate")?;
        Ok(Generate {
            count,
            label,
            items,
        })
    }

    fn instance(&mut self) -> Parsed<Instance> {
        let (module, label) = (self.name()?, self.name()?);
        self.expect("(")?;
        let one_line = !self.starts_line();
        let link = |tokens: &mut Self| {
            tokens.expect(".")?;
            let port = tokens.name()?;
            tokens.expect("(")?;
            let signal = (tokens.text != ")").then(|| tokens.expression());
            let signal = signal.transpose()?;
            tokens.expect(")")?;
            if tokens.text != ")" {
                tokens.expect(",")?;
            }
            Ok(Link { port, signal })
        };
        let links = self.lines(|tokens| tokens.text == ")", link)?;
        self.expect(") ;")?;
        Ok(Instance {
            module,
            label,
            links,
            one_line,
        })
    }
}
