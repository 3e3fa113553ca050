//! Which stage each piece of logic goes in.

use std::collections::BTreeMap;

use super::depth::LEVEL;
use super::flow::{Network, SINK, SOURCE, UNLIMITED};
use super::graph::{Graph, Kind, Node};

/// The depth that is given up for fewer flip-flops. The estimates are no better than this.
const SLACK: u32 = LEVEL / 4;

/// A stage, and the delay within it.
type Moment = (usize, u32);

/// The moment at which logic that starts at `start` ends, if stages are `depth` deep. A piece that
/// is deeper has a stage to itself.
fn after((stage, time): Moment, delay: u32, depth: u32) -> Moment {
    match time + delay {
        end if end <= depth || time == 0 || delay == 0 => (stage, end),
        _ => (stage + 1, delay),
    }
}

/// When each node is ready at the earliest, if those that are `given` are so at the start.
fn earliest(graph: &Graph, depth: u32, given: impl Fn(usize) -> bool) -> Vec<Moment> {
    let mut ends: Vec<Moment> = Vec::new();
    for (index, node) in graph.nodes.iter().enumerate() {
        let start = node.reads.iter().map(|read| ends[read.node]).max();
        ends.push(match start {
            Some(start) if !given(index) => after(start, node.delay, depth),
            _ => (0, 0),
        });
    }
    ends
}

/// How many registers must follow each node.
fn stages_after(graph: &Graph, depth: u32) -> Vec<usize> {
    let mut moments: Vec<Moment> = vec![(0, 0); graph.nodes.len()];
    for (index, node) in graph.nodes.iter().enumerate().rev() {
        moments[index] = after(moments[index], node.delay, depth);
        for read in &node.reads {
            moments[read.node] = moments[read.node].max(moments[index]);
        }
    }
    moments.into_iter().map(|(stages, _)| stages).collect()
}

pub fn stages_needed(graph: &Graph, depth: u32) -> usize {
    stages_after(graph, depth).into_iter().max().unwrap_or(0)
}

/// For each node, the number of registers before it.
pub fn place(graph: &Graph, registers: usize) -> Vec<usize> {
    let fits = |&depth: &u32| stages_needed(graph, depth) <= registers;
    let least = (LEVEL..).step_by(LEVEL as usize / 20).find(fits);
    let depth = least.expect("one stage holds all at some depth") + SLACK;
    let following = stages_after(graph, depth);

    let mut stages = vec![registers; graph.nodes.len()];
    for stage in 0..registers {
        let ends = earliest(graph, depth, |index| stages[index] < stage);
        // The network runs against the data, so that of equal cuts it finds the latest: a flip-flop
        // behind a LUT shares its cell.
        let mut network = Network::new();
        let vertex = |(index, node): (usize, &Node)| match node.kind {
            Kind::Input => SINK,
            Kind::Output => SOURCE,
            _ if stages[index] < stage || stage + following[index] >= registers => SINK,
            _ if ends[index].0 > 0 => SOURCE,
            _ => network.vertex(),
        };
        let vertices: Vec<usize> = graph.nodes.iter().enumerate().map(vertex).collect();
        add_wires(graph, &vertices, &mut network);
        let is_later = network.source_side();
        for (placed, &vertex) in stages.iter_mut().zip(&vertices) {
            if !is_later[vertex] {
                *placed = stage.min(*placed);
            }
        }
    }
    stages
}

/// Each bit costs one flip-flop if it is made before the cut and has any reader behind it.
fn add_wires(graph: &Graph, vertices: &[usize], network: &mut Network) {
    let no_readers = |node: &Node| vec![Vec::new(); node.bits];
    let mut readers: Vec<Vec<Vec<usize>>> = graph.nodes.iter().map(no_readers).collect();
    for (node, &reader) in graph.nodes.iter().zip(vertices) {
        for read in &node.reads {
            network.join(vertices[read.node], reader, UNLIMITED);
            (readers[read.node][read.bits.clone()].iter_mut()).for_each(|all| all.push(reader));
        }
    }
    for (bits, &writer) in readers.into_iter().zip(vertices) {
        let mut buses: BTreeMap<Vec<usize>, usize> = BTreeMap::new();
        for readers in bits {
            let is_decided = writer == SOURCE || writer == SINK && readers.contains(&SOURCE);
            if !is_decided {
                *buses.entry(readers).or_default() += 1;
            }
        }
        for (readers, width) in buses {
            let bus = network.vertex();
            network.join(bus, writer, width);
            (readers.iter()).for_each(|&reader| network.join(reader, bus, UNLIMITED));
        }
    }
}
