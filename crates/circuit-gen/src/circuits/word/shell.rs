//! A pipeline of whole blocks, with a gearbox at each end at which the bus is narrower.

use askama::Template;

use super::kernel::Kernel;
use super::linear::Block;
use crate::circuits::circuit::{Circuit, Stage};
use crate::circuits::job::{Framing, Job, input};
use crate::format::error::Result;
use crate::format::manifest::{Direction, Port};
use crate::format::options::{Interface, Optimize, Role};
use crate::format::phrase::counted;
use crate::logic::counter::Counter;
use crate::logic::field::Arithmetic;
use crate::rtl::passes::stages::Combinational;
use crate::rtl::{Module, spell};

/// The LUTs between registers under `--optimize speed`, with room for long wires.
const QUICK_LEVELS: f64 = 2.6;

pub struct Shell<'a> {
    job: Job<'a>,
    role: Role,
    gf: &'a Arithmetic,
    taken: Framing,
    /// The kernel's registers.
    stages: usize,
    pub sent: Framing,
}

/// A register that holds one block.
struct Handshake {
    valid: String,
    /// When it loads, unless it always does.
    ready: Option<String>,
    arriving: String,
    /// When its block moves on, unless it has no `ready` of its own.
    leaving: Option<String>,
}

#[derive(Template)]
#[template(path = "word/intake.v", escape = "none")]
struct Intake<'a> {
    taken: Framing,
    counter: Option<String>,
    closes_up: bool,
    accept: &'a str,
    s_ready: Option<String>,
    stages: Vec<Handshake>,
    name: &'a str,
    block: String,
}

#[derive(Template)]
#[template(path = "word/outlet.v", escape = "none")]
struct Outlet<'a> {
    counter: Option<String>,
    load: Option<String>,
    sink_stalls: bool,
    bits: usize,
    beat_bits: usize,
    block: String,
    status: &'a [(&'a str, &'a str)],
}

#[derive(Template)]
#[template(path = "word/shell.v", escape = "none")]
struct Body<'a> {
    intake: String,
    logic: &'a str,
    outlet: &'a str,
}

/// A counter whose flag `{side}_last` marks the last beat, unless there is only one.
fn beat_counter(side: &str, framing: Framing, step: &str) -> Option<String> {
    let beats = framing.beats();
    let counter = Counter::new(&format!("{side}_beat"), beats, step);
    (beats > 1).then(|| counter.flag(&format!("{side}_last"), beats - 1).print())
}

impl<'a> Shell<'a> {
    pub fn new(job: Job<'a>, role: Role, gf: &'a Arithmetic) -> Self {
        let (taken, sent) = match role {
            Role::Encoder => (job.message(), job.codeword()),
            _ => (job.codeword(), job.decoded()),
        };
        Self {
            job,
            role,
            gf,
            taken,
            stages: 0,
            sent,
        }
    }

    /// The circuit with the kernel as a module of its own, cut into stages.
    pub fn around(mut self, kernel: Kernel) -> Result<Circuit> {
        let (options, top) = (self.job.options, self.job.module);
        let logic = Combinational::new(kernel.module, options.lut_inputs)?;
        self.stages = match options.optimize {
            Optimize::Latency => 0,
            Optimize::Area => kernel.stages,
            Optimize::Speed => kernel.stages.max(logic.stages_for(QUICK_LEVELS)),
        };
        let enable = |stage: usize| {
            let meaning = match self.moves_as_one() {
                true => "all registers load at this edge".to_owned(),
                false => format!("register {stage} loads at this edge"),
            };
            Some(input(&self.ready(&format!("stage{stage}"))?, 1, meaning))
        };
        let mut enables: Vec<Port> = (1..=self.stages).filter_map(enable).collect();
        enables.dedup();
        let mut module = logic.cut(self.stages, enables);
        module.name = format!("{top}_kernel");
        module.summary = format!("the kernel of {top}, which works on whole words");

        let is_output = |port: &&Port| port.direction == Direction::Output;
        let outputs: Vec<&Port> = module.ports.iter().filter(is_output).collect();
        let wire = |port: &&Port| format!("wire {}{};\n", spell::range(port.bits), port.name);
        let wires: String = outputs.iter().map(wire).collect();
        let instance = module.instance("kernel", str::to_owned);
        let status = match self.role {
            Role::Encoder => &[][..],
            _ => &[("m_failed", "failed"), ("m_errors", "errors")],
        };
        let outlet = self.outlet(vec![outputs[0].name.clone()], status);
        let mut circuit = self.finish(&format!("{wires}\n{instance}"), &outlet, kernel.diagram);
        circuit.top.notes.clone_from(&module.notes);
        circuit.submodules.push(module);
        circuit.decoder = kernel.decoder;
        Ok(circuit)
    }

