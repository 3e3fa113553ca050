//! The ports that a module must have.

use circuit_gen::internal::manifest::{Interface, ModuleInfo, Options, Role, Subject};
use codes_core::Poly;

use super::bus::{clock_and_reset, fitting};
use super::{Codec, CrcStep, Framing};
use crate::sim::Pin;

/// The ports that follow from the code and the options, or none if the code has no such module.
pub fn expected_ports(
    subject: &Subject,
    options: &Options,
    module: &ModuleInfo,
) -> Option<Vec<Pin>> {
    if options.interface == Interface::Plain && !module.role.is_bare() {
        return match subject {
            Subject::Block(block_code) => {
                Some(Codec::new(block_code, options, module).plain_pins())
            }
            Subject::Crc(crc) => Some(CrcStep { crc, options }.pins()),
            Subject::Polynomial(_) => None,
        };
    }
    let mut pins = clock_and_reset(module.role, options);
    pins.extend(match (module.role, subject) {
        (Role::Multiplier | Role::Divider, _) => shift_register(subject.polynomial()?, module.role),
        (_, Subject::Block(block_code)) if options.interface == Interface::Textbook => {
            Codec::new(block_code, options, module).gated()?.pins()
        }
        (Role::Encoder | Role::Decoder, Subject::Block(block_code)) => {
            stream(&Codec::new(block_code, options, module))
        }
        (role, Subject::Crc(crc)) => Framing::new(crc, options, role).pins(),
        _ => return None,
    });
    Some(fitting(subject, options, module, false).ports(pins))
}

fn shift_register(g: &Poly, role: Role) -> Vec<Pin> {
    let bits = g.field().symbol_bits();
    let mut pins = vec![
        Pin::input("en", 1),
        Pin::input("din", bits),
        Pin::output("dout", bits),
    ];
    if role == Role::Divider {
        pins.push(Pin::output("remainder", g.degree().unwrap_or(0) * bits));
    }
    pins
}

fn stream(codec: &Codec) -> Vec<Pin> {
    let pins = [
        Some(Pin::input("s_axis_tdata", codec.input.bits())),
        codec.mask_bits().map(|bits| Pin::input("s_xor_mask", bits)),
        (codec.takes_erasures()).then(|| Pin::input("s_erased", codec.input.lanes)),
        Some(Pin::input("s_axis_tvalid", 1)),
        codec
            .holds_source()
            .then(|| Pin::output("s_axis_tready", 1)),
        (codec.options.variable_length).then(|| Pin::input("s_axis_tlast", 1)),
        Some(Pin::output("m_axis_tdata", codec.output.bits())),
        Some(Pin::output("m_axis_tvalid", 1)),
        codec.is_stallable().then(|| Pin::input("m_axis_tready", 1)),
        Some(Pin::output("m_axis_tlast", 1)),
        codec.is_decoder.then(|| Pin::output("m_failed", 1)),
        (codec.is_decoder && codec.depth() > 1)
            .then(|| Pin::output("m_failed_words", codec.depth())),
        (codec.is_decoder).then(|| Pin::output("m_errors", codec.count_bits())),
    ];
    pins.into_iter().flatten().collect()
}

/// The ports that only `expected` has and those that only `actual` has, if there are any.
pub fn differing_ports(expected: &[Pin], actual: &[Pin]) -> Option<(String, String)> {
    let only_in = |these: &[Pin], those: &[Pin]| {
        let lone = these.iter().filter(|pin| !those.contains(pin));
        let names: Vec<String> = lone.map(Pin::to_string).collect();
        (!names.is_empty()).then(|| names.join(", "))
    };
    let none = || "no such port".to_owned();
    match (only_in(expected, actual), only_in(actual, expected)) {
        (None, None) => None,
        (missing, extra) => Some((missing.unwrap_or_else(none), extra.unwrap_or_else(none))),
    }
}
