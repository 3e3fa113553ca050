//! Wrappers that fit an encoder or decoder to the user's bus.
//!
//! Generators build one canonical form: first symbol in the top bits, conventional basis, no mask,
//! a plain ready and the ports of `stream` or `valid`. Nothing that is added here takes a clock.

pub mod basis;
pub mod bus;
mod lanes;
mod mask;
pub mod shell;
mod wrapper;

use codes_core::Poly;

pub use self::lanes::{reversed, rewired};
use self::mask::Place;
use self::wrapper::Wrapper;
use super::circuit::{Circuit, Stage};
use super::job::{Job, input};
use crate::format::error::Result;
use crate::format::manifest::DecoderInfo;
use crate::format::options::{Architecture, Interface, Optimize, Options, Role};
use crate::format::subject::BlockCode;

/// Builds the canonical circuit with `build`, and wraps it if the job asks for more.
pub fn fit(job: Job, role: Role, build: impl Fn(Job) -> Result<Circuit>) -> Result<Circuit> {
    let mut options = Options {
        lsb_first: false,
        registered_ready: false,
        mask_port: false,
        swap_bytes: false,
        ..job.options.clone()
    };
    if options.interface == Interface::Axi {
        options.interface = Interface::Stream;
    }
    // The port's mask waits in one register, so the encoder must hold one beat, no more or less.
    if role == Role::Encoder && job.options.mask_port {
        options.optimize = Optimize::Area;
    }
    let block_code = BlockCode {
        xor_mask: None,
        wire_basis: None,
        ..job.block_code.clone()
    };
    let core = build(Job {
        block_code: &block_code,
        options: &options,
        ..job
    })?;
    // The streaming decoders register their ready in any case.
    let streams = |decoder: &DecoderInfo| decoder.architecture != Architecture::Syndrome;
    let skid = job.options.registered_ready && !core.decoder.as_ref().is_some_and(streams);
    let mut wrapper = Wrapper::new(core, skid);
    if job.options.mask_port {
        let data = wrapper
            .ports
            .iter()
            .position(|port| port.name == "s_axis_tdata");
        let meaning = "XORed onto the check bits; steady on all input beats of a block";
        let port = input("s_xor_mask", mask::port_bits(job), meaning);
        wrapper.ports.insert(data.map_or(0, |at| at + 1), port);
    }
    adapt_input(&mut wrapper, job, role);
    adapt_output(&mut wrapper, job, role);
    wrapper.notes = notes(job, role);
    Ok(wrapper.finish())
}

/// `core` behind a skid buffer, if the options ask for one.
pub fn register_ready(core: Circuit, options: &Options) -> Circuit {
    Wrapper::new(core, options.registered_ready).finish()
}

fn masks(job: Job) -> bool {
    job.options.mask_port || mask::fixed(job).is_some()
}

fn adapt_input(wrapper: &mut Wrapper, job: Job, role: Role) {
    let (framing, _) = bus::framings(job, role);
    if job.options.lsb_first {
        let comment = "The core takes the first lane on top.";
        (wrapper.inward).reverse("ordered", comment, framing.lanes, framing.symbol_bits);
        if let Some(lanes) = wrapper.bits("s_erased") {
            (wrapper.erasures).reverse(
                "ordered_flags",
                "The erasure flags follow their lanes.",
                lanes,
                1,
            );
        }
    }
    if role == Role::Decoder && masks(job) {
        let place = Place {
            step: wrapper.moves("s_axis"),
            last: None,
            port: wrapper.inside("s_xor_mask"),
            sample: None,
        };
        let path = &mut wrapper.inward;
        path.then(
            "unmasked",
            "The mask comes off before decoding.",
            |to, from| mask::apply(job, to, from, &place),
        );
        path.stages
            .push(Stage::ahead("Mask", "taken off the received word"));
    }
    if let Some(images) = &job.block_code.wire_basis {
        let (images, path) = (basis::inverse(images), &mut wrapper.inward);
        path.then(
            "conventional",
            "conventional = T^-1 * symbol, where T takes powers of a to the basis on the wire",
            |to, from| basis::convert(to, from, framing.lanes, &images, job.options.lut_inputs),
        );
        path.stages
            .push(Stage::ahead("Basis", "dual to conventional"));
    }
}

fn adapt_output(wrapper: &mut Wrapper, job: Job, role: Role) {
    let (_, framing) = bus::framings(job, role);
    let place = Place {
        step: wrapper.moves("m_axis"),
        last: Some("m_axis_tlast"),
        port: wrapper.inside("s_xor_mask"),
        sample: Some(wrapper.moves("s_axis")),
    };
    let path = &mut wrapper.outward;
    if let Some(images) = &job.block_code.wire_basis {
        path.then(
            "dual",
            "dual = T * symbol, in the basis on the wire again",
            |to, from| basis::convert(to, from, framing.lanes, images, job.options.lut_inputs),
        );
        path.stages
            .push(Stage::new("Basis", "conventional to dual"));
    }
    if role == Role::Encoder && masks(job) {
        path.then("masked", "The mask goes on after encoding.", |to, from| {
            mask::apply(job, to, from, &place)
        });
        path.stages
            .push(Stage::new("Mask", "XORed onto the codeword"));
    }
    if job.options.lsb_first {
        let comment = "The bus has the first lane at the bottom.";
        path.reverse("lsb_first", comment, framing.lanes, framing.symbol_bits);
    }
}

fn notes(job: Job, role: Role) -> Vec<(&'static str, String)> {
    let when = match role {
        Role::Encoder => "after encoding",
        _ => "before decoding, and the output is without it",
    };
    let fixed = mask::fixed(job).map(|mask| Poly::from_vector(mask.clone()).to_hex());
    let port = job.options.mask_port.then(|| "s_xor_mask".to_owned());
    let mut notes = Vec::new();
    for mask in fixed.into_iter().chain(port) {
        let text = format!("{mask}, with bit 0 sent last, is XORed onto each word {when}");
        notes.push(("mask", text));
    }
    if job.block_code.wire_basis.is_some() {
        notes.push((
            "basis",
            "symbols on both ports are in the dual basis".to_owned(),
        ));
    }
    notes
}
