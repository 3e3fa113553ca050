//! Which signals depend on the data.

use std::collections::{HashMap, HashSet};

use crate::format::manifest::Direction;
use crate::rtl::Module;
use crate::rtl::tree::{Block, Expr, Instance, Item, Link, Statement, Term, nodes};

/// A module's number, and a signal of it.
type Signal<'a> = (usize, &'a str);

/// For each signal, those that it helps to decide.
#[derive(Default)]
struct Flow<'a>(HashMap<Signal<'a>, Vec<Signal<'a>>>);

/// For each module, the signals that depend on these ports of the first.
pub fn data_signals(modules: &[Module], ports: &[&str]) -> Vec<HashSet<String>> {
    let mut flow = Flow::default();
    for (number, module) in modules.iter().enumerate() {
        for item in nodes(&module.body) {
            item.each_item(&mut |item| flow.item(modules, number, item));
        }
    }
    let mut data = vec![HashSet::new(); modules.len()];
    let mut open: Vec<Signal> = ports.iter().map(|&port| (0, port)).collect();
    while let Some(signal) = open.pop() {
        if data[signal.0].insert(signal.1.to_owned()) {
            open.extend(flow.0.get(&signal).into_iter().flatten());
        }
    }
    data
}

/// The signals that an expression names.
pub fn named(expr: &Expr) -> Vec<&str> {
    let mut names = Vec::new();
    expr.each_expression(&mut |part| {
        if let Term::Signal(name, _) = &part.term {
            names.push(name.as_str());
        }
    });
    names
}

/// The number of an instance's module, and each link with its signal and the direction of its port.
pub fn links<'a>(
    modules: &[Module],
    instance: &'a Instance,
) -> (usize, Vec<(&'a str, &'a Expr, Direction)>) {
    let inner = modules
        .iter()
        .position(|module| module.name == instance.module);
    let inner = inner.expect("a circuit holds the modules that it instantiates");
    let link = |link: &'a Link| {
        let port = modules[inner]
            .ports
            .iter()
            .find(|port| port.name == link.port)?;
        Some((link.port.as_str(), link.signal.as_ref()?, port.direction))
    };
    (inner, nodes(&instance.links).filter_map(link).collect())
}

impl<'a> Flow<'a> {
    fn add(&mut self, from: Signal<'a>, to: Signal<'a>) {
        self.0.entry(from).or_default().push(to);
    }

    /// Targets that are assigned together stay together, so each also counts as a source.
    fn assign(&mut self, module: usize, target: &'a Expr, value: &'a Expr, conditions: &[&'a str]) {
        for source in [&named(target), &named(value), conditions].concat() {
            for (name, _) in target.targets() {
                self.add((module, source), (module, name));
            }
        }
    }

    fn item(&mut self, modules: &[Module], module: usize, item: &'a Item) {
        match item {
            Item::Declare(declaration) => {
                for declared in &declaration.names {
                    for source in declared.value.iter().flat_map(named) {
                        self.add((module, source), (module, &declared.name));
                    }
                }
            }
            Item::Assign { target, value } => self.assign(module, target, value, &[]),
            Item::Process { body, .. } => self.block(module, body, &[]),
            Item::Instance(instance) => {
                let (inner, links) = links(modules, instance);
                for (port, signal, direction) in links {
                    for name in named(signal) {
                        match direction {
                            Direction::Input => self.add((module, name), (inner, port)),
                            Direction::Output => self.add((inner, port), (module, name)),
                        }
                    }
                }
            }
            Item::Function(_) | Item::Generate(_) => {}
        }
    }

    fn block(&mut self, module: usize, block: &'a Block, conditions: &[&'a str]) {
        for statement in nodes(&block.lines) {
            let mut conditions = conditions.to_vec();
            match statement {
                Statement::Assign { target, value, .. } => {
                    self.assign(module, target, value, &conditions)
                }
                Statement::If {
                    branches,
                    otherwise,
                } => {
                    for (condition, body) in branches {
                        conditions.extend(named(condition));
                        self.block(module, body, &conditions);
                    }
                    otherwise
                        .iter()
                        .for_each(|body| self.block(module, body, &conditions));
                }
                Statement::Case { subject, arms, .. } => {
                    conditions.extend(named(subject));
                    conditions.extend(nodes(arms).flat_map(|arm| &arm.labels).flat_map(named));
                    nodes(arms).for_each(|arm| self.block(module, &arm.body, &conditions));
                }
                Statement::For(_, body) => self.block(module, body, &conditions),
                Statement::Call(..) | Statement::Delay(..) | Statement::Forever(_) => {}
            }
        }
    }
}
