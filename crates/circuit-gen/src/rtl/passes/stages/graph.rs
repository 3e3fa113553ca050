//! A module as the pieces between which a register may stand: its signals, and the bracketed parts
//! of their expressions.

use std::collections::HashMap;
use std::ops::Range;

use super::depth::{self, Depths, LEVEL, is_bitwise};
use crate::format::manifest::Direction;
use crate::rtl::Module;
use crate::rtl::scope::{Scope, Type};
use crate::rtl::tree::{self, Binary, Block, Expr, Item, Select, Statement, Term, Unary, nodes};

const CHECKED: &str = "the module has been checked";

pub enum Kind {
    Input,
    Output,
    Signal,
    /// A part of the expression of the signal that gives it its name.
    Part(Expr),
}

pub struct Node {
    pub name: String,
    pub kind: Kind,
    pub bits: usize,
    pub delay: u32,
    pub reads: Vec<Read>,
}

pub struct Read {
    pub node: usize,
    pub bits: Range<usize>,
    /// The gates that each bit drives.
    loads: usize,
}

/// The value of an assignment with a placeholder for each of its parts.
pub struct Split {
    pub value: Expr,
    pub parts: Range<usize>,
}

#[derive(Default)]
pub struct Graph {
    /// Each after those that it reads.
    pub nodes: Vec<Node>,
    named: HashMap<String, usize>,
    /// By line of the body.
    pub splits: HashMap<usize, Split>,
}

struct Builder<'a> {
    depths: Depths<'a>,
    graph: Graph,
}

/// The signals that an item declares or drives, which all belong to one stage.
pub fn subject(item: &Item) -> Option<&str> {
    match item {
        Item::Declare(declaration) => Some(&declaration.names[0].name),
        Item::Assign { target, .. } => Some(target.targets()[0].0),
        Item::Process { body, .. } => body.assigned().first().copied(),
        _ => None,
    }
}

/// The value of a continuous assignment.
fn value(item: &Item) -> Option<&Expr> {
    match item {
        Item::Declare(declaration) if declaration.storage == tree::Storage::Wire => {
            declaration.names[0].value.as_ref()
        }
        Item::Assign { value, .. } => Some(value),
        _ => None,
    }
}

/// Bits of a signal that is `all` bits wide.
pub fn select(name: &str, all: usize, bits: Range<usize>) -> Expr {
    let number = |bit: usize| Expr::from(Term::Number(bit as i64));
    let selects = match bits.len() {
        count if count == all => Vec::new(),
        1 => vec![Select::Index(number(bits.start))],
        _ => vec![Select::Slice(Box::new(tree::Range {
            left: number(bits.end - 1),
            right: number(bits.start),
        }))],
    };
    Term::Signal(name.to_owned(), selects).into()
}

impl Graph {
    pub fn of(module: &Module, lut_inputs: usize) -> Self {
        let mut scope = Scope::default();
        (module.ports.iter()).for_each(|port| scope.add_port(port).expect(CHECKED));
        let mut drivers: HashMap<&str, Vec<(usize, &Item)>> = HashMap::new();
        for (line, item) in module.body.iter().enumerate() {
            let Some(item) = item.node() else { continue };
            match item {
                Item::Declare(declaration) => scope.declare(declaration).expect(CHECKED),
                Item::Function(function) => {
                    scope.enter(function).expect(CHECKED);
                    scope.leave();
                }
                _ => {}
            }
            if value(item).is_some() || matches!(item, Item::Process { .. }) {
                let name = subject(item).expect("it drives a signal");
                drivers.entry(name).or_default().push((line, item));
            }
        }
        let mut drivers: Vec<_> = drivers.into_iter().collect();
        drivers.sort_by_key(|(_, items)| items[items.len() - 1].0);

        let mut builder = Builder {
            depths: Depths {
                scope: &scope,
                lut_inputs,
            },
            graph: Self::default(),
        };
        for port in (module.ports.iter()).filter(|port| port.direction == Direction::Input) {
            builder.signal(&port.name, &[]);
        }
        (drivers.iter()).for_each(|(name, items)| builder.signal(name, items));
        builder.graph.add_wiring_delays();
        builder.graph
    }

