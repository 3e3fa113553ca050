//! The encoder and Meggitt's decoder as a course draws them: registers, adders and a gate that the
//! user's controller works.

mod detector;
mod notes;

use askama::Template;
use codes_core::{Poly, Symbol};

use self::detector::Entry;
use super::circuit::Circuit;
use super::job::{Job, clock_and_reset, input, output};
use super::shift_register::Stages;
use crate::format::error::Result;
use crate::format::manifest::{DecoderInfo, FailedData, Port};
use crate::format::options::{Architecture, Role};
use crate::format::phrase::counted;
use crate::logic::field::{Arithmetic, Operand};
use crate::rtl::Module;

#[derive(Template)]
#[template(path = "textbook/encoder.v", escape = "none")]
struct Encoder<'a> {
    gf: &'a Arithmetic,
    degree: usize,
    admitted: String,
    arriving: String,
    top: String,
    shift: String,
}

#[derive(Template)]
#[template(path = "textbook/decoder.v", escape = "none")]
struct Decoder<'a> {
    gf: &'a Arithmetic,
    length: usize,
    admitted: String,
    arriving: String,
    leaving: String,
    entries: &'a [Entry],
    shift: String,
    shifted_word: String,
}

pub fn build(job: Job, role: Role) -> Result<Circuit> {
    let gf = &job.arithmetic()?;
    let g = (job.code().generator_polynomial()).expect("a matrix code is refused this interface");
    let mut circuit = match role {
        Role::Encoder => encoder(job, gf, g),
        _ => decoder(job, gf, g)?,
    };
    notes::describe(job, role, &mut circuit);
    Ok(circuit)
}

fn encoder(job: Job, gf: &Arithmetic, g: &Poly) -> Circuit {
    let degree = job.code().n() - job.code().k();
    let (arriving, admitted) = gf.admit("din", "coefficient");
    let body = Encoder {
        gf,
        degree,
        admitted,
        arriving: arriving.to_string(),
        top: top_of(gf, "remainder", degree).to_string(),
        shift: Stages {
            register: "remainder",
            formula: format!("x * remainder + din * x^{degree} mod g(x), or a plain shift"),
            enable: "en",
            taps: reduced(g, degree),
            source: gf.symbol("feedback"),
            entering: None,
            repair: None,
        }
        .print(gf),
    };
    let phases = format!(
        "low for the {} message shifts, high for the {degree} check shifts",
        job.code().k()
    );
    let ports = ports(
        gf,
        input("checks", 1, phases),
        ("message", "codeword"),
        ("remainder", degree),
    );
    let top = gf.with_functions(Module::new(job.module, "", ports, &body));
    Circuit {
        top,
        submodules: Vec::new(),
        latency: 0,
        stages: Vec::new(),
        decoder: None,
    }
}

fn decoder(job: Job, gf: &Arithmetic, g: &Poly) -> Result<Circuit> {
    let (length, field) = (job.code().n(), g.field());
    let degree = length - job.code().k();
    let entries = detector::entries(job, gf, g)?;
    let (arriving, admitted) = gf.admit("din", "coefficient");
    // The error was at x^(n-1), and the shift that corrects it would take it to x^n.
    let repair = reduced(g, length).into_iter().map(|tap| field.neg(tap));
    let stages = Stages {
        register: "syndrome",
        formula: match entries.is_empty() {
            true => "x * syndrome + received mod g(x)".to_owned(),
            false => format!("x * syndrome + received - detected * x^{length} mod g(x)"),
        },
        enable: "en",
        taps: reduced(g, degree),
        source: top_of(gf, "syndrome", degree),
        entering: Some(gf.symbol("received")),
        repair: (!entries.is_empty()).then(|| (gf.symbol("detected"), repair.collect())),
    };
    let body = Decoder {
        gf,
        length,
        admitted,
        arriving: arriving.to_string(),
        leaving: top_of(gf, "word", length).to_string(),
        entries: &entries,
        shift: stages.print(gf),
        shifted_word: format!("{{{}, received}}", gf.part("word", length, 0..length - 1)),
    };
    let phases = format!("low for the {length} shifts in, high for the {length} shifts out");
    let words = ("received word", "corrected word");
    let mut ports = ports(
        gf,
        input("correcting", 1, phases),
        words,
        ("syndrome", degree),
    );
    ports.push(output(
        "detected",
        gf.bits(),
        "the error that is taken off dout",
    ));
    Ok(Circuit {
        top: gf.with_functions(Module::new(job.module, "", ports, &body)),
        submodules: Vec::new(),
        latency: length,
        stages: Vec::new(),
        decoder: Some(DecoderInfo {
            architecture: Architecture::Table,
            reason: format!(
                "Meggitt's circuit, whose detector knows {}",
                counted(entries.len(), "syndrome")
            ),
            failed_data: FailedData::Window,
        }),
    })
}

/// The coefficients of x^`power` mod g(x).
fn reduced(g: &Poly, power: usize) -> Vec<Symbol> {
    let degree = g.degree().unwrap_or(0);
    g.x_pow_mod(power as i64).to_vector(degree).iter().collect()
}

fn top_of(gf: &Arithmetic, register: &str, stages: usize) -> Operand {
    gf.symbols(register, stages).remove(stages - 1)
}

fn ports(
    gf: &Arithmetic,
    gate: Port,
    (taken, sent): (&str, &str),
    (register, stages): (&str, usize),
) -> Vec<Port> {
    let mut ports = clock_and_reset();
    ports.extend([
        input("en", 1, "shift at this edge"),
        gate,
        input("din", gf.bits(), format!("{taken}, highest power first")),
        output("dout", gf.bits(), format!("{sent}, valid before the edge")),
        output(
            register,
            stages * gf.bits(),
            format!("{} i is the coefficient of x^i", gf.unit()),
        ),
    ]);
    ports
}
