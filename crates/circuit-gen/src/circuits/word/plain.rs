//! `--interface plain`: a kernel as the top module, with the registers that were asked for.

use super::kernel;
use crate::circuits::circuit::Circuit;
use crate::circuits::header;
use crate::circuits::job::{Job, input};
use crate::format::error::Result;
use crate::format::options::Role;
use crate::format::phrase::counted;
use crate::rtl::passes::stages::Combinational;

pub fn build(job: Job, role: Role) -> Result<Circuit> {
    let gf = super::arithmetic(job)?;
    let kernel = match role {
        Role::Encoder => kernel::encoder(job, &gf),
        _ => kernel::decoder(job, &gf)?,
    };
    let enable = input("en", 1, "all stages move on at this edge");
    let logic = Combinational::new(kernel.module, job.options.lut_inputs)?;
    let mut circuit = Circuit {
        top: logic.cut(job.options.stages, vec![enable]),
        submodules: Vec::new(),
        latency: job.options.stages,
        stages: kernel.diagram,
        decoder: kernel.decoder,
    };
    header::describe(job, role, &mut circuit);
    for (label, text) in &mut circuit.top.notes {
        *text = match (*label, job.options.stages) {
            ("order", _) => order(text),
            ("timing", 0) => "no clock: the outputs follow the input".to_owned(),
            ("timing", stages) => format!(
                "a word a clock; its result comes {} with en high later. There is no reset",
                counted(stages, "clock")
            ),
            _ => text
                .replace("m_failed", "failed")
                .replace("m_errors", "errors"),
        };
    }
    Ok(circuit)
}

/// The stream's note on the order of symbols, without its beats.
fn order(in_a_stream: &str) -> String {
    let clauses = in_a_stream
        .split("; ")
        .filter(|clause| !clause.contains("tdata"));
    format!(
        "from the top of a port down, {}",
        clauses.collect::<Vec<_>>().join("; ")
    )
}
