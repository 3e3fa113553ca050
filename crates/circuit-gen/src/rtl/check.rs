//! Holds a module to its declarations: names, widths, drivers and the ports of instances.

use std::collections::HashMap;

use super::fault::Fault;
use super::scope::{Checked, Meaning, Scope, Type};
use super::tree::{
    Block, Count, Declaration, Expr, Instance, Item, Statement, Storage, Term, Trigger, nodes,
};
use super::{Module, print};
use crate::format::error::Result;
use crate::format::manifest::Direction;

/// Checks `modules`, whose instances are of each other or of modules among `others`.
pub fn check<'a>(
    modules: impl IntoIterator<Item = &'a Module>,
    others: impl IntoIterator<Item = &'a Module>,
) -> Result<()> {
    let mut library: Vec<&Module> = modules.into_iter().collect();
    let count = library.len();
    library.extend(others);
    (library[..count].iter()).try_for_each(|module| check_one(module, &library))
}

fn check_one(module: &Module, library: &[&Module]) -> Result<()> {
    let mut checker = Checker {
        scope: Scope::default(),
        library,
        owners: HashMap::new(),
        driver: 0,
        within: Within::Module,
    };
    let outcome = module
        .unreadable
        .clone()
        .map_or(Ok(()), Err)
        .and_then(|()| {
            for port in &module.ports {
                (checker.scope.add_port(port)).map_err(|cause| Fault::new(cause, &port.name))?;
            }
            nodes(&module.body).try_for_each(|item| checker.item(item))
        });
    outcome.map_err(|fault| fault.in_module(&module.name))
}

struct Checker<'a> {
    scope: Scope<'a>,
    library: &'a [&'a Module],
    /// For each bit of a signal, the driver that has it, or 0.
    owners: HashMap<&'a str, Vec<u32>>,
    /// Counts the assignments, blocks and output ports of instances.
    driver: u32,
    within: Within,
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Module,
    Clocked,
    Combinational,
    Function,
    Initial,
}

/// VHDL assigns the parts of a concatenation one after the other.
fn reads_its_parts(target: &Expr, value: &Expr) -> bool {
    let (parts, mut found) = (target.targets(), false);
    if parts.len() > 1 {
        value.each_expression(&mut |expr| {
            if let Term::Signal(name, _) = &expr.term {
                found |= parts.iter().any(|(part, _)| part == name);
            }
        });
    }
    found
}

impl<'a> Checker<'a> {
    fn item(&mut self, item: &'a Item) -> std::result::Result<(), Fault> {
        self.driver += 1;
        self.within = Within::Module;
        let head = self.item_head(item);
        head.map_err(|cause| Fault::new(cause, &print::item(item)))?;
        match item {
            Item::Process { body, .. } => self.block(body),
            Item::Function(function) => self.block(&function.body).map(|()| self.scope.leave()),
            Item::Generate(generate) => nodes(&generate.items).try_for_each(|item| self.item(item)),
            _ => Ok(()),
        }
    }

    fn item_head(&mut self, item: &'a Item) -> Checked<()> {
        match item {
            Item::Declare(declaration) => self.declaration(declaration),
            Item::Assign { target, value } => self.assignment(target, value),
            Item::Instance(instance) => self.instance(instance),
            Item::Process { trigger, body } => {
                self.within = match trigger {
                    Trigger::Change { .. } => Within::Combinational,
                    Trigger::Start => Within::Initial,
                    Trigger::Edges(edges) => {
                        for (_, name) in edges {
                            self.scope.signal(name)?;
                        }
                        let is_if = |each: &Statement| matches!(each, Statement::If { .. });
                        if edges.len() > 1 && !nodes(&body.lines).map(is_if).eq([true]) {
                            return Err("a block with an asynchronous reset is one `if`".into());
                        }
                        Within::Clocked
                    }
                };
                Ok(())
            }
            Item::Function(function) => {
                self.within = Within::Function;
                self.scope.enter(function)
            }
            Item::Generate(generate) => {
                self.scope.add(&generate.label, Meaning::Label)?;
                self.count(&generate.count)
            }
        }
    }

    fn declaration(&mut self, declaration: &'a Declaration) -> Checked<()> {
        self.scope.declare(declaration)?;
        for declared in &declaration.names {
            if let Some(value) = &declared.value {
                let of = self.scope.signal(&declared.name)?.of;
                self.scope.fits(value, of)?;
                if let (Storage::Wire, Type::Bits(bits)) = (declaration.storage, of) {
                    self.owners.insert(&declared.name, vec![self.driver; bits]);
                }
            }
        }
        Ok(())
    }

    fn assignment(&mut self, target: &'a Expr, value: &Expr) -> Checked<()> {
        self.scope.fits(value, self.scope.type_of(target)?)?;
        self.drive(target)
    }

