//! CRCs at bus width: a module that reports them, an encoder that appends them and a decoder that
//! checks them, all round one datapath.

mod append;
mod check;
mod datapath;
mod divider;
mod header;
mod intake;
mod monitor;
mod register;
mod step;
mod trailer;
mod trimming;

use codes_core::Crc;

use self::datapath::Datapath;
pub use self::trailer::Trailer;
use super::adapter;
use super::circuit::Circuit;
use crate::format::error::Result;
use crate::format::options::{Interface, Options, Role, Width};
use crate::rtl::Module;

pub fn build(module: &str, role: Role, crc: &Crc, options: &Options) -> Result<Circuit> {
    let Width::Symbols(width) = options.width else {
        unreachable!("a request for a CRC at full width is refused")
    };
    if options.interface == Interface::Plain {
        return Ok(step::build(module, crc, width, options));
    }
    let stalls = role != Role::Crc && options.interface != Interface::Valid;
    // An encoder stops for the beats of its CRC, whatever the sink does.
    let enable = (stalls || role == Role::Encoder).then_some("advance");
    let mut path = Datapath::new(crc, width, options, enable);
    let trailer = Trailer::new(crc, width, options.keep);
    let mut held = 0;
    match role {
        Role::Encoder => append::write(&mut path, trailer, stalls),
        Role::Decoder => held = check::write(&mut path, trailer, stalls),
        _ => monitor::write(&mut path),
    }
    let latency = path.pipeline.clock + held;
    let ports = header::ports(role, crc, width, options);
    let summary = header::summary(role, crc, width, options);
    let mut top = Module::new(module, summary, ports, &path.pipeline.finish());
    top.notes = header::notes(role, crc, width, latency, options);
    let circuit = Circuit {
        top,
        submodules: Vec::new(),
        latency,
        stages: path.stages,
        decoder: None,
    };
    Ok(adapter::register_ready(circuit, options))
}
