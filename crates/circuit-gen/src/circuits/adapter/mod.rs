//! Wrappers that fit an encoder or decoder to the user's bus.
//!
//! Generators build one canonical form: first symbol in the top bits, conventional basis, no mask
//! and a plain ready. Nothing that is added here takes a clock.

mod basis;
mod lanes;
mod mask;

use askama::Template;
use codes_core::Poly;

pub use self::lanes::reversed;
use self::mask::Place;
use super::circuit::{Circuit, Stage};
use super::job::{Framing, Job, input};
use crate::format::error::Result;
use crate::format::manifest::{DecoderInfo, Port};
use crate::format::options::{Architecture, Options, Role};
use crate::format::subject::BlockCode;
use crate::rtl::{Module, spell};

/// The inputs that travel with a beat, and their names inside the wrapper.
const PAYLOAD: [(&str, &str); 3] = [
    ("s_axis_tdata", "data"),
    ("s_erased", "erased"),
    ("s_xor_mask", "mask"),
];

struct Field {
    port: &'static str,
    name: &'static str,
    bits: usize,
}

#[derive(Template)]
#[template(path = "adapter/adapter.v", escape = "none")]
struct Wrapper {
    skid: bool,
    payload: Vec<Field>,
    inward: Vec<String>,
    instance: String,
    output_bits: usize,
    outward: Vec<String>,
    sent: String,
}

/// The changes that data goes through on one side of the core.
struct Path {
    /// The signal that carries the data after the steps so far.
    data: String,
    steps: Vec<String>,
    stages: Vec<Stage>,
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
    fn then(&mut self, name: &str, comment: &str, declare: impl Fn(&str, &str) -> String) {
        self.steps
            .push(format!("// {comment}\n{}", declare(name, &self.data)));
        self.data = name.to_owned();
    }

    fn reverse(&mut self, name: &str, comment: &str, framing: Framing) {
        if framing.lanes > 1 {
            let reverse =
                |to: &str, from: &str| reversed(to, from, framing.lanes, framing.symbol_bits);
            self.then(name, comment, reverse);
        }
    }
}

/// Builds the canonical circuit with `build`, and wraps it if the job asks for more.
pub fn fit(job: Job, role: Role, build: impl Fn(Job) -> Result<Circuit>) -> Result<Circuit> {
    let options = Options {
        lsb_first: false,
        registered_ready: false,
        mask_port: false,
        ..job.options.clone()
    };
    let block_code = BlockCode {
        xor_mask: None,
        wire_basis: None,
        ..job.block_code.clone()
    };
    let core = build(Job {
        block_code: &block_code,
        options: &options,
        ..job
    })?;
    // The streaming decoders register their ready in any case.
    let streams = |decoder: &DecoderInfo| decoder.architecture != Architecture::Syndrome;
    let skid = job.options.registered_ready && !core.decoder.as_ref().is_some_and(streams);
    let adapter = Adapter { job, role, skid };
    Ok(if adapter.is_needed() {
        adapter.wrap(core)
    } else {
        core
    })
}

struct Adapter<'a> {
    job: Job<'a>,
    role: Role,
    skid: bool,
}

