//! What the parts are joined with: delay lines, and groups of ports that travel together.

use askama::Template;

use crate::format::manifest::{Direction, Port};
use crate::logic::field::{Arithmetic, Operand, SymbolMap};
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "reed_solomon/delay.v", escape = "none")]
struct Delay<'a> {
    name: &'a str,
    source: &'a str,
    bits: usize,
    depth: usize,
    step: &'a str,
}

impl Delay<'_> {
    fn line(&self) -> String {
        format!("{}_line", self.name)
    }
}

/// Declares `name` as `source` of `depth` steps ago. The line has no taps and no reset, so
/// synthesis may place it in shift-register LUTs.
pub fn delayed(name: &str, source: &str, bits: usize, depth: usize, step: &str) -> String {
    spell::render(&Delay {
        name,
        source,
        bits,
        depth,
        step,
    })
}

/// One stage's share of a long sum of symbols times constants.
pub struct PartialSum {
    pub name: String,
    pub meaning: String,
    /// The wires behind `value`, if it needs any.
    pub network: String,
    pub value: String,
}

impl PartialSum {
    pub fn new(
        gf: &Arithmetic,
        name: String,
        meaning: String,
        map: &SymbolMap,
        inputs: &[Operand],
    ) -> Self {
        let wire = format!("{name}_next");
        let sums = gf.express(&wire, map, inputs);
        Self {
            value: match sums.network.is_empty() {
                true => spell::concat(sums.rows.iter().rev()),
                false => wire,
            },
            network: sums.network,
            name,
            meaning,
        }
    }
}

/// The name of part `index` of `count`.
pub fn numbered(name: &str, index: usize, count: usize) -> String {
    match count {
        1 => name.to_owned(),
        _ => format!("{name}_{index}"),
    }
}

/// A one-bit signal as a number of `bits` bits.
pub fn widened(bit: &str, bits: usize) -> String {
    match bits {
        1 => bit.to_owned(),
        _ => spell::concat([&spell::zero(bits - 1), bit]),
    }
}

/// The sum of `terms`, added two at a time.
pub fn total(terms: &[String]) -> String {
    let operand = |sum: String| {
        if sum.contains(" + ") {
            format!("({sum})")
        } else {
            sum
        }
    };
    spell::tree(terms, &|a, b| format!("{} + {}", operand(a), operand(b)))
}

/// What a part has found out about a word: its outputs but `done`, the first at the bottom.
pub struct Bundle<'a> {
    ports: Vec<&'a Port>,
}

impl<'a> Bundle<'a> {
    pub fn of(module: &'a Module) -> Self {
        let carries = |port: &&Port| port.direction == Direction::Output && port.name != "done";
        Self {
            ports: module.ports.iter().filter(carries).collect(),
        }
    }

    pub fn bits(&self) -> usize {
        self.ports.iter().map(|port| port.bits).sum()
    }

    pub fn has(&self, port: &str) -> bool {
        self.ports.iter().any(|own| own.name == port)
    }

    /// Declares a wire for each port, for copy `index` of `count` of the part.
    pub fn wires(&self, index: usize, count: usize) -> String {
        let wire = |port: &&Port| {
            format!(
                "wire {}{};",
                spell::range(port.bits),
                numbered(&port.name, index, count)
            )
        };
        self.ports.iter().map(wire).collect::<Vec<_>>().join("\n")
    }

    /// Those wires as one vector.
    pub fn packed(&self, index: usize, count: usize) -> String {
        spell::concat(
            self.ports
                .iter()
                .rev()
                .map(|port| numbered(&port.name, index, count)),
        )
    }

    /// Where `port` is in such a vector.
    pub fn field(&self, vector: &str, port: &str) -> Option<String> {
        let at = self.ports.iter().position(|own| own.name == port)?;
        let low = self.ports[..at].iter().map(|below| below.bits).sum();
        Some(spell::slice(vector, self.bits(), low, self.ports[at].bits))
    }
}
