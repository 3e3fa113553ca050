//! A run of a netlist, and its waveform.

use std::io;

use vcd::{TimescaleUnit, Value, Writer};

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
        let mut file = format!("{SIGNATURE}. Cycle c lasts from time 10 c. $end\n").into_bytes();
        let written = self.dump(netlist, Writer::new(&mut file));
        written.expect("memory takes every write");
        String::from_utf8_lossy(&file).into_owned()
    }

    fn dump(&self, netlist: &Netlist, mut vcd: Writer<impl io::Write>) -> io::Result<()> {
        vcd.timescale(1, TimescaleUnit::NS)?;
        vcd.add_module(&netlist.top)?;
        let clk = vcd.add_wire(1, "clk")?;
        let mut signals = Vec::new();
        for (name, nets) in netlist.names.iter().filter(|(name, _)| *name != "clk") {
            let name = name.replace(['[', ' '], "_").replace(']', "");
            signals.push((vcd.add_wire(nets.len() as u32, &name)?, nets, Vec::new()));
        }
        vcd.upscope()?;
        vcd.enddefinitions()?;
        for (values, start) in self.replay(netlist).zip((0..).step_by(10)) {
            vcd.timestamp(start)?;
            vcd.change_scalar(clk, true)?;
            for (id, nets, shown) in &mut signals {
                let bits = values_of(nets, &values).into_iter().rev();
                let now: Vec<Value> = bits.map(|bit| (bit == Signal::TRUE).into()).collect();
                if now != *shown {
                    vcd.change_vector(*id, &now)?;
                    *shown = now;
                }
            }
            vcd.timestamp(start + 5)?;
            vcd.change_scalar(clk, false)?;
        }
        vcd.timestamp(10 * self.inputs.len() as u64)
    }
}

/// Constants as binary digits, the top bit first.
pub fn digits(bus: &[Signal]) -> String {
    let digit = |&bit: &Signal| if bit == Signal::TRUE { '1' } else { '0' };
    bus.iter().rev().map(digit).collect()
}
