//! The rules for the options that fit a core to a flow: resets, timescales, buses and CRC streams.

use crate::format::error::{Error, Result};
use crate::format::options::{Interface, Language, Options, Output, Role, typed};
use crate::format::subject::Subject;

const TIME_UNITS: [&str; 6] = ["fs", "ps", "ns", "us", "ms", "s"];

pub fn check(subject: &Subject, roles: &[Role], options: &Options) -> Result<()> {
    if let Some(timescale) = &options.timescale {
        check_timescale(timescale, options.language)?;
    }
    let reset = options.reset_style();
    if options.interface == Interface::Axi && !reset.is_active_low() {
        let low = if reset.is_asynchronous() {
            "async-low"
        } else {
            "sync-low"
        };
        return Err(Error::new(
            format!(
                "AXI's aresetn is active low, so --reset cannot be {}",
                typed(&reset)
            ),
            format!("use --reset {low}"),
        ));
    }
    let has_tdata = options.interface.is_streaming() && !matches!(subject, Subject::Polynomial(_));
    if options.swap_bytes && !has_tdata {
        return Err(Error::new(
            "--swap-bytes needs a module with tdata",
            "leave out --swap-bytes",
        ));
    }
    match subject {
        Subject::Crc(_) => check_crc_stream(roles, options),
        _ => Ok(()),
    }
}

fn check_timescale(timescale: &str, language: Language) -> Result<()> {
    if language == Language::Vhdl {
        return Err(Error::new("VHDL has no timescale", "leave out --timescale"));
    }
    // The power of ten, in femtoseconds.
    let power = |time: &str| {
        let unit = time.trim().trim_start_matches(|c: char| c.is_ascii_digit());
        let number = time.trim().strip_suffix(unit)?;
        let unit = TIME_UNITS
            .iter()
            .position(|&known| known == unit.trim_start_matches(' '))?;
        Some(
            3 * unit
                + ["1", "10", "100"]
                    .iter()
                    .position(|&known| known == number)?,
        )
    };
    let times = timescale
        .split_once('/')
        .filter(|_| !timescale.contains(char::is_control));
    let cause = match times.map(|(unit, precision)| (power(unit), power(precision))) {
        Some((Some(unit), Some(precision))) if precision <= unit => return Ok(()),
        Some((Some(_), Some(_))) => "its precision is coarser than its unit",
        _ => "it is a unit and a precision, each 1, 10 or 100 of s, ms, us, ns, ps or fs",
    };
    Err(Error::new(
        format!("{timescale:?} is not a timescale: {cause}"),
        "use --timescale 1ns/1ps, for example",
    ))
}

fn check_crc_stream(roles: &[Role], options: &Options) -> Result<()> {
    let passes_frames = roles.iter().any(|&role| role != Role::Crc);
    if passes_frames && !options.interface.is_streaming() {
        return Err(Error::new(
            "a CRC's encoder and decoder work on a stream of frames",
            "use --interface stream",
        ));
    }
    let (flag, owner) = if options.output != Output::Codeword && !roles.contains(&Role::Decoder) {
        ("--output", "decoder")
    } else if options.registered_ready && !passes_frames {
        ("--registered-ready", "encoder or decoder")
    } else {
        return Ok(());
    };
    Err(Error::new(
        format!("{flag} needs the CRC's {owner}"),
        format!("leave out {flag}, or use --only encoder,decoder"),
    ))
}
