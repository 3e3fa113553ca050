//! A wrapper that gives any module `clk`, `rst` and the ports of `stream`, of which the claims speak.

use askama::Template;
use circuit_gen::internal::manifest::{Direction, ModuleInfo, Port};

use crate::sim::Pin;
use crate::sim::fitting::Fitting;
use crate::tools::Rtl;

#[derive(Template)]
#[template(path = "stream_ports.v", escape = "none")]
struct Wrapper<'a> {
    top: &'a str,
    /// The ports of the wrapper, and those of the module.
    outer: Vec<Pin>,
    inner: Vec<Pin>,
    /// Assignments between the two, whose signals start with `bus_`.
    links: Vec<(String, String)>,
}

/// The sources and the entry of the wrapper, or the module's own if its ports are those already.
pub fn with_stream_ports(
    mut rtl: Rtl,
    module: &ModuleInfo,
    fitting: &Fitting,
) -> (Rtl, ModuleInfo) {
    let inner: Vec<Pin> = module.ports.iter().map(Pin::from).collect();
    if fitting.wires.is_empty() && inner.iter().all(|pin| pin.signal() == pin.name) {
        return (rtl, module.clone());
    }
    let (mut outer, mut links) = (Vec::new(), Vec::new());
    for pin in &inner {
        let bus = format!("bus_{}", pin.name);
        let wires: Vec<_> = fitting
            .wires
            .iter()
            .filter(|wire| wire.port == pin.name)
            .collect();
        for wire in &wires {
            let places = wire.places();
            outer.push(Pin {
                name: wire.signal.to_owned(),
                bits: places.len(),
                ..pin.clone()
            });
            links.push(match pin.is_input {
                true => (bus.clone(), gathered(wire.signal, &wire.sources)),
                false => (wire.signal.to_owned(), gathered(&bus, &places)),
            });
        }
        if wires.is_empty() {
            let name = pin.signal().to_owned();
            outer.push(Pin {
                name: name.clone(),
                ..pin.clone()
            });
            links.push(match pin.is_input {
                true if pin.is_active_low() => (bus, format!("!{name}")),
                true => (bus, name),
                false => (name, bus),
            });
        }
    }
    let wrapper = Wrapper {
        top: &rtl.top,
        outer,
        inner,
        links,
    };
    let text = wrapper.render().expect("the template prints plain text");
    let port = |pin: Pin| Port {
        name: pin.name,
        direction: if pin.is_input {
            Direction::Input
        } else {
            Direction::Output
        },
        bits: pin.bits,
        meaning: String::new(),
    };
    let ports = wrapper.outer.into_iter().map(port).collect();
    rtl.files.push(("stream-ports.v".to_owned(), text));
    rtl.top += "_with_stream_ports";
    let wrapped = ModuleInfo {
        name: rtl.top.clone(),
        ports,
        ..module.clone()
    };
    (rtl, wrapped)
}

fn gathered(name: &str, sources: &[Option<usize>]) -> String {
    let bit =
        |source: &Option<usize>| source.map_or("1'b0".to_owned(), |bit| format!("{name}[{bit}]"));
    format!(
        "{{{}}}",
        sources.iter().rev().map(bit).collect::<Vec<_>>().join(", ")
    )
}
