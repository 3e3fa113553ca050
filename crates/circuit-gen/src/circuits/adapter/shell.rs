//! The outermost module of an `axi` or byte-swapped circuit. It is wiring, but for the reset's gates.

use askama::Template;

use super::bus::Bus;
use crate::circuits::circuit::Circuit;
use crate::circuits::job::{input, output};
use crate::format::manifest::Port;
use crate::format::options::Reset;
use crate::rtl::tree::Attribute;
use crate::rtl::{Module, spell};

/// The outputs that `axi` gates or packs, and their names inside the shell.
const GATED: [(&str, &str); 4] = [
    ("s_axis_tready", "ready"),
    ("m_axis_tvalid", "valid"),
    ("m_failed", "failed"),
    ("m_errors", "errors"),
];

#[derive(Template)]
#[template(path = "adapter/shell.v", escape = "none")]
struct Shell<'a> {
    bus: &'a Bus,
    inner: &'a Module,
}

impl Shell<'_> {
    /// The width of a port of the stream, or 0 where there is none.
    fn bits(&self, name: &str) -> usize {
        let port = self.inner.ports.iter().find(|port| port.name == name);
        port.map_or(0, |port| port.bits)
    }

    /// What a port of the stream is connected to.
    fn signal(&self, port: &str) -> String {
        let gated = GATED.iter().find(|gated| gated.0 == port);
        match (port, self.bus.wiring(port)) {
            (_, Some(wiring)) => {
                let side = if wiring.is_input() { "in" } else { "out" };
                format!("{side}_{}", port.rsplit('_').next().unwrap_or(port))
            }
            _ if !self.bus.is_axi => port.to_owned(),
            ("clk", _) => "aclk".to_owned(),
            ("rst", _) => "!aresetn".to_owned(),
            _ => gated.map_or(port, |gated| gated.1).to_owned(),
        }
    }

    fn gated(&self) -> impl Iterator<Item = (&'static str, usize)> {
        let present = GATED.iter().filter(|(port, _)| self.bits(port) > 0);
        present.map(|&(port, name)| (name, self.bits(port)))
    }

    fn instance(&self) -> String {
        self.inner.instance("stream", |port| self.signal(port))
    }

    fn ports(&self, reset: Reset) -> Vec<Port> {
        let mut ports = Vec::new();
        for port in &self.inner.ports {
            let mut port = port.clone();
            if let Some(wiring) = self.bus.wiring(&port.name) {
                (port.name, port.bits) = (wiring.outer.to_owned(), wiring.bits);
                if port.name.ends_with("tkeep") {
                    port.meaning =
                        "with tlast: the bytes that count, from the top lane down".to_owned();
                }
            }
            match self.bus.is_axi {
                true => ports.extend(self.axi_ports(port, reset)),
                false => ports.push(port),
            }
        }
        ports
    }

    /// What stands for `port` in `axi`.
    fn axi_ports(&self, port: Port, reset: Reset) -> Vec<Port> {
        let count_bits = self.bits("m_errors");
        match (port.name.as_str(), self.bus.added_keep()) {
            ("clk", _) => vec![input("aclk", 1, port.meaning)],
            ("rst", _) => vec![input("aresetn", 1, reset.meaning())],
            ("s_axis_tvalid", _) if self.bits("s_axis_tready") == 0 => {
                vec![port, output("s_axis_tready", 1, "high except in a reset")]
            }
            ("m_axis_tdata", Some((bytes, _))) => {
                vec![
                    port,
                    output("m_axis_tkeep", bytes, "the bytes that hold something"),
                ]
            }
            ("m_failed", _) if count_bits > 0 => {
                let meaning = "with tlast: {errors corrected, failed}; otherwise zero";
                vec![output("m_axis_tuser", count_bits + 1, meaning)]
            }
            ("m_failed", _) => vec![output("m_axis_tuser", 1, port.meaning)],
            ("m_errors", _) => Vec::new(),
            _ => vec![port],
        }
    }
}

/// `circuit` behind the ports of `bus`. Its own top module becomes the first of the submodules.
pub fn enclose(mut circuit: Circuit, bus: &Bus, reset: Reset) -> Circuit {
    let inner = &mut circuit.top;
    let name = inner.name.clone();
    inner.name += "_stream";
    let shell = Shell { bus, inner };
    let mut top = Module::new(&name, &inner.summary, shell.ports(reset), &shell);
    top.notes = std::mem::take(&mut inner.notes);
    top.drawing = std::mem::take(&mut inner.drawing);
    inner.summary = format!("{name} before it is wired to the bus");
    if bus.is_axi {
        top.port_attributes = vivado_attributes(&top.ports);
        let mut moved = Vec::new();
        for (port, place) in [
            ("m_failed", "bit 0 of m_axis_tuser"),
            ("m_errors", "its other bits"),
        ] {
            let is_there = inner.ports.iter().any(|other| other.name == port);
            moved.extend(is_there.then(|| format!("{port} is {place}")));
        }
        let renamed = bus
            .wirings
            .iter()
            .filter(|wiring| wiring.inner != wiring.outer);
        moved.extend(renamed.map(|wiring| format!("{} is {}", wiring.inner, wiring.outer)));
        moved.insert(0, "AXI4-Stream".to_owned());
        top.notes.push(("bus", moved.join("; ")));
    }
    let inner = std::mem::replace(&mut circuit.top, top);
    circuit.submodules.insert(0, inner);
    circuit
}

/// What Vivado reads to find the buses, the clock that drives them and the reset's polarity.
fn vivado_attributes(ports: &[Port]) -> Vec<(String, Attribute)> {
    let has = |bus: &&str| ports.iter().any(|port| port.name.starts_with(bus));
    let buses: Vec<&str> = ["s_axis", "m_axis"].into_iter().filter(has).collect();
    let mut attributes = Vec::new();
    for port in ports {
        let (info, parameter) = match (port.name.as_str(), port.name.split_once("_axis_")) {
            ("aclk", _) => (
                "signal:clock:1.0 aclk CLK".to_owned(),
                Some(format!(
                    "ASSOCIATED_BUSIF {}, ASSOCIATED_RESET aresetn",
                    buses.join(":")
                )),
            ),
            ("aresetn", _) => (
                "signal:reset:1.0 aresetn RST".to_owned(),
                Some("POLARITY ACTIVE_LOW".to_owned()),
            ),
            (_, Some((side, signal))) => (
                format!("interface:axis:1.0 {side}_axis {}", signal.to_uppercase()),
                None,
            ),
            _ => continue,
        };
        let values = [
            ("INFO", Some(format!("xilinx.com:{info}"))),
            ("PARAMETER", parameter),
        ];
        for (kind, value) in values.into_iter().filter(|(_, value)| value.is_some()) {
            let name = format!("X_INTERFACE_{kind}");
            attributes.push((port.name.clone(), Attribute { name, value }));
        }
    }
    attributes
}
