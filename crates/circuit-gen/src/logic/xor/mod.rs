//! XOR networks for GF(2)-linear maps.
//!
//! Groups of inputs that several outputs share become terms of one LUT each, and what is left of
//! each output becomes a shallow tree. The result is the same on every run.

mod algebra;
mod blocks;
mod network;
mod search;
mod sharing;
mod tables;
#[cfg(test)]
mod tests;

pub use self::algebra::Basis;
use self::network::Network;

/// A GF(2)-linear map: for each output, the inputs whose sum it is, in ascending order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinearMap {
    pub inputs: usize,
    pub rows: Vec<Vec<usize>>,
}

/// What the optimiser should know about the logic around a map.
#[derive(Clone, Debug)]
pub struct Goal {
    pub lut_inputs: usize,
    /// The outputs whose last LUT also holds other logic.
    pub crowded_outputs: Vec<usize>,
    /// The LUT inputs which that logic takes: one or two.
    pub reserved_inputs: usize,
    /// Search on after the greedy pass. Worth it where the map is most of a circuit.
    pub thorough: bool,
    /// The number of levels matters more than the number of LUTs.
    pub depth_first: bool,
}

impl Goal {
    pub fn quick(lut_inputs: usize) -> Self {
        Self {
            lut_inputs,
            crowded_outputs: Vec::new(),
            reserved_inputs: 0,
            thorough: false,
            depth_first: false,
        }
    }

    pub fn thorough(lut_inputs: usize) -> Self {
        Self {
            thorough: true,
            ..Self::quick(lut_inputs)
        }
    }

    /// Reserved inputs are there to save a level, which synthesis finds more often in chains of
    /// XORs than in the reductions that save it area.
    fn puts_area_first(&self) -> bool {
        self.thorough && self.reserved_inputs == 0 && !self.depth_first
    }

    /// Keeps `inputs` inputs free in the last LUT of each of `outputs`.
    pub fn reserving(self, inputs: usize, outputs: impl IntoIterator<Item = usize>) -> Self {
        Self {
            crowded_outputs: outputs.into_iter().collect(),
            reserved_inputs: inputs,
            ..self
        }
    }
}

impl LinearMap {
    /// The map under which input `i` alone sets the outputs that `image(i)` lists.
    pub fn from_images<I: IntoIterator<Item = usize>>(
        inputs: usize,
        outputs: usize,
        mut image: impl FnMut(usize) -> I,
    ) -> Self {
        let mut rows = vec![Vec::new(); outputs];
        for input in 0..inputs {
            for output in image(input) {
                rows[output].push(input);
            }
        }
        Self { inputs, rows }
    }

    /// Declares the vector wire `name` (`[0:0]` for one output) and drives it with the map over
    /// the named one-bit inputs. No final newline.
    pub fn declare(&self, name: &str, inputs: &[String], lut_inputs: usize) -> String {
        self.declare_for(name, inputs, &Goal::quick(lut_inputs))
    }

    pub fn declare_for(&self, name: &str, inputs: &[String], goal: &Goal) -> String {
        self.optimise(goal)
            .declare(name, inputs, goal.puts_area_first())
    }

    /// The same for a map in which each `size` outputs read `size` inputs of their own.
    pub fn declare_blocks(
        &self,
        name: &str,
        inputs: &[String],
        size: usize,
        goal: &Goal,
    ) -> String {
        self.checked(blocks::network(self, size, goal))
            .declare(name, inputs, false)
    }

    /// Leaves out the last LUT of each output, so that a register can go in front of it: `name`
    /// holds those LUTs' operands. Also returns the map from `name` to the outputs.
    pub fn declare_parts(&self, name: &str, inputs: &[String], goal: &Goal) -> (String, Self) {
        let (parts, rest) = self.optimise(goal).without_last_luts();
        (parts.declare(name, inputs, goal.puts_area_first()), rest)
    }

    fn optimise(&self, goal: &Goal) -> Network {
        self.checked(search::share(self, goal).network())
    }

    fn checked(&self, network: Network) -> Network {
        assert!(network.computes(self), "an XOR network equals its matrix");
        network
    }
}
