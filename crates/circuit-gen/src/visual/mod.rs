use std::io::Write;

use crate::error::{Error, Result};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: &Args, _out: &mut dyn Write) -> Result<()> {
    Err(Error::plain("this command is not written yet"))
}

pub fn datasheet(core: &crate::design::Core) -> Result<String> {
    Ok(format!("<!-- Regenerate: {} -->\n", core.manifest.command))
}

pub fn drawing(
    _role: crate::options::Role,
    _subject: &crate::selection::Subject,
    _options: &crate::options::Options,
) -> Vec<String> {
    Vec::new()
}
