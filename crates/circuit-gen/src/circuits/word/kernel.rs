//! The kernels: from a message to its codeword, and from a received word to the corrected one,
//! with no handshake and no registers.

use askama::Template;
use codes_core::Vector;

use super::boundary::{self, Passage};
use super::linear::{self, Block};
use super::locator::Problem;
use crate::circuits::circuit::Stage;
use crate::circuits::job::{Job, input, output};
use crate::format::error::{Error, Result};
use crate::format::manifest::{DecoderInfo, FailedData};
use crate::format::options::{Architecture, Output};
use crate::format::phrase::counted;
use crate::logic::field::{Arithmetic, SymbolMap};
use crate::logic::xor::Goal;
use crate::rtl::{Module, spell};

pub struct Kernel {
    pub module: Module,
    /// The registers that it gets in a stream, where nothing else is asked for.
    pub stages: usize,
    pub diagram: Vec<Stage>,
    pub decoder: Option<DecoderInfo>,
}

#[derive(Template)]
#[template(path = "word/encoder_kernel.v", escape = "none")]
struct Encoder<'a> {
    inward: &'a str,
    network: String,
    outward: Passage<'a>,
}

#[derive(Template)]
#[template(path = "word/decoder_kernel.v", escape = "none")]
struct Decoder<'a> {
    inward: &'a str,
    sums: &'a str,
    locator: &'a str,
    range: String,
    mended: String,
    network: String,
    outward: Passage<'a>,
    syndrome: Option<linear::Image>,
    failed: &'a str,
    errors: &'a str,
}

/// The message times G.
pub fn generator_map(job: Job) -> SymbolMap {
    let (code, rows) = (job.code(), job.code().generator_matrix());
    SymbolMap::from_images(code.n(), rows.rows().iter().cloned())
}

pub fn encoder_diagram(job: Job) -> Vec<Stage> {
    let detail = format!(
        "{} from {}",
        counted(job.code().n(), job.unit()),
        job.code().k()
    );
    vec![Stage::new("Message times G", detail)]
}

/// `position i is bit i`, or its like for wider symbols.
fn layout(gf: &Arithmetic) -> String {
    match gf.bits() {
        1 => "position i is bit i".to_owned(),
        bits => format!("position i is bits [{bits}*i +: {bits}]"),
    }
}

pub fn encoder(job: Job, gf: &Arithmetic) -> Kernel {
    let (n, k) = (job.code().n(), job.code().k());
    let inward = Passage::new(job, gf, "message".to_owned(), k).inward();
    let message = Block {
        name: &inward.value,
        symbols: k,
    };
    let goal = Goal::thorough(job.options.lut_inputs);
    let image = linear::apply(gf, &generator_map(job), message, "sum", &goal);
    let outward = Passage::new(job, gf, spell::concat(image.parts), n);
    let body = Encoder {
        inward: &inward.text,
        network: image.network,
        outward: outward.outward().toggle_masks("masked"),
    };
    let mut ports = vec![input("message", k * gf.bits(), layout(gf))];
    ports.extend(boundary::mask_port(job));
    ports.push(output("codeword", n * gf.bits(), layout(gf)));
    Kernel {
        module: gf.with_functions(Module::new(job.module, "", ports, &body)),
        stages: 0,
        diagram: encoder_diagram(job),
        decoder: None,
    }
}

pub fn decoder(job: Job, gf: &Arithmetic) -> Result<Kernel> {
    if job.options.erasures {
        return Err(Error::new(
            "the syndrome decoder cannot use erasures",
            format!("leave out --erasures, or {}", super::as_a_stream(job)),
        ));
    }
    let (n, bits) = (job.code().n(), gf.bits());
    let inward = Passage::new(job, gf, "received".to_owned(), n);
    let inward = inward.toggle_masks("unmasked").inward();
    let (kept, map) = output_map(job);
    let problem = Problem::new(job, gf, &inward.value, &kept);
    let (locator, stages) = problem.locator()?;

    let word = spell::concat(problem.kept_of(problem.word));
    let mended = Block {
        name: "mended",
        symbols: kept.len(),
    };
    let result = linear::apply(gf, &map, mended, "sum", &Goal::quick(problem.lut_inputs()));
    let shows_syndrome = !job.options.interface.is_streaming();
    let body = Decoder {
        inward: &inward.text,
        sums: &locator.sums.text,
        locator: &locator.text,
        range: gf.range(kept.len()),
        mended: match job.most_errors() {
            0 => word,
            _ => less_error(&problem, &word),
        },
        network: result.network,
        outward: Passage::new(job, gf, spell::concat(result.parts), map.rows.len()).outward(),
        syndrome: shows_syndrome.then(|| problem.syndrome_from(&locator.sums)),
        failed: &locator.failed,
        errors: &locator.errors,
    };

    let mut ports = vec![input("received", n * bits, layout(gf))];
    ports.extend(boundary::mask_port(job));
    let sent = match job.options.output {
        Output::Codeword => "the codeword",
        Output::Message => "the message",
    };
    ports.push(output("corrected", map.rows.len() * bits, sent));
    let meaning = "H times the word: zero exactly for a codeword";
    ports.extend(shows_syndrome.then(|| output("syndrome", problem.checks() * bits, meaning)));
    ports.push(output("failed", 1, "the word is uncorrectable"));
    let meaning = format!("{}s corrected; 0 if failed", job.unit());
    ports.push(output("errors", job.count_bits(), meaning));
    let module = Module::new(job.module, "", ports, &body).note("method", &locator.method);

    let size = counted(problem.checks(), job.unit());
    let mut diagram = vec![Stage::new("Syndrome", format!("{size}, H times the word"))];
    diagram.extend(locator.diagram);
    if job.most_errors() > 0 {
        diagram.push(Stage::new("Correct", "the word less the error"));
    }
    diagram.push(Stage::beside("Word", "as it was received"));
    Ok(Kernel {
        module: (locator.arithmetic.as_ref().unwrap_or(gf)).with_functions(module),
        stages,
        diagram,
        decoder: Some(DecoderInfo {
            architecture: Architecture::Syndrome,
            reason: "a whole word is decoded at once".to_owned(),
            failed_data: FailedData::Unchanged,
        }),
    })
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

fn less_error(problem: &Problem, word: &str) -> String {
    let (gf, n) = (problem.gf, problem.columns.len());
    if !gf.is_modular() {
        return gf.sub(word, "error");
    }
    let (word, errors) = (
        gf.symbols(problem.word, n),
        gf.symbols("error", problem.kept.len()),
    );
    let pairs = problem.kept.iter().zip(errors).rev();
    spell::concat(pairs.map(|(&at, error)| gf.sub(&word[at].to_string(), &error.to_string())))
}
