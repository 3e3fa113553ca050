//! Cell counts after Yosys's synthesis for each FPGA family.

use std::collections::BTreeMap;
use std::fmt;

use circuit_gen::internal::errors::{Error, Result};
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::nextpnr;
use crate::sim::Pin;
use crate::tools::Rtl;
use crate::tools::process::Deadline;
use crate::tools::yosys;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Family {
    Ice40,
    /// Xilinx 7-series
    Xilinx,
    Ecp5,
}

#[derive(Default, Serialize)]
pub struct Cells {
    /// On an iCE40: LUTs and flip-flops as nextpnr packs them, one of each to a cell.
    pub logic_cells: Option<usize>,
    /// On a 7-series part: the LUTs of logic, memories and shift registers together.
    pub lut6: Option<usize>,
    /// On a 7-series part: block RAM in halves of 18 kbit.
    pub half_rams: Option<usize>,
    pub luts: usize,
    pub flip_flops: usize,
    pub block_rams: usize,
    /// Memories and shift registers made of LUTs.
    pub lut_rams: usize,
    pub carries: usize,
    /// Every type of cell, those above included.
    pub cells: BTreeMap<String, usize>,
}

impl Family {
    pub fn title(self) -> &'static str {
        match self {
            Self::Ice40 => "iCE40",
            Self::Xilinx => "7-series",
            Self::Ecp5 => "ECP5",
        }
    }

    pub(super) fn synthesis(self) -> &'static str {
        match self {
            Self::Ice40 => "synth_ice40",
            // A core sits inside a design, where its ports need no buffers.
            Self::Xilinx => "synth_xilinx -family xc7 -flatten -noiopad -noclkbuf",
            // Wide LUTs make XOR logic larger and slower, and a large core all but unroutable.
            Self::Ecp5 => "synth_ecp5 -nowidelut",
        }
    }
}

impl Cells {
    fn add(&mut self, kind: String) {
        let is = |prefixes: &[&str]| prefixes.iter().any(|prefix| kind.starts_with(prefix));
        if is(&["SB_LUT4", "LUT", "INV"]) {
            self.luts += 1;
        } else if is(&["SB_DFF", "FD", "TRELLIS_FF"]) {
            self.flip_flops += 1;
        } else if is(&["SB_RAM", "RAMB", "DP16KD", "PDPW16KD"]) {
            self.block_rams += 1;
        } else if is(&["RAM", "SRL", "TRELLIS_DPR"]) {
            self.lut_rams += 1;
        } else if is(&["SB_CARRY", "CARRY", "CCU2"]) {
            self.carries += 1;
        }
        *self.cells.entry(kind).or_default() += 1;
    }

    fn weighted(&self, weight: fn(&str) -> usize) -> usize {
        self.cells
            .iter()
            .map(|(kind, count)| weight(kind) * count)
            .sum()
    }
}

fn lut6_in(kind: &str) -> usize {
    match kind {
        "SRL16E" | "SRLC32E" | "RAM32X1S" | "RAM64X1S" => 1,
        "RAM32X1D" | "RAM64X1D" | "RAM128X1S" => 2,
        "RAM32M" | "RAM64M" | "RAM128X1D" | "RAM256X1S" => 4,
        _ => usize::from(kind.starts_with("LUT")),
    }
}

fn half_rams_in(kind: &str) -> usize {
    match kind {
        "RAMB18E1" => 1,
        "RAMB36E1" => 2,
        _ => 0,
    }
}

#[derive(Deserialize)]
struct Netlist {
    modules: BTreeMap<String, Module>,
}

#[derive(Deserialize)]
struct Module {
    #[serde(deserialize_with = "ports_in_order")]
    ports: Vec<Pin>,
    cells: BTreeMap<String, Cell>,
}

#[derive(Deserialize)]
struct Port {
    direction: String,
    bits: Vec<IgnoredAny>,
}

#[derive(Deserialize)]
struct Cell {
    r#type: String,
}

/// The order of the ports decides the shell's wiring, and with it the placement.
fn ports_in_order<'de, D: Deserializer<'de>>(from: D) -> std::result::Result<Vec<Pin>, D::Error> {
    struct InOrder;
    impl<'de> Visitor<'de> for InOrder {
        type Value = Vec<Pin>;

        fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("a table of ports")
        }

        fn visit_map<A: MapAccess<'de>>(
            self,
            mut map: A,
        ) -> std::result::Result<Vec<Pin>, A::Error> {
            let mut pins = Vec::new();
            while let Some((name, port)) = map.next_entry::<String, Port>()? {
                let (is_input, bits) = (port.direction == "input", port.bits.len());
                pins.push(Pin {
                    name,
                    is_input,
                    bits,
                });
            }
            Ok(pins)
        }
    }
    from.deserialize_map(InOrder)
}

/// The cells of the module alone, and its ports.
pub fn count(rtl: &Rtl, family: Family, deadline: Deadline) -> Result<(Cells, Vec<Pin>)> {
    let script = format!(
        "{} -top {}; write_json cells.json",
        family.synthesis(),
        rtl.top
    );
    let json = yosys::result(rtl, &script, "cells.json", deadline)?;
    let netlist = serde_json::from_str::<Netlist>(&json);
    let top = netlist
        .ok()
        .and_then(|mut netlist| netlist.modules.remove(&rtl.top));
    let top =
        top.ok_or_else(|| Error::new("cannot read Yosys's netlist", "use Yosys 0.23 or later"))?;
    let mut cells = Cells::default();
    top.cells
        .into_values()
        .for_each(|cell| cells.add(cell.r#type));
    match family {
        Family::Ice40 => cells.logic_cells = nextpnr::logic_cells(&json, deadline)?,
        Family::Xilinx => {
            cells.lut6 = Some(cells.weighted(lut6_in));
            cells.half_rams = Some(cells.weighted(half_rams_in));
        }
        Family::Ecp5 => {}
    }
    Ok((cells, top.ports))
}
