//! The decoder's kernel: from a received word to the corrected one, with no handshake.

use askama::Template;
use codes_core::Vector;

use super::linear::{self, Block};
use super::locator::Problem;
use crate::circuits::circuit::Stage;
use crate::circuits::job::{Job, input, output};
use crate::format::error::Result;
use crate::format::options::Output;
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::logic::xor::Goal;
use crate::rtl::{Module, spell};

pub struct Kernel {
    pub module: Module,
    /// The registers of stage `s` load on the port `s_ready`.
    pub stages: Vec<&'static str>,
    /// For the header.
    pub method: String,
    pub diagram: Vec<Stage>,
}

#[derive(Template)]
#[template(path = "word/kernel.v", escape = "none")]
struct Body {
    locator: String,
    kept: &'static str,
    range: String,
    delays: Vec<Delay>,
    mended: String,
    network: String,
    corrected: String,
    failed: String,
    errors: String,
}

struct Delay {
    stage: &'static str,
    source: String,
}

impl Kernel {
    pub fn new(job: Job, gf: &Arithmetic) -> Result<Self> {
        let (kept, map) = output_map(job);
        let problem = Problem::new(job, gf, &kept);
        let locator = problem.locator()?;

        let mut word = spell::concat(problem.kept_of("received"));
        let mut delays = Vec::new();
        let mut ports = vec![input("clk", 1, "rising edge")];
        for &stage in &locator.stages {
            let source = std::mem::replace(&mut word, format!("{stage}_word"));
            delays.push(Delay { stage, source });
            let meaning = format!("the {stage} stage loads at this edge");
            ports.push(input(&format!("{stage}_ready"), 1, meaning));
        }
        let bits = gf.bits();
        ports.extend([
            input("received", job.code().n() * bits, "position i is symbol i"),
            output("corrected", map.rows.len() * bits, "as received, if failed"),
            output("failed", 1, "the word is uncorrectable"),
            output("errors", job.count_bits(), "unless failed: how many"),
        ]);

        let mended = Block {
            name: "mended",
            symbols: kept.len(),
        };
        let goal = Goal::quick(job.options.lut_inputs);
        let result = linear::apply(gf, &map, mended, "sum", &goal);
        let body = Body {
            locator: locator.text,
            kept: match kept.len() < job.code().n() {
                true => "word, as far as the message needs it,",
                false => "word",
            },
            range: gf.range(kept.len()),
            delays,
            mended: match job.most_errors() {
                0 => word,
                _ => less_error(gf, &word, kept.len()),
            },
            network: result.network,
            corrected: spell::concat(result.parts),
            failed: locator.failed,
            errors: locator.errors,
        };
        let name = format!("{}_kernel", job.module);
        let summary = format!("the kernel of {}, which corrects a word", job.module);
        let module = Module::new(name, summary, ports, &body).note("method", &locator.method);
        Ok(Self {
            module: gf.with_functions(module),
            stages: locator.stages,
            method: locator.method,
            diagram: locator.diagram,
        })
    }
}

/// The positions that the decoder's output depends on, and the output as a map of those.
pub fn output_map(job: Job) -> (Vec<usize>, SymbolMap) {
    let code = job.code();
    if job.options.output == Output::Codeword {
        return (
            (0..code.n()).collect(),
            SymbolMap::diagonal(vec![1; code.n()]),
        );
    }
    let image = |at| {
        (
            at,
            code.message_of(&Vector::unit(code.field(), code.n(), at)),
        )
    };
    let read = (0..code.n())
        .map(image)
        .filter(|(_, image)| !image.is_zero());
    let (kept, images): (Vec<usize>, Vec<Vector>) = read.unzip();
    (kept, SymbolMap::from_images(code.k(), images))
}

fn less_error(gf: &Arithmetic, word: &str, symbols: usize) -> String {
    if !gf.is_modular() {
        return gf.sub(word, "error");
    }
    let pairs = gf
        .symbols(word, symbols)
        .into_iter()
        .zip(gf.symbols("error", symbols));
    spell::concat(
        pairs
            .rev()
            .map(|(word, error)| gf.sub(&word.to_string(), &error.to_string())),
    )
}
