//! `sim-verify ber`.

use std::process::ExitCode;

use circuit_gen::internal::error::{Error, Result};

#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_: &Args) -> Result<ExitCode> {
    Err(Error::new("`ber` is not written yet", "use `run`"))
}
