//! Connects a check, which knows `clk`, `rst` and the ports of `stream`, to the module as it is.

use askama::Template;

use crate::circuits::adapter::bus::Bus;
use crate::format::manifest::Port;
use crate::format::options::Reset;
use crate::rtl::{Module, spell};

const CLOCKS: [&str; 2] = ["clk", "aclk"];
const RESETS: [&str; 3] = ["rst", "rst_n", "aresetn"];

#[derive(Template)]
#[template(path = "benches/socket.v", escape = "none")]
pub struct Socket<'a> {
    top: &'a Module,
    /// The names and widths of the ports that the check works with, but for the clock and the reset.
    ports: Vec<(String, usize)>,
    bus: Option<Bus>,
    reset: Reset,
}

impl<'a> Socket<'a> {
    pub fn new(top: &'a Module, bus: Option<Bus>, reset: Reset) -> Self {
        let mut ports = Vec::new();
        for Port { name, bits, .. } in top
            .ports
            .iter()
            .filter(|port| !is_clock_or_reset(&port.name))
        {
            let wiring =
                (bus.iter().flat_map(|bus| &bus.wirings)).find(|wiring| wiring.outer == name);
            match (name.as_str(), wiring) {
                (_, Some(wiring)) => ports.push((wiring.inner.to_owned(), wiring.inner_bits())),
                ("m_axis_tuser", _) => {
                    ports.push(("m_failed".to_owned(), 1));
                    ports.extend((*bits > 1).then(|| ("m_errors".to_owned(), bits - 1)));
                }
                ("m_axis_tkeep", _) if bus.as_ref().and_then(Bus::added_keep).is_some() => {}
                _ => ports.push((name.clone(), *bits)),
            }
        }
        Self {
            top,
            ports,
            bus,
            reset,
        }
    }

    /// The width of one of the check's ports, or 0 where there is none.
    pub fn bits(&self, name: &str) -> usize {
        let port = self.ports.iter().find(|port| port.0 == name);
        port.map_or(0, |port| port.1)
    }

    /// The check's ports, then the module's further ones.
    fn wires(&self) -> Vec<(String, usize)> {
        let mut wires = self.ports.clone();
        for port in self
            .top
            .ports
            .iter()
            .filter(|port| !is_clock_or_reset(&port.name))
        {
            let wire = (self.signal(&port.name), port.bits);
            if !wires.contains(&wire) {
                wires.push(wire);
            }
        }
        wires
    }

    fn has_own_reset(&self) -> bool {
        let resets = |port: &Port| RESETS.contains(&port.name.as_str());
        self.reset != Reset::SyncHigh && self.top.ports.iter().any(resets)
    }

    fn signal(&self, port: &str) -> String {
        let mut wirings = self.bus.iter().flat_map(|bus| &bus.wirings);
        match port {
            _ if CLOCKS.contains(&port) => "clk".to_owned(),
            _ if RESETS.contains(&port) && self.has_own_reset() => "dut_reset".to_owned(),
            _ if wirings.any(|wiring| wiring.outer == port) => format!("bus_{port}"),
            _ => port.to_owned(),
        }
    }

    fn instance(&self) -> String {
        self.top.instance("dut", |port| self.signal(port))
    }
}

fn is_clock_or_reset(port: &str) -> bool {
    CLOCKS.contains(&port) || RESETS.contains(&port)
}
