//! The RTL as gates and flip-flops, clocked with formulas.

mod read;

use std::collections::BTreeMap;

use circuit_gen::internal::errors::{Error, Result};

use super::logic::{Logic, Signal};

/// An index into the values of one cycle. Nets 0 and 1 are the constants.
pub type Net = usize;

#[derive(Clone, Copy)]
enum Kind {
    Not,
    And,
    Or,
    Xor,
    Xnor,
    Mux,
}

#[derive(Clone, Copy)]
struct Gate {
    kind: Kind,
    /// A, B and S, or net 0 where there is none.
    inputs: [Net; 3],
    output: Net,
}

#[derive(Clone, Copy)]
struct Flop {
    input: Net,
    output: Net,
}

#[derive(Clone, Default)]
pub struct Netlist {
    pub top: String,
    /// Every wire and register that has a name in the RTL.
    pub names: BTreeMap<String, Vec<Net>>,
    /// The bits of the input ports.
    ports: Vec<Net>,
    /// A net for each `x` in the RTL, which may be anything.
    undefined: Vec<Net>,
    /// Each after those that feed it.
    gates: Vec<Gate>,
    /// So many of the gates are out of the ports' reach.
    early_gates: usize,
    flops: Vec<Flop>,
    nets: usize,
}

impl Netlist {
    fn put_port_gates_last(&mut self) {
        let reached = self.reached_at_once(&self.ports);
        self.gates.sort_by_key(|gate| reached[gate.output]);
        self.early_gates = self.gates.partition_point(|gate| !reached[gate.output]);
    }

    pub fn bus(&self, name: &str, width: usize) -> Result<Vec<Net>> {
        let nets = self.names.get(name).filter(|nets| nets.len() == width);
        nets.cloned().ok_or_else(|| {
            let cause = format!("{} has no port {name} of width {width}", self.top);
            Error::new(cause, "restore the port, or generate the core again")
        })
    }

    pub fn bit(&self, name: &str) -> Result<Net> {
        Ok(self.bus(name, 1)?[0])
    }

    pub fn flop_count(&self) -> usize {
        self.flops.len()
    }

    /// The first half of a cycle: the nets that no input port reaches, with each `x` from `free`.
    pub fn prepare(
        &self,
        logic: &mut Logic,
        state: &[Signal],
        free: impl Fn(&mut Logic) -> Signal,
    ) -> Vec<Signal> {
        let mut values = vec![Signal::FALSE; self.nets];
        values[1] = Signal::TRUE;
        (self.undefined.iter()).for_each(|&net| values[net] = free(logic));
        (self.flops.iter().zip(state)).for_each(|(flop, &value)| values[flop.output] = value);
        evaluate(logic, &self.gates[..self.early_gates], &mut values);
        values
    }

    /// The second half, which may be tried with several inputs. Ports not `driven` come from `free`.
    pub fn respond(
        &self,
        logic: &mut Logic,
        values: &mut [Signal],
        driven: &[(Net, Signal)],
        free: impl Fn(&mut Logic) -> Signal,
    ) {
        self.ports.iter().for_each(|&net| values[net] = free(logic));
        driven.iter().for_each(|&(net, value)| values[net] = value);
        evaluate(logic, &self.gates[self.early_gates..], values);
    }

    /// The value of every net in one cycle.
    pub fn settle(
        &self,
        logic: &mut Logic,
        state: &[Signal],
        driven: &[(Net, Signal)],
        free: impl Fn(&mut Logic) -> Signal,
    ) -> Vec<Signal> {
        let mut values = self.prepare(logic, state, &free);
        self.respond(logic, &mut values, driven, free);
        values
    }

    /// What came from outside in one cycle: the input ports, then each `x`.
    pub fn inputs_of(&self, values: &[Signal]) -> Vec<Signal> {
        let nets = self.ports.iter().chain(&self.undefined);
        nets.map(|&net| values[net]).collect()
    }

    /// Inputs in which these ports are 1 and all else is 0.
    pub fn inputs_with(&self, high: &[Net]) -> Vec<Signal> {
        let nets = self.ports.iter().chain(&self.undefined);
        nets.map(|net| high.contains(net).into()).collect()
    }

    /// The cycle that `inputs_of` recorded.
    pub fn repeat(&self, logic: &mut Logic, state: &[Signal], inputs: &[Signal]) -> Vec<Signal> {
        let (ports, undefined) = inputs.split_at(self.ports.len());
        let driven: Vec<_> = self.ports.iter().copied().zip(ports.to_vec()).collect();
        let mut values = self.settle(logic, state, &driven, |_| Signal::FALSE);
        (self.undefined.iter().zip(undefined)).for_each(|(&net, &value)| values[net] = value);
        evaluate(logic, &self.gates, &mut values);
        values
    }

    /// Only the gates and flip-flops that ever have a say in `observed`.
    pub fn cone_of(&self, observed: &[Net]) -> Self {
        let mut needed = vec![false; self.nets];
        let mut wanted = observed.to_vec();
        while !wanted.is_empty() {
            wanted.iter().for_each(|&net| needed[net] = true);
            for gate in self.gates.iter().rev() {
                if needed[gate.output] {
                    gate.inputs.iter().for_each(|&net| needed[net] = true);
                }
            }
            let open = |flop: &&Flop| needed[flop.output] && !needed[flop.input];
            wanted = self.flops.iter().filter(open).map(|f| f.input).collect();
        }
        let mut cone = self.clone();
        cone.gates.retain(|gate| needed[gate.output]);
        cone.flops.retain(|flop| needed[flop.output]);
        cone.undefined.retain(|&net| needed[net]);
        cone.put_port_gates_last();
        cone
    }

    pub fn next_state(&self, values: &[Signal]) -> Vec<Signal> {
        self.flops.iter().map(|flop| values[flop.input]).collect()
    }

    /// For each net, whether `sources` reach it through gates alone.
    pub fn reached_at_once(&self, sources: &[Net]) -> Vec<bool> {
        let mut reached = vec![false; self.nets];
        sources.iter().for_each(|&net| reached[net] = true);
        for gate in &self.gates {
            reached[gate.output] |= gate.inputs.iter().any(|&net| reached[net]);
        }
        reached
    }

    /// The places in the state of the flip-flops that `sources` never reach.
    pub fn flops_apart_from(&self, sources: &[Net]) -> Vec<usize> {
        let mut sources = sources.to_vec();
        let mut apart: Vec<usize> = (0..self.flops.len()).collect();
        loop {
            let (reached, before) = (self.reached_at_once(&sources), apart.len());
            let touched = apart.extract_if(.., |&mut index| reached[self.flops[index].input]);
            sources.extend(touched.map(|index| self.flops[index].output));
            if apart.len() == before {
                return apart;
            }
        }
    }
}

pub fn values_of(nets: &[Net], values: &[Signal]) -> Vec<Signal> {
    nets.iter().map(|&net| values[net]).collect()
}

fn evaluate(logic: &mut Logic, gates: &[Gate], values: &mut [Signal]) {
    for gate in gates {
        let [a, b, select] = gate.inputs;
        let (a, b) = (values[a], values[b]);
        values[gate.output] = match gate.kind {
            Kind::Not => !a,
            Kind::And => logic.and(a, b),
            Kind::Or => logic.or(a, b),
            Kind::Xor => logic.xor(a, b),
            Kind::Xnor => !logic.xor(a, b),
            Kind::Mux => logic.mux(values[select], a, b),
        };
    }
}
