//! The module round a core: a skid buffer, and changes to the data on its way in and out.

use askama::Template;

use super::lanes::reversed;
use crate::circuits::circuit::{Circuit, Stage};
use crate::format::manifest::Port;
use crate::rtl::{Module, spell};

/// The inputs that travel with a beat, and their names inside the wrapper.
const PAYLOAD: [(&str, &str); 5] = [
    ("s_axis_tdata", "data"),
    ("s_axis_tkeep", "keep"),
    ("s_axis_tlast", "last"),
    ("s_erased", "erased"),
    ("s_xor_mask", "mask"),
];
const HANDSHAKE: [(&str, &str); 2] = [("s_axis_tvalid", "valid"), ("s_axis_tready", "ready")];

struct Field {
    port: &'static str,
    name: &'static str,
    bits: usize,
}

#[derive(Template)]
#[template(path = "adapter/adapter.v", escape = "none")]
struct Body {
    skid: bool,
    payload: Vec<Field>,
    inward: Vec<String>,
    instance: String,
    output_bits: usize,
    outward: Vec<String>,
    sent: String,
}

/// The changes that a port's value goes through between the wrapper and the core.
pub struct Path {
    /// The signal that carries it after the steps so far.
    data: String,
    steps: Vec<String>,
    pub stages: Vec<Stage>,
}

impl Path {
    fn from(data: String) -> Self {
        Self {
            data,
            steps: Vec::new(),
            stages: Vec::new(),
        }
    }

    /// `declare` gets the new signal's name and the old one's.
    pub fn then(&mut self, name: &str, comment: &str, declare: impl Fn(&str, &str) -> String) {
        self.steps
            .push(format!("// {comment}\n{}", declare(name, &self.data)));
        self.data = name.to_owned();
    }

    pub fn reverse(&mut self, name: &str, comment: &str, lanes: usize, bits: usize) {
        if lanes > 1 {
            self.then(name, comment, |to, from| reversed(to, from, lanes, bits));
        }
    }
}

pub struct Wrapper {
    core: Circuit,
    skid: bool,
    pub ports: Vec<Port>,
    pub inward: Path,
    pub erasures: Path,
    pub outward: Path,
    pub notes: Vec<(&'static str, String)>,
}

impl Wrapper {
    /// A core that is always ready gets no skid buffer.
    pub fn new(core: Circuit, skid: bool) -> Self {
        let ports = core.top.ports.clone();
        let skid = skid && ports.iter().any(|port| port.name == "s_axis_tready");
        let mut inward = Path::from(inside("s_axis_tdata", skid));
        inward
            .stages
            .extend(skid.then(|| Stage::ahead("Skid buffer", "registers s_axis_tready")));
        Self {
            core,
            skid,
            ports,
            inward,
            erasures: Path::from(inside("s_erased", skid)),
            outward: Path::from("out_data".to_owned()),
            notes: Vec::new(),
        }
    }

    pub fn bits(&self, name: &str) -> Option<usize> {
        let port = self.ports.iter().find(|port| port.name == name);
        port.map(|port| port.bits)
    }

    /// The signal that stands for a port behind the skid buffer.
    pub fn inside(&self, port: &str) -> String {
        inside(port, self.skid)
    }

    /// The condition on which the core moves a beat on `side`, `s_axis` or `m_axis`.
    pub fn moves(&self, side: &str) -> String {
        let flags = ["tvalid", "tready"].map(|flag| format!("{side}_{flag}"));
        let present = flags.iter().filter(|port| self.bits(port).is_some());
        present
            .map(|port| self.inside(port))
            .collect::<Vec<_>>()
            .join(" && ")
    }

    /// The wrapped circuit, or the core itself if there is nothing to do.
    pub fn finish(mut self) -> Circuit {
        if !self.skid && self.inward.steps.is_empty() && self.outward.steps.is_empty() {
            return self.core;
        }
        let module = self.core.top.name.clone();
        self.core.top.name += "_core";
        let field = |(port, name)| {
            Some(Field {
                port,
                name,
                bits: self.bits(port)?,
            })
        };
        let instance = self.core.top.instance("core", |port| match port {
            "s_axis_tdata" => self.inward.data.clone(),
            "s_erased" => self.erasures.data.clone(),
            "m_axis_tdata" if !self.outward.steps.is_empty() => "out_data".to_owned(),
            _ => self.inside(port),
        });
        let body = Body {
            skid: self.skid,
            payload: PAYLOAD.into_iter().filter_map(field).collect(),
            instance,
            output_bits: self.bits("m_axis_tdata").unwrap_or(0),
            inward: [self.inward.steps, self.erasures.steps].concat(),
            outward: self.outward.steps,
            sent: self.outward.data,
        };
        let core = self.core;
        let mut top = Module::new(&module, &core.top.summary, self.ports, &body);
        top.notes = [core.top.notes.clone(), self.notes].concat();
        let ready = "s_axis_tready comes straight from a flip-flop";
        top.notes
            .extend(self.skid.then(|| ("ready", ready.to_owned())));
        let inner = Module {
            summary: format!("the core of {module}, which fits it to the bus"),
            ..core.top
        };
        Circuit {
            top,
            submodules: [vec![inner], core.submodules].concat(),
            stages: [self.inward.stages, core.stages, self.outward.stages].concat(),
            ..core
        }
    }
}

fn inside(port: &str, skid: bool) -> String {
    match PAYLOAD
        .iter()
        .chain(&HANDSHAKE)
        .find(|field| field.0 == port)
    {
        Some((_, name)) if skid => format!("in_{name}"),
        _ => port.to_owned(),
    }
}
