//! One module, which becomes one file.

use std::collections::HashSet;

use askama::Template;

use super::fault::Fault;
use super::tree::{Attribute, Item, Line, Term, Trigger, nodes, nodes_mut};
use super::{page, parse, print, spell};
use crate::format::manifest::Port;

/// Stands above the command line in every header.
pub const GENERATED: &str =
    "This file is generated. If you edit it, regenerating keeps your version as FILE.orig.";

#[derive(Clone, Debug)]
pub struct Module {
    pub name: String,
    /// Follows the name on the first line of the file.
    pub summary: String,
    /// Labelled header lines, such as `("timing", "1 bit a clock")`. Long ones are wrapped.
    pub notes: Vec<(&'static str, String)>,
    /// Header lines that are printed as they are, below the notes.
    pub drawing: Vec<String>,
    /// Ports of one bit are scalars. An output that an `always` block assigns is declared `reg`.
    pub ports: Vec<Port>,
    /// Attributes, each with the name of its port.
    pub port_attributes: Vec<(String, Attribute)>,
    pub body: Vec<Line<Item>>,
    /// The unit and precision of its `timescale` directive, if it has one.
    pub timescale: Option<String>,
    /// Why a template's text could not be read. [`super::check`] reports it.
    pub unreadable: Option<Fault>,
}

impl Module {
    pub fn new(
        name: impl Into<String>,
        summary: impl Into<String>,
        ports: Vec<Port>,
        body: &impl Template,
    ) -> Self {
        let mut module = Self {
            name: name.into(),
            summary: summary.into(),
            notes: Vec::new(),
            drawing: Vec::new(),
            ports,
            port_attributes: Vec::new(),
            body: Vec::new(),
            timescale: None,
            unreadable: None,
        };
        module.prepend(&spell::render(body));
        module
    }

    /// Puts `verilog` at the top of the body, with a blank line below it.
    pub fn prepend(&mut self, verilog: &str) {
        match parse::items(verilog) {
            Ok(mut lines) => {
                lines.push(Line::Blank);
                lines.append(&mut self.body);
                self.body = lines;
            }
            Err(fault) => self.unreadable = Some(fault),
        }
    }

    pub fn note(mut self, label: &'static str, text: impl Into<String>) -> Self {
        self.notes.push((label, text.into()));
        self
    }

    /// An instance of this module with each port on the signal that `signal` names for it.
    pub fn instance(&self, label: &str, signal: impl Fn(&str) -> String) -> String {
        let widest = self
            .ports
            .iter()
            .map(|port| port.name.len())
            .max()
            .unwrap_or(0);
        let links: Vec<String> = self
            .ports
            .iter()
            .map(|port| format!("    .{:widest$} ({})", port.name, signal(&port.name)))
            .collect();
        format!("{} {label} (\n{}\n);", self.name, links.join(",\n"))
    }

    /// The whole Verilog file. `command` is the command line that writes it again.
    pub fn source(&self, command: &str) -> String {
        print::file(self, command)
    }

    /// The lines of the comment at the top of the file.
    pub(super) fn header(&self, command: &str) -> Vec<String> {
        let wrapped = |first: &str, rest: &str, text: &str| -> Vec<String> {
            let options = page::wrapping(spell::LINE_LIMIT - 3, first, rest);
            textwrap::wrap(text, options)
                .into_iter()
                .map(String::from)
                .collect()
        };
        let mut lines = wrapped("", "", &format!("{}: {}", self.name, self.summary));
        if !self.notes.is_empty() {
            lines.push(String::new());
        }
        for (label, text) in &self.notes {
            lines.extend(wrapped(&format!("  {label:8} "), &" ".repeat(11), text));
        }
        if !self.drawing.is_empty() {
            lines.push(String::new());
            lines.extend(self.drawing.iter().map(|line| format!("  {line}")));
        }
        lines.extend([
            String::new(),
            GENERATED.to_owned(),
            format!("Regenerate: {command}"),
        ]);
        lines
    }

    pub(super) fn attributes_of(&self, port: &str) -> impl Iterator<Item = &Attribute> {
        let all = self.port_attributes.iter();
        all.filter_map(move |(name, attribute)| (name == port).then_some(attribute))
    }

    /// The signals that `always` and `initial` blocks assign.
    pub fn registers(&self) -> HashSet<&str> {
        let mut names = HashSet::new();
        for item in nodes(&self.body) {
            item.each_item(&mut |item| {
                if let Item::Process { body, .. } = item {
                    names.extend(body.assigned());
                }
            });
        }
        names
    }

    /// The signals that the body reads or writes, clocks included, and the functions that it calls.
    pub fn uses(&self) -> HashSet<&str> {
        let mut names = HashSet::new();
        for item in nodes(&self.body) {
            item.each_expression(&mut |expr| {
                if let Term::Signal(name, _) | Term::Call(name, _) = &expr.term {
                    names.insert(name.as_str());
                }
            });
            item.each_item(&mut |item| {
                if let Item::Process {
                    trigger: Trigger::Edges(edges),
                    ..
                } = item
                {
                    names.extend(edges.iter().map(|(_, name)| name.as_str()));
                }
            });
        }
        names
    }

    /// Renames a port or a signal of this module. The ports of its instances keep their names.
    pub fn rename(&mut self, from: &str, to: &str) {
        let rename = |name: &mut String| {
            if name == from {
                to.clone_into(name);
            }
        };
        (self.ports.iter_mut()).for_each(|port| rename(&mut port.name));
        (self.port_attributes.iter_mut()).for_each(|(port, _)| rename(port));
        for item in nodes_mut(&mut self.body) {
            item.rewrite_expressions(&mut |expr| {
                if let Term::Signal(name, _) = &mut expr.term {
                    rename(name);
                }
            });
            item.rewrite_items(&mut |item| match item {
                Item::Declare(declaration) => {
                    (declaration.names.iter_mut()).for_each(|each| rename(&mut each.name));
                }
                Item::Process {
                    trigger: Trigger::Edges(edges),
                    ..
                } => {
                    edges.iter_mut().for_each(|(_, name)| rename(name));
                }
                _ => {}
            });
        }
    }
}
