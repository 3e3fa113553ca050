//! Has Yosys turn the RTL into gates, without optimising.

use std::collections::{BTreeMap, HashMap};

use circuit_gen::internal::errors::{Error, Result};
use serde::Deserialize;

use super::{Flop, Gate, Kind, Net, Netlist};
use crate::tools::Rtl;
use crate::tools::process::Deadline;
use crate::tools::yosys;

/// No pass here picks a value for an `x` or relies on a power-up state.
const SCRIPT: &str = "proc -norom -noopt; flatten; async2sync; memory_collect; memory_map; \
    setattr -unset init; techmap; opt_expr -keepdc; opt_clean; dffunmap; check -assert; \
    write_json gates.json";

#[derive(Deserialize)]
struct File {
    modules: HashMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    cells: BTreeMap<String, Cell>,
    netnames: BTreeMap<String, Wire>,
}

#[derive(Deserialize)]
struct Cell {
    r#type: String,
    connections: HashMap<String, Vec<Bit>>,
}

#[derive(Deserialize)]
struct Wire {
    hide_name: u8,
    bits: Vec<Bit>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Bit {
    Net(Net),
    Constant(char),
}

impl Netlist {
    pub fn read(rtl: &Rtl, deadline: Deadline) -> Result<Self> {
        let script = format!("hierarchy -check -top {}; {SCRIPT}", rtl.top);
        let file =
            serde_json::from_str::<File>(&yosys::result(rtl, &script, "gates.json", deadline)?);
        let module = (file.ok().and_then(|mut file| file.modules.remove(&rtl.top)))
            .ok_or_else(|| Error::new("cannot read Yosys's netlist", "use Yosys 0.23 or later"))?;
        let bits = module.netnames.values().flat_map(|wire| &wire.bits);
        let highest = bits.fold(1, |highest, bit| match bit {
            Bit::Net(net) => highest.max(*net),
            Bit::Constant(_) => highest,
        });
        let mut netlist = Self {
            top: rtl.top.clone(),
            nets: highest + 1,
            ..Self::default()
        };
        for (name, wire) in module.netnames.iter().filter(|(_, w)| w.hide_name == 0) {
            let nets = wire.bits.iter().map(|bit| netlist.net(Some(bit))).collect();
            netlist.names.insert(name.clone(), nets);
        }
        let clock = netlist.bit("clk").ok();
        for cell in module.cells.values() {
            netlist.add(cell, clock)?;
        }
        netlist.order_gates();
        netlist.put_port_gates_last();
        Ok(netlist)
    }

    fn net(&mut self, bit: Option<&Bit>) -> Net {
        match bit {
            Some(Bit::Net(net)) => *net,
            None | Some(Bit::Constant('0')) => 0,
            Some(Bit::Constant('1')) => 1,
            Some(Bit::Constant(_)) => {
                self.undefined.push(self.nets);
                self.nets += 1;
                self.nets - 1
            }
        }
    }

    fn add(&mut self, cell: &Cell, clock: Option<Net>) -> Result<()> {
        let mut pin = |name: &str| self.net(cell.connections.get(name).and_then(|b| b.first()));
        let kind = match cell.r#type.as_str() {
            "$_NOT_" => Kind::Not,
            "$_AND_" => Kind::And,
            "$_OR_" => Kind::Or,
            "$_XOR_" => Kind::Xor,
            "$_XNOR_" => Kind::Xnor,
            "$_MUX_" => Kind::Mux,
            "$scopeinfo" => return Ok(()),
            "$_DFF_P_" if Some(pin("C")) == clock => {
                let (input, output) = (pin("D"), pin("Q"));
                self.flops.push(Flop { input, output });
                return Ok(());
            }
            other => {
                return Err(Error::new(
                    format!("{} has a cell that proofs do not cover: {other}", self.top),
                    "use only logic and flip-flops on the rising edge of clk, reset synchronously",
                ));
            }
        };
        let (inputs, output) = (["A", "B", "S"].map(&mut pin), pin("Y"));
        self.gates.push(Gate {
            kind,
            inputs,
            output,
        });
        Ok(())
    }

    /// Also finds the input ports. Yosys has checked that there is no loop.
    fn order_gates(&mut self) {
        let mut drivers: Vec<Option<Gate>> = vec![None; self.nets];
        (self.gates.drain(..)).for_each(|gate| drivers[gate.output] = Some(gate));
        let mut is_input: Vec<bool> = drivers.iter().map(Option::is_none).collect();
        (self.flops.iter()).for_each(|flop| is_input[flop.output] = false);
        (self.undefined.iter()).for_each(|&net| is_input[net] = false);
        self.ports = (2..self.nets).filter(|&net| is_input[net]).collect();

        let mut pending: Vec<(Net, Option<Gate>)> = (0..self.nets).map(|net| (net, None)).collect();
        while let Some((net, ready)) = pending.pop() {
            self.gates.extend(ready);
            if let Some(gate) = drivers[net].take() {
                pending.push((net, Some(gate)));
                pending.extend(gate.inputs.map(|input| (input, None)));
            }
        }
    }
}
