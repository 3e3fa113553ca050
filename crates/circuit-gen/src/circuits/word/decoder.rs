//! The syndrome decoder in a stream.

use super::kernel::{self, output_map};
use super::locator::Problem;
use super::shell::Shell;
use crate::circuits::circuit::Circuit;
use crate::circuits::job::{Framing, Job};
use crate::format::error::Result;
use crate::format::options::{Optimize, Role};

pub fn decoder(job: Job) -> Result<Circuit> {
    let gf = super::arithmetic(job)?;
    Shell::new(job, Role::Decoder, &gf).around(kernel::decoder(job, &gf)?)
}

/// Roughly the logic cells of [`decoder`], unless it would refuse the job.
pub fn estimate(job: Job) -> Option<usize> {
    let gf = super::arithmetic(job).ok();
    let gf = gf.filter(|_| !job.options.erasures)?;
    let (kept, _) = output_map(job);
    let sent = job.decoded();
    let (luts, stages) = Problem::new(job, &gf, "received", &kept).size()?;
    let waiting = match job.options.optimize {
        Optimize::Latency => 0,
        _ => stages * kept.len(),
    };
    let gearbox = |side: Framing| if side.beats() > 1 { side.symbols } else { 0 };
    let symbols = gearbox(job.codeword()) + waiting + kept.len() + gearbox(sent);
    Some(luts + symbols * gf.bits())
}
