//! Words that take turns, one each clock (C-slow retiming).
//!
//! A register of data becomes a ring with a place for each word, and a memory gets a word's number
//! as the low bits of its address. The control moves once for a whole row of turns.

use std::collections::HashSet;

use super::dependence::data_signals;
use super::{is_memory, parsed, sieve, signals};
use crate::format::manifest::{Direction, Port};
use crate::rtl::tree::{
    Block, Expr, Form, Item, Line, Link, Select, Statement, Term, Trigger, nodes, nodes_mut,
};
use crate::rtl::{Module, spell};

/// Adds the inputs `advance` and, for several words, `advance_row` and (where a memory needs it)
/// `word_slot`. With one word this only puts an enable on every register.
pub fn take_turns(modules: &mut [Module], data_ports: &[&str], words: usize) {
    let data = data_signals(modules, data_ports);
    for (module, data) in modules.iter_mut().zip(data) {
        let is_stored = |name: &String| is_memory(module, name);
        let turns = Turns {
            words,
            memories: data
                .iter()
                .filter(|name| is_stored(name))
                .cloned()
                .collect(),
            signals: signals(module),
            data,
        };
        let body = std::mem::take(&mut module.body);
        module.body = body.into_iter().flat_map(|line| turns.line(line)).collect();
        turns.deepen_memories(module);
    }
    let port = |(name, bits, meaning): (&str, usize, &str)| Port {
        name: name.to_owned(),
        direction: Direction::Input,
        bits,
        meaning: meaning.to_owned(),
    };
    let ports = [
        ("advance", 1, "the data moves on at this edge"),
        (
            "advance_row",
            1,
            "so does the control: every word has had its turn",
        ),
        (
            "word_slot",
            spell::bits_for(words - 1),
            "the word whose turn it is",
        ),
    ];
    ports
        .map(port)
        .iter()
        .for_each(|port| lead_down(modules, port));
}

/// Gives `port` to each module that uses it, and to those above them.
fn lead_down(modules: &mut [Module], port: &Port) {
    let lacks = |module: &Module| {
        !module.ports.contains(port) && module.uses().contains(port.name.as_str())
    };
    while let Some(number) = modules.iter().position(lacks) {
        modules[number].ports.push(port.clone());
        let name = modules[number].name.clone();
        for item in modules
            .iter_mut()
            .flat_map(|module| nodes_mut(&mut module.body))
        {
            item.rewrite_items(&mut |item| {
                if let Item::Instance(instance) = item
                    && instance.module == name
                {
                    let (port, signal) = (port.name.clone(), Some(signal(&port.name)));
                    instance.links.push(Line::new(Link { port, signal }));
                }
            });
        }
    }
}

fn signal(name: &str) -> Expr {
    Term::Signal(name.to_owned(), Vec::new()).into()
}

fn begin_end(lines: Vec<Line<Statement>>) -> Block {
    Block {
        lines,
        form: Form::BeginEnd(None),
    }
}

/// A clocked block as what `rst` does, if anything, and what happens otherwise.
fn without_reset(body: Block) -> (Option<Block>, Vec<Line<Statement>>) {
    let Some(Statement::If {
        branches,
        otherwise,
    }) = nodes(&body.lines).next().cloned()
    else {
        return (None, body.lines);
    };
    match (&branches[..], otherwise) {
        ([(condition, _), ..], _) if condition.term != signal("rst").term => (None, body.lines),
        ([(_, reset)], otherwise) => (
            Some(reset.clone()),
            otherwise.map_or(Vec::new(), |rest| rest.lines),
        ),
        (_, otherwise) => {
            let rest = Statement::If {
                branches: branches[1..].to_vec(),
                otherwise,
            };
            (Some(branches[0].1.clone()), vec![Line::new(rest)])
        }
    }
}

fn enabled(
    trigger: &Trigger,
    reset: Option<Block>,
    enable: &str,
    lines: Vec<Line<Statement>>,
) -> Line<Item> {
    let reset = reset.map(|reset| (signal("rst"), begin_end(reset.lines)));
    let branches = reset
        .into_iter()
        .chain([(signal(enable), begin_end(lines))])
        .collect();
    let body = begin_end(vec![Line::new(Statement::If {
        branches,
        otherwise: None,
    })]);
    Line::new(Item::Process {
        trigger: trigger.clone(),
        body,
    })
}

/// What the pass knows of one module.
struct Turns {
    words: usize,
    data: HashSet<String>,
    memories: HashSet<String>,
    signals: Vec<(String, usize)>,
}