    /// The node of a signal, or of a placeholder.
    pub fn find(&self, name: &str) -> Option<usize> {
        name.parse().ok().or_else(|| self.named.get(name).copied())
    }

    /// The node and the bits that an expression names, unless it is anything but such a name.
    pub fn place(&self, expr: &Expr) -> Option<(usize, Range<usize>)> {
        let Term::Signal(name, selects) = &expr.term else {
            return None;
        };
        let node = self.find(name)?;
        let bit = |index: &Expr| match index.term {
            Term::Number(bit) => bit as usize,
            _ => unreachable!("only constants are indexed by anything but a number"),
        };
        let bits = match selects.first() {
            None => 0..self.nodes[node].bits,
            Some(Select::Index(index)) => bit(index)..bit(index) + 1,
            Some(Select::Slice(range)) => bit(&range.right)..bit(&range.left) + 1,
            Some(Select::Part { .. }) => unreachable!("slices have both their bounds"),
        };
        Some((node, bits))
    }

    /// A signal with several loads takes whole LUTs, and its readers wait for its long wire.
    fn add_wiring_delays(&mut self) {
        let mut loads: Vec<Vec<usize>> = self.nodes.iter().map(|node| vec![0; node.bits]).collect();
        for read in self.nodes.iter().flat_map(|node| &node.reads) {
            (loads[read.node][read.bits.clone()].iter_mut()).for_each(|sum| *sum += read.loads);
        }
        for (node, own) in self.nodes.iter_mut().zip(&loads) {
            if own.iter().any(|&count| count > 1) {
                node.delay = node.delay.next_multiple_of(LEVEL);
            }
            let read = (node.reads.iter()).flat_map(|read| &loads[read.node][read.bits.clone()]);
            if node.delay > 0 {
                node.delay += depth::of_loads(read.copied().max().unwrap_or(0));
            }
        }
    }
}

