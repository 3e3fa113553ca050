//! Writes the module's body again, stage by stage, with the registers between.

use std::collections::HashMap;
use std::ops::Range;

use super::graph::{Graph, Kind, Node, select, subject};
use crate::rtl::tree::{
    self, Block, Declaration, Declared, Edge, Expr, Form, Item, Line, Statement, Storage, Term,
    Trigger,
};

/// The bits of one signal, or all the parts of one, that wait at a cut.
struct Register {
    name: String,
    /// Nodes and their bits, from the bottom up.
    bits: Vec<(usize, usize)>,
}

/// The registers before one stage.
#[derive(Default)]
struct Cut {
    registers: Vec<Register>,
    /// For a bit of a node, its register and its place there.
    places: HashMap<(usize, usize), (usize, usize)>,
}

struct Pipeline<'a> {
    graph: &'a Graph,
    stages: &'a [usize],
    /// One for each stage; that of the first is empty.
    cuts: Vec<Cut>,
}

pub fn body(
    lines: &[Line<Item>],
    graph: &Graph,
    stages: &[usize],
    enables: &[Option<&str>],
) -> Vec<Line<Item>> {
    let cuts = (0..=enables.len()).map(|stage| Cut::before(stage, graph, stages));
    let pipeline = Pipeline {
        graph,
        stages,
        cuts: cuts.collect(),
    };
    let mut sections = vec![Vec::new()];
    for (enable, stage) in enables.iter().zip(1..) {
        sections.push(pipeline.registers(stage, *enable));
    }

    // A paragraph's comments go with it into each stage that has some of it.
    let (mut heading, mut entered) = (Vec::new(), vec![false; sections.len()]);
    for ((index, line), stage) in lines.iter().enumerate().zip(pipeline.stages_of(lines)) {
        if line.node().is_none() {
            if entered.contains(&true) || *line == Line::Blank {
                heading = vec![Line::Blank];
                entered.fill(false);
            }
            heading.extend((*line != Line::Blank).then(|| line.clone()));
            continue;
        }
        if !std::mem::replace(&mut entered[stage], true) {
            sections[stage].extend_from_slice(&heading);
        }
        let mut line = line.clone();
        (line.node_mut().into_iter()).for_each(|item| pipeline.move_item(item, index, stage));
        sections[stage].push(line);
    }
    sections.concat()
}

impl Cut {
    fn before(stage: usize, graph: &Graph, stages: &[usize]) -> Self {
        let later = graph
            .nodes
            .iter()
            .zip(stages)
            .filter(|(_, at)| **at >= stage);
        let reads = later.flat_map(|(node, _)| &node.reads);
        let mut bits: Vec<(usize, usize)> = reads
            .filter(|read| stages[read.node] < stage)
            .flat_map(|read| read.bits.clone().map(|bit| (read.node, bit)))
            .collect();
        bits.sort_unstable();
        bits.dedup();

        let name = |&(node, _): &(usize, usize)| match &graph.nodes[node] {
            part if matches!(part.kind, Kind::Part(_)) => format!("{}_parts_q{stage}", part.name),
            signal => format!("{}_q{stage}", signal.name),
        };
        let mut cut = Self::default();
        for (register, bits) in bits.chunk_by(|a, b| name(a) == name(b)).enumerate() {
            let places = bits.iter().enumerate();
            (cut.places).extend(places.map(|(place, &bit)| (bit, (register, place))));
            cut.registers.push(Register {
                name: name(&bits[0]),
                bits: bits.to_vec(),
            });
        }
        cut
    }
}

