//! Cuts a combinational module into a pipeline.
//!
//! The depth of each signal is estimated in LUTs. The cuts make the deepest stage as shallow as it
//! can be, and within that freedom take the fewest flip-flops. Names and comments stay: `x_q2` is
//! `x` behind the second register.

mod depth;
mod flow;
mod graph;
mod placement;
mod rewrite;
#[cfg(test)]
mod tests;

use self::depth::LEVEL;
use self::graph::Graph;
use crate::format::error::Result;
use crate::format::manifest::{Direction, Port};
use crate::rtl::Module;

/// A module of assignments and `always @*` blocks, each of which reads only signals that are
/// complete above it. It has no instance or register, and does not read its outputs.
pub struct Combinational {
    module: Module,
    graph: Graph,
}

impl Combinational {
    pub fn new(module: Module, lut_inputs: usize) -> Result<Self> {
        crate::rtl::check([&module], [])?;
        let graph = Graph::of(&module, lut_inputs);
        Ok(Self { module, graph })
    }

    /// The fewest registers that leave about `levels` LUTs between them, or as few as can be.
    pub fn stages_for(&self, levels: f64) -> usize {
        placement::stages_needed(&self.graph, (levels * f64::from(LEVEL)) as u32)
    }

    /// The module with `registers` registers on every path. They load at every clock, or on one
    /// input for all, or on one each. `clk` and these `enables` become its first ports.
    pub fn cut(self, registers: usize, enables: Vec<Port>) -> Module {
        let Self { mut module, graph } = self;
        if registers == 0 {
            return module;
        }
        let stages = placement::place(&graph, registers);
        let enable = |index: usize| Some(&*enables.get(index).or(enables.first())?.name);
        let conditions: Vec<Option<&str>> = (0..registers).map(enable).collect();
        module.body = rewrite::body(&module.body, &graph, &stages, &conditions);
        let clock = Port {
            name: "clk".to_owned(),
            direction: Direction::Input,
            bits: 1,
            meaning: "rising edge".to_owned(),
        };
        module
            .ports
            .splice(0..0, [clock].into_iter().chain(enables));
        module
    }
}