impl Builder<'_> {
    fn signal(&mut self, name: &str, drivers: &[(usize, &Item)]) {
        let signal = self.depths.scope.signal(name).expect(CHECKED);
        let kind = match signal.direction {
            Some(Direction::Input) => Kind::Input,
            Some(Direction::Output) => Kind::Output,
            None => Kind::Signal,
        };
        let (mut inputs, mut reads) = (0, Vec::new());
        for &(line, item) in drivers {
            if let Item::Process { body, .. } = item {
                inputs = self.block_inputs(body);
                body.each_expression(&mut |expr| self.note_read(expr, 1, &mut reads));
            } else if let Some(value) = value(item) {
                let first = self.graph.nodes.len();
                let mut value = value.clone();
                // An output stands in the last stage, but its logic need not.
                let logic = match kind {
                    Kind::Output => self.part(name, &mut value),
                    _ => self.split(name, &mut value),
                };
                inputs = inputs.max(logic);
                self.note_reads(&value, &mut reads);
                let parts = first..self.graph.nodes.len();
                self.graph.splits.insert(line, Split { value, parts });
            }
        }
        let Type::Bits(bits) = signal.of else {
            unreachable!("a wire has a width")
        };
        (self.graph.named).insert(name.to_owned(), self.graph.nodes.len());
        self.add(name, kind, bits, inputs, reads);
    }

    fn add(&mut self, name: &str, kind: Kind, bits: usize, inputs: usize, reads: Vec<Read>) {
        self.graph.nodes.push(Node {
            name: name.to_owned(),
            kind,
            bits,
            delay: self.depths.of_inputs(inputs),
            reads,
        });
    }

    fn block_inputs(&self, block: &Block) -> usize {
        let mut inputs = 1;
        block.each_statement(&mut |statement| match statement {
            Statement::Case { subject, arms, .. } => {
                let bits = self.depths.all_inputs(subject);
                inputs += self.depths.table_inputs(bits, nodes(arms).count()) - 1;
            }
            Statement::Assign { value, .. } => inputs += self.depths.inputs(value),
            _ => {}
        });
        inputs
    }

    fn note_read(&self, expr: &Expr, loads: usize, reads: &mut Vec<Read>) {
        let place = self.graph.place(expr);
        reads.extend(place.map(|(node, bits)| Read { node, bits, loads }));
    }

    fn note_reads(&self, value: &Expr, reads: &mut Vec<Read>) {
        value.each_expression(&mut |expr| match &expr.term {
            Term::Repeat(parts) => {
                let copies = self.depths.scope.count(&parts[0]).expect(CHECKED);
                self.note_read(&parts[1], copies - 1, reads);
            }
            _ => self.note_read(expr, 1, reads),
        });
    }

    /// Puts placeholders for the parts of `expr`. Returns the inputs of what is left.
    fn split(&mut self, owner: &str, expr: &mut Expr) -> usize {
        self.regroup(expr);
        let whole = self.depths.inputs(expr);
        match &mut expr.term {
            Term::Brackets(inner) | Term::Unary(Unary::Not | Unary::Invert, inner) => {
                self.split(owner, inner)
            }
            Term::Chain(operator, operands) if is_bitwise(*operator) => {
                let parts = operands.iter_mut();
                parts.map(|operand| self.part(owner, operand)).sum()
            }
            Term::Choice(parts) => parts.iter_mut().map(|part| self.part(owner, part)).sum(),
            Term::Chain(Binary::Equal, operands) => {
                let inputs =
                    |operand: &mut Expr| self.depths.bits(operand) * self.part(owner, operand);
                operands.iter_mut().map(inputs).sum()
            }
            _ => whole,
        }
    }

    /// Makes `expr` a node if it holds logic. Returns the inputs of what stands in its place.
    fn part(&mut self, owner: &str, expr: &mut Expr) -> usize {
        let inputs = self.depths.inputs(expr);
        if inputs <= 1 {
            return inputs;
        }
        let (bits, mut reads) = (self.depths.bits(expr), Vec::new());
        let inputs = self.split(owner, expr);
        self.note_reads(expr, &mut reads);
        let placeholder = Term::Signal(self.graph.nodes.len().to_string(), Vec::new());
        let value = std::mem::replace(expr, placeholder.into());
        self.add(owner, Kind::Part(value), bits, inputs, reads);
        1
    }

    /// Brackets a sum that is too long for one LUT into as many shorter ones as a LUT takes.
    fn regroup(&self, expr: &mut Expr) {
        let most = self.depths.lut_inputs;
        let group = |count: usize| most.pow((count - 1).ilog(most));
        let bracketed = |term: Term| Expr::from(Term::Brackets(Box::new(term.into())));
        match &expr.term {
            Term::Chain(operator, operands) if is_bitwise(*operator) && operands.len() > most => {
                let join = |some: &[Expr]| match some {
                    [one] => one.clone(),
                    _ => bracketed(Term::Chain(*operator, some.to_vec())),
                };
                let groups = operands.chunks(group(operands.len())).map(join);
                expr.term = Term::Chain(*operator, groups.collect());
            }
            Term::Unary(reduction @ (Unary::All | Unary::Any | Unary::Parity), operand) => {
                let place = self.graph.place(operand);
                let Some((node, bits)) = place.filter(|(_, bits)| bits.len() > most) else {
                    return;
                };
                let (node, size) = (&self.graph.nodes[node], group(bits.len()));
                let reduce = |low: usize| {
                    let some = select(&node.name, node.bits, low..bits.end.min(low + size));
                    match low + 1 == bits.end {
                        true => some,
                        false => bracketed(Term::Unary(*reduction, Box::new(some))),
                    }
                };
                let operator = Binary::spelled(reduction.spelling()).expect("& | or ^");
                let groups = bits.clone().step_by(size).map(reduce).collect();
                *expr = bracketed(Term::Chain(operator, groups));
            }
            _ => {}
        }
    }
}
