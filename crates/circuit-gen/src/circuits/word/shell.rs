//! A pipeline of whole blocks, with a gearbox at each end at which the bus is narrower.

use askama::Template;

use crate::circuits::circuit::Stage;
use crate::circuits::job::Framing;
use crate::format::phrase::counted;
use crate::logic::counter::Counter;
use crate::logic::field::Arithmetic;
use crate::rtl::spell;

pub struct Shell {
    pub taken: Framing,
    /// The stages between the two ends. The registers of stage `s` load on `s_ready`.
    pub stages: Vec<&'static str>,
    pub sent: Framing,
}

struct Handshake {
    valid: String,
    ready: String,
    arriving: String,
    leaving: String,
}

#[derive(Template)]
#[template(path = "word/intake.v", escape = "none")]
struct Intake<'a> {
    taken: Framing,
    counter: Option<String>,
    stages: Vec<Handshake>,
    name: &'a str,
    block: String,
}

#[derive(Template)]
#[template(path = "word/outlet.v", escape = "none")]
struct Outlet<'a> {
    counter: Option<String>,
    bits: usize,
    beat_bits: usize,
    block: String,
    status: &'a [(&'a str, &'a str)],
}

/// A counter whose flag `{side}_last` marks the last beat, unless there is only one.
fn beat_counter(side: &str, framing: Framing, step: &str) -> Option<String> {
    let beats = framing.beats();
    let counter = Counter::new(&format!("{side}_beat"), beats, step);
    (beats > 1).then(|| counter.flag(&format!("{side}_last"), beats - 1).print())
}

impl Shell {
    pub fn latency(&self) -> usize {
        let gathering = if self.gathers() {
            self.taken.beats()
        } else {
            0
        };
        gathering + self.stages.len() + 1
    }

    fn gathers(&self) -> bool {
        self.taken.beats() > 1
    }

    /// The block diagram: `middle` between the two ends.
    pub fn diagram(&self, middle: Vec<Stage>) -> Vec<Stage> {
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
        let gather = self.gathers().then_some("gather");
        let names: Vec<&str> = gather
            .into_iter()
            .chain(self.stages.clone())
            .chain(["send"])
            .collect();
        let handshake = |(index, &name): (usize, &&str)| Handshake {
            valid: match name {
                "send" => "m_axis_tvalid".to_owned(),
                _ => format!("{name}_valid"),
            },
            ready: format!("{name}_ready"),
            arriving: match index {
                0 if self.gathers() => "s_axis_tvalid & in_last".to_owned(),
                0 => "s_axis_tvalid".to_owned(),
                _ => format!("{}_valid", names[index - 1]),
            },
            leaving: match names.get(index + 1) {
                Some(next) => format!("{next}_ready"),
                None if self.sent.beats() > 1 => "(m_axis_tready & m_axis_tlast)".to_owned(),
                None => "m_axis_tready".to_owned(),
            },
        };
        names.iter().enumerate().map(handshake).collect()
    }

    /// The handshakes of all stages, and the wire `name` with the block that enters the first.
    pub fn intake(&self, gf: &Arithmetic, name: &str) -> String {
        let taken = self.taken;
        let source = if self.gathers() {
            "gathered"
        } else {
            "s_axis_tdata"
        };
        let (spare, lanes) = (taken.spare_lanes(), taken.beats() * taken.lanes);
        let block = if gf.is_modular() {
            let symbols = gf.symbols(source, lanes);
            let top_first = symbols[spare..].iter().rev();
            spell::concat(top_first.map(|symbol| gf.reduce(&symbol.to_string())))
        } else {
            gf.part(source, lanes, spare..lanes)
        };
        spell::render(&Intake {
            taken,
            counter: beat_counter("in", taken, "s_axis_tvalid & s_axis_tready"),
            stages: self.handshakes(),
            name,
            block,
        })
    }

    /// Sends the block whose parts are given, top first, with `(port, value)` pairs beside it.
    pub fn outlet(&self, mut parts: Vec<String>, status: &[(&str, &str)]) -> String {
        let sent = self.sent;
        if sent.spare_lanes() > 0 {
            parts.push(spell::zero(sent.spare_lanes() * sent.symbol_bits));
        }
        spell::render(&Outlet {
            counter: beat_counter("out", sent, "m_axis_tvalid & m_axis_tready"),
            bits: sent.beats() * sent.bits(),
            beat_bits: sent.bits(),
            block: spell::concat(parts),
            status,
        })
    }
}