impl Pipeline<'_> {
    /// Constants and functions go in the first stage that can need them.
    fn stages_of(&self, lines: &[Line<Item>]) -> Vec<usize> {
        let mut first_below = self.cuts.len() - 1;
        let stage = |line: &Line<Item>| {
            let node = line.node().and_then(|item| self.graph.find(subject(item)?));
            let split = node.map(|node| self.first_stage_of(node));
            first_below = first_below.min(split.unwrap_or(usize::MAX));
            node.map_or(first_below, |node| self.stages[node])
        };
        let mut stages: Vec<usize> = lines.iter().rev().map(stage).collect();
        stages.reverse();
        stages
    }

    /// The stage of the earliest part of a signal. Its parts are the nodes just before it.
    fn first_stage_of(&self, signal: usize) -> usize {
        let is_part = |&node: &usize| matches!(self.graph.nodes[node].kind, Kind::Part(_));
        let parts = (0..signal).rev().take_while(is_part);
        parts.fold(self.stages[signal], |first, node| {
            first.min(self.stages[node])
        })
    }

    fn move_item(&self, item: &mut Item, line: usize, stage: usize) {
        let is_cut = |parts: Range<usize>| self.stages[parts].iter().any(|&at| at < stage);
        let split = (self.graph.splits.get(&line)).filter(|split| is_cut(split.parts.clone()));
        let value = match item {
            Item::Declare(declaration) => declaration.names[0].value.as_mut(),
            Item::Assign { value, .. } => Some(value),
            Item::Process { body, .. } => {
                return body.rewrite_expressions(&mut |expr| self.move_name(expr, stage));
            }
            _ => None,
        };
        if let Some(value) = value {
            *value = match split {
                Some(split) => unbracketed(self.moved(split.value.clone(), stage)),
                None => self.moved(value.clone(), stage),
            };
        }
    }

    fn moved(&self, mut value: Expr, stage: usize) -> Expr {
        value.rewrite_expressions(&mut |expr| self.move_name(expr, stage));
        value
    }

    /// Turns the name of a signal or a part into what stands for it in `stage`.
    fn move_name(&self, expr: &mut Expr, stage: usize) {
        if let Some((node, bits)) = self.graph.place(expr)
            && (self.stages[node] < stage || matches!(self.graph.nodes[node].kind, Kind::Part(_)))
        {
            expr.term = self.value(node, bits, stage).term;
        }
    }

    fn value(&self, node: usize, bits: Range<usize>, stage: usize) -> Expr {
        if self.stages[node] < stage {
            let cut = &self.cuts[stage];
            let (register, low) = cut.places[&(node, bits.start)];
            let Register { name, bits: all } = &cut.registers[register];
            return select(name, all.len(), low..low + bits.len());
        }
        match &self.graph.nodes[node] {
            Node {
                kind: Kind::Part(value),
                ..
            } => self.moved(value.clone(), stage),
            signal => select(&signal.name, signal.bits, bits),
        }
    }

    /// The declarations and the block of the registers before `stage`.
    fn registers(&self, stage: usize, enable: Option<&str>) -> Vec<Line<Item>> {
        let title = format!("---- Register {stage} of {} ----", self.cuts.len() - 1);
        let mut lines = vec![Line::Blank, Line::Comment(title), Line::Blank];
        let mut loads = Vec::new();
        for register in &self.cuts[stage].registers {
            lines.push(Line::new(declaration(register)));
            loads.extend(self.loads(register, stage - 1).into_iter().map(Line::new));
        }
        let block = |lines| Block {
            lines,
            form: Form::BeginEnd(None),
        };
        if let Some(enable) = enable {
            loads = vec![Line::new(Statement::If {
                branches: vec![(select(enable, 1, 0..1), block(loads))],
                otherwise: None,
            })];
        }
        let process = Item::Process {
            trigger: Trigger::Edges(vec![(Edge::Rising, "clk".to_owned())]),
            body: block(loads),
        };
        lines.extend([Line::Blank, Line::new(process)]);
        lines
    }

    /// One statement for each part that is worked out in `stage`, and one for each run of others.
    fn loads(&self, register: &Register, stage: usize) -> Vec<Statement> {
        // Where a bit is in `stage`: in a register, or else still in its node.
        let source = |bit: &(usize, usize)| match self.cuts[stage].places.get(bit) {
            Some(&(register, place)) => (None, register, place),
            None => (Some(bit.0), 0, bit.1),
        };
        let follows = |low: &_, high: &_| {
            let (node, register, place) = source(low);
            source(high) == (node, register, place + 1)
        };
        let is_of_parts = matches!(self.graph.nodes[register.bits[0].0].kind, Kind::Part(_));
        let runs = register.bits.chunk_by(follows).map(|run| {
            let (node, low) = run[0];
            (run.len(), self.value(node, low..low + run.len(), stage))
        });
        let mut runs: Vec<(usize, Expr)> = runs.collect();
        if !is_of_parts && runs.len() > 1 {
            let top_first = runs.into_iter().rev().map(|(_, run)| run).collect();
            runs = vec![(register.bits.len(), Term::Concat(top_first).into())];
        }
        let mut end = 0;
        let load = |(bits, value): (usize, Expr)| {
            end += bits;
            Statement::Assign {
                target: select(&register.name, register.bits.len(), end - bits..end),
                value: unbracketed(value),
                blocking: false,
            }
        };
        runs.into_iter().map(load).collect()
    }
}

fn unbracketed(value: Expr) -> Expr {
    match value.term {
        Term::Brackets(inner) => unbracketed(*inner),
        term => term.into(),
    }
}

fn declaration(register: &Register) -> Item {
    let top = register.bits.len() as i64 - 1;
    let range = tree::Range {
        left: Term::Number(top).into(),
        right: Term::Number(0).into(),
    };
    Item::Declare(Declaration {
        attributes: Vec::new(),
        storage: Storage::Reg,
        range: (top > 0).then(|| Box::new(range)),
        names: vec![Declared {
            name: register.name.clone(),
            words: None,
            value: None,
        }],
    })
}
