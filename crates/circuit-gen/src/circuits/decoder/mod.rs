//! Decoders: which kind a code gets, and what to say when none fits.

mod bch;
mod choice;
mod interleaved;
mod meggitt;
mod reed_solomon;
mod residues;
mod shell;
#[cfg(test)]
mod tests;
mod trapping;

use codes_core::Correction;

pub use self::bch::Roots;
use self::shell::{Intake, Kernel, Shell, detect};
use super::circuit::Circuit;
use super::job::Job;
use super::{patterns, word};
use crate::format::error::{Error, Result};
use crate::format::options::{Architecture, Interface, Options, Width};
use crate::format::subject::BlockCode;

pub fn build(job: Job) -> Result<Circuit> {
    if job.decodes_by_rows() {
        return interleaved::build(job, build);
    }
    let (mut circuit, reason) = build_with_reason(job)?;
    if let Some(decoder) = &mut circuit.decoder {
        let asked = job.options.decoder == decoder.architecture && job.most_errors() > 0;
        decoder.reason = if asked {
            "chosen with --decoder".to_owned()
        } else {
            reason
        };
    }
    Ok(circuit)
}

fn build_with_reason(job: Job) -> Result<(Circuit, String)> {
    let (code, asked) = (job.code(), job.options.decoder);
    let is_full = job.options.width == Width::Full;
    let in_parallel = |reason: &str| match asked {
        Architecture::Auto | Architecture::Syndrome => Ok((word::decoder(job)?, reason.to_owned())),
        _ => Err(Error::new(
            format!("--decoder {} does not apply: {reason}", asked.name()),
            "leave out --decoder, or use --decoder syndrome",
        )),
    };
    if code.generator_polynomial().is_none() {
        return in_parallel("the code is given by a matrix, not by g(x)");
    }
    if job.options.variable_length {
        check_variable_length(job)?;
    }
    if asked == Architecture::Syndrome || is_full && !code.field().is_binary() {
        return in_parallel("a whole block of symbols arrives at once");
    }
    if code.is_extended() && matches!(job.block_code.correction, Correction::Burst(_)) {
        return in_parallel("a burst may reach the overall parity bit");
    }
    if job.most_errors() == 0 {
        let circuit = if job.options.variable_length {
            let shell = Shell::new(job)?;
            let kernel = meggitt::detector_only::kernel(&shell);
            shell.finish(kernel)
        } else {
            detect::build(&Intake::new(job)?)
        };
        return Ok((
            circuit,
            "it only detects errors, so the table is empty".to_owned(),
        ));
    }
    let mut shell = Shell::new(job)?;
    if !code.field().is_binary() {
        let (kernel, reason) = symbol_kernel(&mut shell)?;
        return Ok((shell.finish(kernel), reason));
    }
    let choice =
        choice::choose(&shell.intake).map_err(|obstacles| nothing_fits(job, &obstacles))?;
    Ok((choice.build(shell)?, choice.reason()))
}

fn check_variable_length(job: Job) -> Result<()> {
    let (options, code) = (job.options, job.code());
    if options.interface == Interface::Valid {
        return Err(Error::new(
            "a decoder with --variable-length holds its source back after a short block, and --interface valid has no s_axis_tready",
            "use --interface stream, or leave out --variable-length",
        ));
    }
    if matches!(
        options.decoder,
        Architecture::Table | Architecture::Trapping | Architecture::Syndrome
    ) {
        return Err(Error::new(
            format!(
                "--decoder {} takes blocks of one length only",
                options.decoder.name()
            ),
            "leave out --decoder",
        ));
    }
    let is_algebraic = match job.block_code.correction {
        Correction::Burst(_) => false,
        Correction::Errors(0) => true,
        _ if code.field().is_binary() => bch::Roots::find(&Intake::new(job)?).is_ok(),
        _ => code.reed_solomon_roots().is_some(),
    };
    if is_algebraic {
        return Ok(());
    }
    Err(Error::new(
        "only the decoders of BCH and Reed-Solomon codes correct blocks of any length",
        "leave out --variable-length, or use --only encoder",
    ))
}

fn symbol_kernel(shell: &mut Shell) -> Result<(Kernel, String)> {
    let job = shell.intake.job;
    let is_reed_solomon = job.code().reed_solomon_roots().is_some();
    match job.options.decoder {
        Architecture::Auto | Architecture::Berlekamp if is_reed_solomon => Ok((
            reed_solomon::kernel(shell)?,
            "this is a Reed-Solomon code".to_owned(),
        )),
        Architecture::Auto | Architecture::Table if !job.options.erasures => Ok((
            meggitt::symbols::kernel(shell)?,
            "a table also gives the value of each error".to_owned(),
        )),
        asked => Err(Error::new(
            format!(
                "--decoder {} does not apply to this code over GF({})",
                asked.name(),
                job.code().field().order()
            ),
            format!(
                "leave out --decoder, or use --decoder {}",
                if is_reed_solomon {
                    "berlekamp"
                } else {
                    "table"
                }
            ),
        )),
    }
}

/// The refusal, with each change of one flag that was found to work.
fn nothing_fits(job: Job, obstacles: &[String]) -> Error {
    let fits = |block_code: &BlockCode, options: &Options| {
        choice::choose(
            &Intake::new(Job {
                block_code,
                options,
                ..job
            })
            .ok()?,
        )
        .ok()
    };
    let mut ways_out = Vec::new();
    if let Some(choice) = fits(
        job.block_code,
        &Options {
            decoder: Architecture::Auto,
            ..job.options.clone()
        },
    ) {
        ways_out.push(format!("--decoder {}", choice.architecture().name()));
    }
    let lanes = job.codeword().lanes.min(job.code().n());
    let mut narrower = (0..lanes.next_power_of_two().ilog2())
        .rev()
        .map(|power| 1 << power);
    let fits_at = |&lanes: &usize| {
        fits(
            job.block_code,
            &Options {
                width: Width::Symbols(lanes),
                ..job.options.clone()
            },
        )
        .is_some()
    };
    if fits_at(&1)
        && let Some(lanes) = narrower.find(fits_at)
    {
        ways_out.push(format!("--width {lanes}"));
    }
    let corrects = |correction| {
        fits(
            &BlockCode {
                correction,
                ..job.block_code.clone()
            },
            job.options,
        )
        .is_some()
    };
    ways_out.push(patterns::largest_fitting(
        job.block_code.correction,
        corrects,
    ));
    Error::new(
        format!("no decoder fits this request\n{}", obstacles.join("\n")),
        format!(
            "use {}, or leave the decoder out with --only encoder",
            ways_out.join(" or ")
        ),
    )
}