    /// The circuit whose `logic` reads `message` or `received`, and whose boxes are `middle`.
    pub fn finish(&self, logic: &str, outlet: &str, middle: Vec<Stage>) -> Circuit {
        let (name, summary, ports) = match self.role {
            Role::Encoder => ("message", "parallel encoder", self.job.encoder_ports()),
            _ => ("received", "syndrome decoder", self.job.decoder_ports()),
        };
        let body = Body {
            intake: self.intake(name),
            logic,
            outlet,
        };
        let gathering = if self.gathers() {
            self.taken.beats()
        } else {
            0
        };
        Circuit {
            top: (self.gf).with_functions(Module::new(self.job.module, summary, ports, &body)),
            submodules: Vec::new(),
            latency: gathering + self.stages + 1,
            stages: self.diagram(middle),
            decoder: None,
        }
    }

    fn gathers(&self) -> bool {
        self.taken.beats() > 1
    }

    fn sink_stalls(&self) -> bool {
        self.job.options.interface != Interface::Valid
    }

    /// Whether a block may have to wait for the one before it.
    fn stalls(&self) -> bool {
        self.sink_stalls() || self.sent.beats() > self.taken.beats()
    }

    /// One enable is quicker than a chain of them. But while a block goes out beat by beat, the
    /// next one has to close up.
    fn moves_as_one(&self) -> bool {
        self.sent.beats() == 1
    }

    /// The signal on which the registers of a stage load, unless they always do.
    fn ready(&self, stage: &str) -> Option<String> {
        match self.moves_as_one() {
            true => self.stalls().then(|| "advance".to_owned()),
            false => (self.stalls() || stage == "send").then(|| format!("{stage}_ready")),
        }
    }

    /// The block diagram: `middle` between the two ends.
    fn diagram(&self, middle: Vec<Stage>) -> Vec<Stage> {
        let beats = |framing: Framing| counted(framing.beats(), "beat");
        let gather = Stage::ahead("Gather", format!("{} into a block", beats(self.taken)));
        let send = match self.sent.beats() {
            1 => Stage::new("Output register", "a block a clock"),
            _ => Stage::new("Send", format!("a block as {}", beats(self.sent))),
        };
        let first = self.gathers().then_some(gather);
        first.into_iter().chain(middle).chain([send]).collect()
    }

    fn handshakes(&self) -> Vec<Handshake> {
        let mut names: Vec<String> = (1..=self.stages).map(|at| format!("stage{at}")).collect();
        let mut arriving = "s_axis_tvalid".to_owned();
        if self.gathers() {
            names.insert(0, "gather".to_owned());
            arriving += " & in_last";
        }
        names.push("send".to_owned());
        let mut handshakes = Vec::new();
        for pair in names.windows(2) {
            let valid = format!("{}_valid", pair[0]);
            handshakes.push(Handshake {
                arriving: std::mem::replace(&mut arriving, valid.clone()),
                valid,
                ready: self.ready(&pair[0]),
                leaving: (self.ready(&pair[1])).filter(|_| self.stalls() && !self.moves_as_one()),
            });
        }
        let leaving = match (self.sink_stalls(), self.sent.beats()) {
            (true, 1) => Some("m_axis_tready"),
            (true, _) => Some("(m_axis_tready & m_axis_tlast)"),
            (false, 1) => None,
            (false, _) => Some("m_axis_tlast"),
        };
        handshakes.push(Handshake {
            valid: "m_axis_tvalid".to_owned(),
            ready: self.ready("send"),
            arriving,
            leaving: leaving.map(str::to_owned),
        });
        handshakes
    }

    /// The handshakes of all stages, and the wire `name` with the block that enters the first.
    fn intake(&self, name: &str) -> String {
        let (taken, stages) = (self.taken, self.handshakes());
        let source = Block {
            name: if self.gathers() {
                "gathered"
            } else {
                "s_axis_tdata"
            },
            symbols: taken.beats() * taken.lanes,
        };
        let accept = match self.stalls() {
            true => "s_axis_tvalid & s_axis_tready",
            false => "s_axis_tvalid",
        };
        spell::render(&Intake {
            taken,
            counter: beat_counter("in", taken, accept),
            closes_up: self.stalls() && !self.moves_as_one(),
            accept,
            s_ready: stages[0].ready.clone().filter(|_| self.stalls()),
            stages,
            name,
            block: self.gf.reduce(
                source.name,
                source.symbols,
                taken.spare_lanes()..source.symbols,
            ),
        })
    }

    /// The signal on which the output register loads, unless it always does.
    pub fn load(&self) -> Option<String> {
        self.ready("send")
    }

    /// Sends the block whose parts are given, top first, with `(port, value)` pairs beside it.
    pub fn outlet(&self, mut parts: Vec<String>, status: &[(&str, &str)]) -> String {
        let sent = self.sent;
        if sent.spare_lanes() > 0 {
            parts.push(spell::zero(sent.spare_lanes() * sent.symbol_bits));
        }
        let step = match self.sink_stalls() {
            true => "m_axis_tvalid & m_axis_tready",
            false => "m_axis_tvalid",
        };
        spell::render(&Outlet {
            counter: beat_counter("out", sent, step),
            load: self.load(),
            sink_stalls: self.sink_stalls(),
            bits: sent.beats() * sent.bits(),
            beat_bits: sent.bits(),
            block: spell::concat(parts),
            status,
        })
    }
}
