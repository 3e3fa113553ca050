use std::io::Write;

use crate::error::{Error, Result};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: &Args, _out: &mut dyn Write) -> Result<()> {
    Err(Error::plain("this command is not written yet"))
}
