//! From a code and its options to Verilog modules.

pub mod adapter;
pub mod circuit;
pub mod core;
mod crc;
mod decoder;
mod encoder;
mod header;
pub mod job;
mod patterns;
mod pipeline;
mod shift_register;
pub mod skeleton;
mod textbook;
mod word;

use self::circuit::Circuit;
use self::job::Job;
use crate::format::error::{Error, Result};
use crate::format::options::{Interface, Options, Role, Width};
use crate::format::subject::Subject;

/// The circuit that plays `role` in the core called `core`.
pub fn build(core: &str, role: Role, subject: &Subject, options: &Options) -> Result<Circuit> {
    let module = &format!("{core}_{}", role.name());
    match (role, subject, subject.polynomial()) {
        (Role::Multiplier, _, Some(g)) => shift_register::multiplier(module, g, options),
        (Role::Divider, _, Some(g)) => shift_register::divider(module, g, options),
        (_, Subject::Crc(crc), _) => crc::build(module, role, crc, options),
        (Role::Encoder | Role::Decoder, Subject::Block(block_code), _) => {
            let job = Job {
                module,
                block_code,
                options,
            };
            match options.interface {
                Interface::Textbook => return textbook::build(job, role),
                Interface::Plain => return word::plain::build(job, role),
                _ => {}
            }
            let mut circuit = adapter::fit(
                job,
                role,
                if role == Role::Encoder {
                    any_encoder
                } else {
                    decoder::build
                },
            )?;
            header::describe(job, role, &mut circuit);
            Ok(circuit)
        }
        _ => Err(Error::new(
            format!("this code has no {}", role.name()),
            "leave it out of --only",
        )),
    }
}

fn any_encoder(job: Job) -> Result<Circuit> {
    if job.code().generator_polynomial().is_some() && job.options.width != Width::Full {
        encoder::build(job)
    } else {
        word::encoder(job)
    }
}
