//! The ports of an entity, and the port maps of instances.

use std::collections::HashMap;

use super::declaration::bare_subtype;
use super::phrase::{Phrase, word};
use super::{CHECKED, Printer, names};
use crate::format::manifest::{Direction, Port};
use crate::rtl::Module;
use crate::rtl::page::INDENT;
use crate::rtl::scope::Type;
use crate::rtl::spell::LINE_LIMIT;
use crate::rtl::tree::{Expr, Instance, Item, Line, Link, Storage, Term, nodes};

impl<'a> Printer<'a> {
    pub(super) fn entity(&mut self, module: &'a Module) {
        let ports = &module.ports;
        if ports.is_empty() {
            return;
        }
        let widest = ports
            .iter()
            .map(|port| self.names.of(&port.name).len())
            .max();
        let line = |(index, port): (usize, &Port)| {
            let mode = match port.direction {
                Direction::Input => "in ",
                Direction::Output => "out",
            };
            let (name, of) = (
                self.names.of(&port.name),
                bare_subtype(Type::Bits(port.bits)),
            );
            let end = if index + 1 < ports.len() { ";" } else { "" };
            format!("{name:0$} : {mode} {of}{end}", widest.unwrap_or(0))
        };
        let lines: Vec<String> = ports.iter().enumerate().map(line).collect();
        let column = lines.iter().map(String::len).max().unwrap_or(0);
        let room = LINE_LIMIT.saturating_sub(2 * INDENT + column + "  -- ".len());
        let beside = ports.iter().all(|port| port.meaning.len() <= room);
        self.page.line("port (");
        self.indented(|printer| {
            for (port, line) in ports.iter().zip(lines) {
                printer.scope.add_port(port).expect(CHECKED);
                if beside {
                    printer
                        .page
                        .line(&format!("{line:column$}  -- {}", port.meaning));
                } else {
                    printer.page.comment(&port.meaning);
                    printer.page.line(&line);
                }
            }
        });
        self.page.line(");");
        self.page.blank();
        for (port, attribute) in &module.port_attributes {
            self.attribute(attribute, &self.names.of(port));
        }
    }

    fn linked(&self, instance: &Instance, link: &Link) -> &'a Port {
        let module = self
            .library
            .iter()
            .find(|module| module.name == instance.module);
        let mut ports = module.expect(CHECKED).ports.iter();
        ports.find(|port| port.name == link.port).expect(CHECKED)
    }

    /// VHDL-93 cannot read an output port, so each that is read gets a signal to stand in for it.
    pub(super) fn shadow_outputs(&mut self, module: &'a Module) {
        let outputs = module
            .ports
            .iter()
            .filter(|port| port.direction == Direction::Output);
        // Every mention counts up, and every one that writes counts down again.
        let mut reads: HashMap<&str, isize> =
            outputs.clone().map(|port| (&*port.name, 0)).collect();
        let mut count = |name: &str, step| reads.get_mut(name).map_or((), |reads| *reads += step);
        for item in nodes(&module.body).filter(|item| !matches!(item, Item::Function(_))) {
            item.each_expression(&mut |expr| {
                if let Term::Signal(name, _) = &expr.term {
                    count(name, 1);
                }
            });
            item.each_item(&mut |item| {
                let names = |target: &'a Expr| target.targets().into_iter().map(|(name, _)| name);
                let written: Vec<&str> = match item {
                    Item::Assign { target, .. } => names(target).collect(),
                    Item::Process { body, .. } => body.assigned(),
                    Item::Instance(instance) => nodes(&instance.links)
                        .filter(|link| self.linked(instance, link).direction == Direction::Output)
                        .flat_map(|link| link.signal.iter().flat_map(names))
                        .collect(),
                    _ => Vec::new(),
                };
                written.into_iter().for_each(|name| count(name, -1));
            });
        }
        for (index, port) in outputs.filter(|port| reads[&*port.name] > 0).enumerate() {
            if index == 0 {
                self.declarations
                    .comment("Copies of the outputs that are also read here.");
            }
            let copy = self.signal_for(&format!("{}_int", port.name), port.bits);
            self.page.new_line();
            self.give(word(self.names.of(&port.name)), " <=", word(&copy));
            self.stand_ins.insert(&port.name, copy);
        }
        self.page.blank();
        self.declarations.blank();
    }

    /// Declares a new signal, and gives its name.
    fn signal_for(&mut self, wish: &str, bits: usize) -> String {
        let (name, of) = (self.names.fresh(wish), bare_subtype(Type::Bits(bits)));
        self.declaratively(|printer| printer.page.line(&format!("signal {name} : {of};")));
        name
    }

    /// VHDL-93 connects only signals and constants, so an expression gets a signal of its own.
    fn actual(&mut self, instance: &Instance, link: &Link) -> Phrase {
        let (port, Some(signal)) = (self.linked(instance, link), &link.signal) else {
            return word("open");
        };
        let mut varies = false;
        if let Term::Signal(_, selects) = &signal.term {
            signal.each_expression(&mut |inner| {
                if let (Term::Signal(name, _), false) = (&inner.term, std::ptr::eq(inner, signal)) {
                    let storage = self.scope.signal(name).expect(CHECKED).storage;
                    varies |= !selects.is_empty()
                        && !matches!(storage, Storage::Genvar | Storage::Localparam);
                }
            });
        }
        if !varies
            && matches!(
                signal.term,
                Term::Signal(..) | Term::Literal(_) | Term::Number(_)
            )
        {
            return self.whole(signal, Type::Bits(port.bits));
        }
        let name = self.signal_for(&format!("{}_{}_link", instance.label, port.name), port.bits);
        self.scope.add_wire(name.clone(), port.bits);
        let link = Term::Signal(name.clone(), Vec::new()).into();
        match port.direction {
            Direction::Input => self.assignment(&link, signal, false),
            Direction::Output => self.assignment(signal, &link, false),
        }
        self.page.new_line();
        word(name)
    }

    pub(super) fn instance(&mut self, instance: &Instance) {
        let links = nodes(&instance.links);
        let actuals: Vec<Phrase> = links.map(|link| self.actual(instance, link)).collect();
        self.port_map(
            &self.names.of(&instance.label),
            &instance.module,
            &instance.links,
            actuals,
        );
    }

    pub(super) fn port_map(
        &mut self,
        label: &str,
        entity: &str,
        links: &[Line<Link>],
        actuals: Vec<Phrase>,
    ) {
        let widest = nodes(links).map(|link| names::port(&link.port).len()).max();
        let mut actuals = actuals.iter().peekable();
        self.page.put(&format!("{label} : entity work.{entity}"));
        self.indented(|printer| {
            printer.page.line("port map (");
            printer.indented(|printer| {
                printer.lines(links, |printer, link| {
                    let formal = names::port(&link.port);
                    printer
                        .page
                        .line(&format!("{formal:0$} => ", widest.unwrap_or(0)));
                    actuals.next().expect(CHECKED).print(&mut printer.page);
                    printer
                        .page
                        .put(if actuals.peek().is_some() { "," } else { "" });
                });
            });
            printer.page.line(");");
        });
    }
}
