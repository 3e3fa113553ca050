//! A run of a netlist, and its waveform.

use std::fmt::Write;

use super::logic::{Assignment, Logic, Signal};
use super::netlist::{Netlist, values_of};

pub const SIGNATURE: &str = "$comment Written by sim-verify";

/// All that decides a run.
#[derive(Default)]
pub struct Trace {
    pub power_up: Vec<Signal>,
    /// For each cycle, the values of the netlist's inputs.
    pub inputs: Vec<Vec<Signal>>,
}

impl Trace {
    /// The run that these values of the variables stand for, in constants.
    pub fn under(&self, assignment: &Assignment) -> Self {
        Self {
            power_up: assignment.constants(&self.power_up),
            inputs: (self.inputs.iter().map(|i| assignment.constants(i))).collect(),
        }
    }

    /// The value of every net in each cycle of a run in constants.
    pub fn replay(&self, netlist: &Netlist) -> impl Iterator<Item = Vec<Signal>> {
        let (mut logic, mut state) = (Logic::default(), self.power_up.clone());
        self.inputs.iter().map(move |inputs| {
            let values = netlist.repeat(&mut logic, &state, inputs);
            state = netlist.next_state(&values);
            values
        })
    }

    /// A run in constants as a value change dump, with every named signal of the RTL.
    pub fn waveform(&self, netlist: &Netlist) -> String {
        let mut vcd = format!("{SIGNATURE}. Cycle c lasts from time 10 c. $end\n");
        vcd += "$timescale 1ns $end\n";
        let _ = writeln!(vcd, "$scope module {} $end", netlist.top);
        vcd += "$var wire 1 c clk $end\n";
        let signals: Vec<_> = (netlist.names.iter().filter(|(name, _)| *name != "clk")).collect();
        for (id, (name, nets)) in signals.iter().enumerate() {
            let name = name.replace(['[', ' '], "_").replace(']', "");
            let _ = writeln!(vcd, "$var wire {} s{id} {name} $end", nets.len());
        }
        vcd += "$upscope $end\n$enddefinitions $end\n";
        let mut shown = vec![Vec::new(); signals.len()];
        for (cycle, values) in self.replay(netlist).enumerate() {
            let _ = writeln!(vcd, "#{}\n1c", 10 * cycle);
            for (id, (_, nets)) in signals.iter().enumerate() {
                let now = values_of(nets, &values);
                if now != shown[id] {
                    let _ = writeln!(vcd, "b{} s{id}", digits(&now));
                    shown[id] = now;
                }
            }
            let _ = writeln!(vcd, "#{}\n0c", 10 * cycle + 5);
        }
        vcd + &format!("#{}\n", 10 * self.inputs.len())
    }
}

/// Constants as binary digits, the top bit first.
pub fn digits(bus: &[Signal]) -> String {
    let digit = |&bit: &Signal| if bit == Signal::TRUE { '1' } else { '0' };
    bus.iter().rev().map(digit).collect()
}