impl Turns {
    fn line(&self, line: Line<Item>) -> Vec<Line<Item>> {
        let Some(Item::Process {
            trigger: trigger @ Trigger::Edges(_),
            body,
        }) = line.node()
        else {
            return vec![line];
        };
        if self.words == 1 {
            let (reset, rest) = without_reset(body.clone());
            return vec![enabled(trigger, reset, "advance", rest)];
        }
        let mut lines = Vec::new();
        let control = sieve::block(body, &|name| !self.data.contains(name));
        if !sieve::is_empty(&control) {
            let (reset, rest) = without_reset(control);
            lines.extend([enabled(trigger, reset, "advance_row", rest), Line::Blank]);
        }
        let data = sieve::block(body, &|name| self.data.contains(name));
        if !sieve::is_empty(&data) {
            lines.extend(self.rings(trigger, data));
        }
        lines
    }

    /// The places of a ring: the word whose turn it is, those that wait, and the one that has just
    /// had its turn.
    fn ring(&self, register: &str) -> Vec<Expr> {
        let waiting = (self.words > 2).then(|| format!("{register}_ring"));
        let places = [
            Some(register.to_owned()),
            waiting,
            Some(format!("{register}_tail")),
        ];
        places.iter().flatten().map(|place| signal(place)).collect()
    }

    /// The block turns the ring of each of its registers, and assigns to the newest place.
    fn rings(&self, trigger: &Trigger, body: Block) -> Vec<Line<Item>> {
        let assigned = body.assigned();
        let is_register = |(name, _): &&(String, usize)| {
            assigned.contains(&name.as_str()) && !self.memories.contains(name)
        };
        let registers: Vec<_> = self.signals.iter().filter(is_register).collect();
        let (mut declared, mut statements) = (String::new(), Vec::new());
        for (name, bits) in &registers {
            if self.words > 2 {
                declared += &format!(
                    "reg {}{name}_ring;\n",
                    spell::range((self.words - 2) * bits)
                );
            }
            // A register of one bit may have been declared as a vector, and be indexed.
            let range = if self.is_indexed(&body, name) {
                format!("[{}:0] ", bits - 1)
            } else {
                spell::range(bits)
            };
            declared += &format!("reg {range}{name}_tail;\n");
            let mut turned = self.ring(name);
            turned.rotate_left(1);
            let [target, value] =
                [self.ring(name), turned].map(|places| Term::Concat(places).into());
            statements.push(Line::new(Statement::Assign {
                target,
                value,
                blocking: false,
            }));
        }
        let (mut reset, rest) = without_reset(body);
        reset.iter_mut().for_each(|reset| self.reset_rings(reset));
        let mut rest = begin_end(rest);
        rest.rewrite_statements(&mut |statement| {
            if let Statement::Assign { target, .. } = statement {
                self.to_tailest(target);
            }
        });
        statements.extend(rest.lines);
        let mut lines = parsed(&declared);
        lines.extend([Line::Blank, enabled(trigger, reset, "advance", statements)]);
        lines
    }

    fn is_indexed(&self, body: &Block, register: &str) -> bool {
        let mut found = false;
        body.each_expression(&mut |expr| {
            found |= matches!(&expr.term, Term::Signal(name, selects) if name == register && !selects.is_empty());
        });
        found
    }

    fn to_tailest(&self, target: &mut Expr) {
        match &mut target.term {
            Term::Signal(name, _) if !self.memories.contains(name) => *name += "_tail",
            Term::Concat(parts) => parts.iter_mut().for_each(|part| self.to_tailest(part)),
            _ => {}
        }
    }

    fn reset_rings(&self, reset: &mut Block) {
        reset.rewrite_statements(&mut |statement| {
            if let Statement::Assign { target, value, .. } = statement {
                let count = Term::Number(self.words as i64).into();
                *target = Term::Concat(self.ring(target.targets()[0].0)).into();
                *value = Term::Repeat(Box::new([count, value.clone()])).into();
            }
        });
    }

    fn deepen_memories(&self, module: &mut Module) {
        if self.words == 1 {
            return;
        }
        for item in nodes_mut(&mut module.body) {
            item.rewrite_expressions(&mut |expr| {
                if let Term::Signal(name, selects) = &mut expr.term
                    && let (true, [Select::Index(address), ..]) =
                        (self.memories.contains(name), &mut selects[..])
                {
                    *address = Term::Concat(vec![address.clone(), signal("word_slot")]).into();
                }
            });
            let Item::Declare(declaration) = item else {
                continue;
            };
            for declared in &mut declaration.names {
                if let (true, Some(words)) =
                    (self.memories.contains(&declared.name), &mut declared.words)
                    && let Term::Number(last) = &mut words.right.term
                {
                    *last = ((*last + 1) << spell::bits_for(self.words - 1)) - 1;
                }
            }
        }
    }
}