impl Adapter<'_> {
    fn is_needed(&self) -> bool {
        self.skid
            || self.job.options.lsb_first && self.job.codeword().lanes > 1
            || self.job.block_code.wire_basis.is_some()
            || self.masks()
    }

    fn masks(&self) -> bool {
        self.job.options.mask_port || mask::fixed(self.job).is_some()
    }

    /// The signal that stands for a port of the input stream behind the skid buffer.
    fn inside(&self, port: &str) -> String {
        let handshake = [("s_axis_tvalid", "valid"), ("s_axis_tready", "ready")];
        match PAYLOAD
            .iter()
            .chain(&handshake)
            .find(|field| field.0 == port)
        {
            Some((_, name)) if self.skid => format!("in_{name}"),
            _ => port.to_owned(),
        }
    }

    fn accept(&self) -> String {
        format!(
            "{} && {}",
            self.inside("s_axis_tvalid"),
            self.inside("s_axis_tready")
        )
    }

    fn inward(&self) -> Path {
        let Self { job, role, .. } = *self;
        let framing = if role == Role::Encoder {
            job.message()
        } else {
            job.codeword()
        };
        let mut path = Path::from(self.inside("s_axis_tdata"));
        if self.skid {
            path.stages
                .push(Stage::ahead("Skid buffer", "registers s_axis_tready"));
        }
        if job.options.lsb_first {
            path.reverse("ordered", "The core takes the first lane on top.", framing);
        }
        if role == Role::Decoder && self.masks() {
            path.then(
                "unmasked",
                "The mask comes off before decoding.",
                |name, source| {
                    let place = Place {
                        name,
                        source,
                        step: &self.accept(),
                        last: None,
                        port: &self.inside("s_xor_mask"),
                        sample: None,
                    };
                    mask::apply(job, &place)
                },
            );
            path.stages
                .push(Stage::ahead("Mask", "taken off the received word"));
        }
        if let Some(images) = &job.block_code.wire_basis {
            let images = basis::inverse(images);
            path.then(
                "conventional",
                "conventional = T^-1 * symbol, where T takes powers of a to the basis on the wire",
                |to, from| basis::convert(to, from, framing.lanes, &images, job.options.lut_inputs),
            );
            path.stages
                .push(Stage::ahead("Basis", "dual to conventional"));
        }
        path
    }

    fn outward(&self, framing: Framing) -> Path {
        let job = self.job;
        let mut path = Path::from("out_data".to_owned());
        if let Some(images) = &job.block_code.wire_basis {
            path.then(
                "dual",
                "dual = T * symbol, in the basis on the wire again",
                |to, from| basis::convert(to, from, framing.lanes, images, job.options.lut_inputs),
            );
            path.stages
                .push(Stage::new("Basis", "conventional to dual"));
        }
        if self.role == Role::Encoder && self.masks() {
            path.then(
                "masked",
                "The mask goes on after encoding.",
                |name, source| {
                    let place = Place {
                        name,
                        source,
                        step: "m_axis_tvalid && m_axis_tready",
                        last: Some("m_axis_tlast"),
                        port: &self.inside("s_xor_mask"),
                        sample: Some(&self.accept()),
                    };
                    mask::apply(job, &place)
                },
            );
            path.stages
                .push(Stage::new("Mask", "XORed onto the codeword"));
        }
        if job.options.lsb_first {
            path.reverse(
                "lsb_first",
                "The bus has the first lane at the bottom.",
                framing,
            );
        }
        path
    }

    fn ports(&self, core: &Module) -> Vec<Port> {
        let mut ports = core.ports.clone();
        if self.job.options.mask_port {
            let data = ports.iter().position(|port| port.name == "s_axis_tdata");
            let meaning = "XORed onto the check bits; steady on all input beats of a block";
            let port = input("s_xor_mask", mask::port_bits(self.job), meaning);
            ports.insert(data.map_or(0, |at| at + 1), port);
        }
        ports
    }

    fn notes(&self) -> Vec<(&'static str, String)> {
        let job = self.job;
        let when = match self.role {
            Role::Encoder => "after encoding",
            _ => "before decoding, and the output is without it",
        };
        let fixed = mask::fixed(job).map(|mask| Poly::from_vector(mask.clone()).to_hex());
        let port = job.options.mask_port.then(|| "s_xor_mask".to_owned());
        let mut notes = Vec::new();
        for mask in fixed.into_iter().chain(port) {
            let text = format!("{mask}, with bit 0 sent last, is XORed onto each word {when}");
            notes.push(("mask", text));
        }
        if job.block_code.wire_basis.is_some() {
            notes.push((
                "basis",
                "symbols on both ports are in the dual basis".to_owned(),
            ));
        }
        if self.skid {
            notes.push((
                "ready",
                "s_axis_tready comes straight from a flip-flop".to_owned(),
            ));
        }
        notes
    }

    fn wrap(&self, mut core: Circuit) -> Circuit {
        let job = self.job;
        core.top.name += "_core";
        let sent = if self.role == Role::Encoder {
            job.codeword()
        } else {
            job.decoded()
        };
        let (inward, outward) = (self.inward(), self.outward(sent));
        let ports = self.ports(&core.top);
        let field = |(port, name)| {
            let bits = ports.iter().find(|other| other.name == port)?.bits;
            Some(Field { port, name, bits })
        };
        let instance = core.top.instance("core", |port| match port {
            "s_axis_tdata" => inward.data.clone(),
            "m_axis_tdata" if !outward.steps.is_empty() => "out_data".to_owned(),
            _ => self.inside(port),
        });
        let wrapper = Wrapper {
            skid: self.skid,
            payload: PAYLOAD.into_iter().filter_map(field).collect(),
            inward: inward.steps,
            instance,
            output_bits: sent.bits(),
            outward: outward.steps,
            sent: outward.data,
        };
        let mut top = Module::new(job.module, &core.top.summary, ports, &wrapper);
        top.notes = [core.top.notes.clone(), self.notes()].concat();
        let inner = Module {
            summary: format!("the core of {}, which fits it to the bus", job.module),
            ..core.top
        };
        Circuit {
            top,
            submodules: [vec![inner], core.submodules].concat(),
            stages: [inward.stages, core.stages, outward.stages].concat(),
            ..core
        }
    }
}
