//! The parallel encoder and syndrome decoder, behind a gearbox where the bus is narrower than the block.

mod encoder;
mod information_sets;
mod locator;
mod pipeline;
mod single;
mod table;
mod wiring;

use askama::Template;
use codes_core::Vector;

pub use self::encoder::encoder;
use self::locator::Problem;
use self::pipeline::Pipeline;
use self::wiring::Block;
use super::circuit::Circuit;
use super::job::Job;
use crate::format::error::{Error, Result};
use crate::format::manifest::{DecoderInfo, FailedData};
use crate::format::options::{Architecture, Output};
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::logic::xor::Goal;
use crate::rtl::{Module, spell};

const MOST_BLOCK_BITS: usize = 16384;
/// The size of H written out in bits.
const MOST_MATRIX_BITS: usize = 1 << 21;

#[derive(Template)]
#[template(path = "word/decoder.v", escape = "none")]
struct Decoder {
    intake: String,
    locator: String,
    kept: &'static str,
    range: String,
    delays: Vec<Delay>,
    corrected: String,
    network: String,
    outlet: String,
}

struct Delay {
    stage: &'static str,
    source: String,
}

pub fn decoder(job: Job) -> Result<Circuit> {
    if job.options.erasures {
        return Err(Error::new(
            "the syndrome decoder cannot use erasures",
            "use --decoder berlekamp, or leave out --erasures",
        ));
    }
    let gf = arithmetic(job)?;
    let (kept, output) = output_map(job);
    let problem = Problem::new(job, &gf, &kept);
    let locator = problem.locator()?;
    let pipeline = Pipeline {
        taken: job.codeword(),
        stages: locator.stages.clone(),
        sent: job.decoded(),
    };

    let mut word = spell::concat(problem.kept_of("received"));
    let mut delays = Vec::new();
    for &stage in &pipeline.stages {
        let source = std::mem::replace(&mut word, format!("{stage}_word"));
        delays.push(Delay { stage, source });
    }
    let corrected = Block {
        name: "corrected",
        symbols: kept.len(),
    };
    let result = wiring::apply(
        &gf,
        &output,
        corrected,
        "sum",
        &Goal::quick(job.options.lut_inputs),
    );
    let status = [
        ("m_failed", &*locator.failed),
        ("m_errors", &*locator.errors),
    ];
    let body = Decoder {
        intake: pipeline.intake(&gf, "received"),
        outlet: pipeline.outlet(result.parts, &status),
        locator: locator.text,
        kept: match kept.len() < job.code().n() {
            true => "word, as far as the message needs it,",
            false => "word",
        },
        range: gf.range(kept.len()),
        delays,
        corrected: match job.most_errors() {
            0 => word,
            _ => less_error(&gf, &word, kept.len()),
        },
        network: result.network,
    };
    let top = Module::new(job.module, "syndrome decoder", job.decoder_ports(), &body);
    Ok(Circuit {
        top: gf.with_functions(top.note("method", locator.method)),
        submodules: Vec::new(),
        latency: pipeline.latency(),
        stages: pipeline.diagram(locator.diagram),
        decoder: Some(DecoderInfo {
            architecture: Architecture::Syndrome,
            reason: String::new(),
            failed_data: FailedData::Unchanged,
        }),
    })
}

/// Roughly the LUTs of [`decoder`], unless it would refuse the job.
pub fn estimate(job: Job) -> Option<usize> {
    let gf = arithmetic(job).ok().filter(|_| !job.options.erasures)?;
    let (kept, _) = output_map(job);
    let sent = job.decoded();
    let sending = if sent.beats() > 1 { sent.symbols } else { 0 };
    Some(Problem::new(job, &gf, &kept).luts()? + (kept.len() + sending) * gf.bits())
}

/// The arithmetic of the code's field, unless a whole block at once is too much logic.
fn arithmetic(job: Job) -> Result<Arithmetic> {
    let gf = job.arithmetic()?;
    let code = job.code();
    let (block, checks) = (code.n() * gf.bits(), (code.n() - code.k()) * gf.bits());
    let dense = (code.k() * gf.bits()) * checks;
    if block <= MOST_BLOCK_BITS && dense <= MOST_MATRIX_BITS {
        return Ok(gf);
    }
    let way_out = match code.generator_polynomial() {
        None => "choose a shorter code, or give a cyclic one by its polynomial",
        Some(_) if code.field().is_binary() => "stream it: use --width 64 with --decoder auto",
        Some(_) => "stream it: use --width 1 with --decoder auto",
    };
    Err(Error::new(
        format!(
            "a block of {block} bits with {checks} check bits is too large to work on at once; \
             the limits are {MOST_BLOCK_BITS} bits, and {MOST_MATRIX_BITS} for message bits times check bits"
        ),
        way_out,
    ))
}

/// The positions that the decoder's output depends on, and the output as a map of those.
fn output_map(job: Job) -> (Vec<usize>, SymbolMap) {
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