    fn drive(&mut self, target: &'a Expr) -> Checked<()> {
        let (name, selects) = match &target.term {
            Term::Signal(name, selects) => (name, selects),
            Term::Concat(parts) => return parts.iter().try_for_each(|part| self.drive(part)),
            _ => return Err("only signals can be driven".into()),
        };
        let place = self.scope.place(name, selects)?;
        let allowed = match (self.within, place.signal.direction, place.signal.storage) {
            (Within::Function, _, storage) => {
                self.scope.is_local(name) && storage != Storage::Input
            }
            (_, Some(direction), _) => direction == Direction::Output,
            (Within::Module, _, storage) => storage == Storage::Wire,
            (_, _, storage) => matches!(storage, Storage::Reg | Storage::Integer),
        };
        if !allowed {
            return Err(format!("`{name}` cannot be assigned here"));
        }
        if self.within != Within::Function {
            let (all, bits) = match (place.signal.of, place.of) {
                (Type::Bits(all), Type::Bits(bits)) => (all, bits),
                _ => (1, 1),
            };
            let owners = self.owners.entry(name).or_insert_with(|| vec![0; all]);
            // A varying select of a wire is one turn of a loop, and its bits are not known.
            let owned = match place.offset {
                Some(offset) => offset..offset + bits,
                None if self.within != Within::Module => 0..all,
                None => 0..0,
            };
            for owner in &mut owners[owned] {
                if ![0, self.driver].contains(&std::mem::replace(owner, self.driver)) {
                    return Err(format!("`{name}` is driven twice"));
                }
            }
        }
        Ok(())
    }

    fn instance(&mut self, instance: &'a Instance) -> Checked<()> {
        self.scope.add(&instance.label, Meaning::Label)?;
        let mut library = self.library.iter();
        let Some(module) = library.find(|module| module.name == instance.module) else {
            return Err(format!("there is no module `{}`", instance.module));
        };
        let mut open: Vec<_> = module.ports.iter().collect();
        for link in nodes(&instance.links) {
            let Some(index) = open.iter().position(|port| port.name == link.port) else {
                return Err(format!("`{}` is no port, or is connected twice", link.port));
            };
            let port = open.remove(index);
            self.driver += 1;
            let linked = match (&link.signal, port.direction) {
                (None, Direction::Output) => Ok(()),
                (None, Direction::Input) => Err("an input is left open".into()),
                (Some(signal), direction) => {
                    let fitted = self.scope.fits(signal, Type::Bits(port.bits));
                    fitted.and_then(|()| match direction {
                        Direction::Output => self.drive(signal),
                        Direction::Input => Ok(()),
                    })
                }
            };
            linked.map_err(|cause| format!("port `{}`: {cause}", port.name))?;
        }
        match open.first() {
            Some(port) => Err(format!("the port `{}` is not connected", port.name)),
            None => Ok(()),
        }
    }

    fn count(&self, count: &Count) -> Checked<()> {
        if self.scope.signal(&count.variable)?.of != Type::Integer {
            return Err(format!("`{}` is not an integer", count.variable));
        }
        self.scope.fits(&count.from, Type::Integer)?;
        self.scope.fits(&count.below, Type::Integer)
    }

    fn block(&mut self, block: &'a Block) -> std::result::Result<(), Fault> {
        let mut outcome = Ok(());
        block.each_statement(&mut |statement| {
            if outcome.is_ok() {
                let head = self.statement_head(statement);
                outcome = head.map_err(|cause| Fault::new(cause, &print::statement(statement)));
            }
        });
        outcome
    }

    fn statement_head(&mut self, statement: &'a Statement) -> Checked<()> {
        match statement {
            Statement::Assign {
                target,
                value,
                blocking,
            } => match (self.within, blocking) {
                (Within::Clocked, true) => Err("a clocked block assigns with `<=`".into()),
                (Within::Combinational | Within::Function, false) => {
                    Err("only a clocked block assigns with `<=`".into())
                }
                (_, true) if reads_its_parts(target, value) => {
                    Err("`=` to a concatenation cannot read one of its parts".into())
                }
                _ => self.assignment(target, value),
            },
            Statement::If { branches, .. } => (branches.iter())
                .try_for_each(|(condition, _)| self.scope.fits(condition, Type::Bits(1))),
            Statement::Case { subject, arms, .. } => {
                let of = self.scope.type_of(subject)?;
                let mut labels = nodes(arms).flat_map(|arm| &arm.labels);
                labels.try_for_each(|label| self.scope.fits(label, of))
            }
            Statement::For(count, _) => self.count(count),
            Statement::Call(name, arguments) => match name.as_str() {
                "$display" | "$fatal" | "$finish" => (arguments.iter())
                    .try_for_each(|argument| self.scope.type_of(argument).map(drop)),
                _ => self.scope.arguments(name, arguments).map(drop),
            },
            Statement::Delay(..) | Statement::Forever(_) => Ok(()),
        }
    }
}
