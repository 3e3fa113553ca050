//! The syndrome decoder: a kernel in the shell.

use askama::Template;

use super::kernel::{Kernel, output_map};
use super::locator::Problem;
use super::shell::Shell;
use crate::circuits::circuit::Circuit;
use crate::circuits::job::Job;
use crate::format::error::{Error, Result};
use crate::format::manifest::{DecoderInfo, FailedData};
use crate::format::options::Architecture;
use crate::rtl::{Module, spell};

#[derive(Template)]
#[template(path = "word/decoder.v", escape = "none")]
struct Decoder {
    intake: String,
    corrected_bits: usize,
    count_bits: usize,
    kernel: String,
    outlet: String,
}

pub fn decoder(job: Job) -> Result<Circuit> {
    if job.options.erasures {
        return Err(Error::new(
            "the syndrome decoder cannot use erasures",
            "use --decoder berlekamp, or leave out --erasures",
        ));
    }
    let gf = super::arithmetic(job)?;
    let kernel = Kernel::new(job, &gf)?;
    let shell = Shell {
        taken: job.codeword(),
        stages: kernel.stages,
        sent: job.decoded(),
    };
    let status = [("m_failed", "failed"), ("m_errors", "errors")];
    let body = Decoder {
        intake: shell.intake(&gf, "received"),
        corrected_bits: shell.sent.symbols * gf.bits(),
        count_bits: job.count_bits(),
        kernel: kernel.module.instance("kernel", str::to_owned),
        outlet: shell.outlet(vec!["corrected".to_owned()], &status),
    };
    let top = Module::new(job.module, "syndrome decoder", job.decoder_ports(), &body);
    Ok(Circuit {
        top: gf.with_functions(top.note("method", kernel.method)),
        submodules: vec![kernel.module],
        latency: shell.latency(),
        stages: shell.diagram(kernel.diagram),
        decoder: Some(DecoderInfo {
            architecture: Architecture::Syndrome,
            reason: String::new(),
            failed_data: FailedData::Unchanged,
        }),
    })
}

/// Roughly the LUTs of [`decoder`], unless it would refuse the job.
pub fn estimate(job: Job) -> Option<usize> {
    let gf = super::arithmetic(job)
        .ok()
        .filter(|_| !job.options.erasures)?;
    let (kept, _) = output_map(job);
    let sent = job.decoded();
    let sending = if sent.beats() > 1 { sent.symbols } else { 0 };
    Some(Problem::new(job, &gf, &kept).luts()? + (kept.len() + sending) * gf.bits())
}
