//! Which options go with `--interface plain` and `--stages`.

use crate::format::error::{Error, Result};
use crate::format::limits;
use crate::format::options::{Architecture, Interface, Options, Width};
use crate::format::subject::Subject;

pub fn check(subject: &Subject, options: &Options) -> Result<()> {
    let is_block = matches!(subject, Subject::Block(_));
    if options.stages > 0 && !(is_block && options.interface == Interface::Plain) {
        return Err(Error::new(
            "--stages is for the encoder and decoder of a block code with --interface plain",
            "leave out --stages; --optimize speed gives a stream more registers",
        ));
    }
    if options.interface != Interface::Plain {
        return Ok(());
    }
    let fewer = format!("use --stages {}", limits::STAGES);
    limits::at_most("--stages", options.stages, limits::STAGES, &fewer)?;
    let (whole, ordered) = ("takes whole words", "has position i in symbol i of a port");
    let is_syndrome = matches!(options.decoder, Architecture::Auto | Architecture::Syndrome);
    let misfits = [
        ("--width", is_block && options.width != Width::Full, whole),
        ("--interleave", options.interleave != 1, whole),
        ("--variable-length", options.variable_length, whole),
        ("--keep", options.keep, "takes whole beats"),
        ("--lsb-first", options.lsb_first, ordered),
        (
            "--registered-ready",
            options.registered_ready,
            "has no handshake",
        ),
        ("--erasures", options.erasures, "corrects errors only"),
        ("--decoder", !is_syndrome, "always has the syndrome decoder"),
    ];
    match misfits.iter().find(|(_, is_given, _)| *is_given) {
        Some((flag, _, why)) => Err(Error::new(
            format!("--interface plain {why}, so {flag} does not apply"),
            format!("leave out {flag}, or use --interface stream"),
        )),
        None => Ok(()),
    }
}
