//! The timing of a textbook encoder or decoder, whose gate the user's controller works.

use codes_core::Code;

use super::timing::Timing;
use super::waveform::{self, Lane};
use crate::format::options::Role;
use crate::format::phrase::counted;

pub fn timing(role: Role, code: &Code) -> Timing {
    let (n, k) = (code.n(), code.k());
    let (gate, letter, register, taken, shifts) = match role {
        Role::Encoder => ("checks", 'm', "remainder", k, n),
        _ => ("correcting", 'r', "syndrome", n, 2 * n),
    };
    let running = |clock| clock < shifts;
    let sending = |clock| (taken..shifts).contains(&clock);
    let input = |clock| (clock < taken).then(|| format!("{letter}_{}", taken - 1 - clock));
    let outgoing = |letter: char| {
        move |clock: usize| {
            (shifts - n..shifts)
                .contains(&clock)
                .then(|| format!("{letter}_{}", shifts - 1 - clock))
        }
    };
    let (output, error) = (outgoing('c'), outgoing('e'));
    let contents = |clock| match clock {
        _ if clock == taken => Some("valid".to_owned()),
        _ => (clock == 0 || clock == shifts).then(|| "0".to_owned()),
    };
    let mut lanes = vec![
        ("en", Lane::Level(&running)),
        (gate, Lane::Level(&sending)),
        ("din", Lane::Bus(&input)),
        ("dout", Lane::Bus(&output)),
        (register, Lane::Bus(&contents)),
    ];
    lanes.extend((role == Role::Decoder).then_some(("detected", Lane::Bus(&error))));
    Timing {
        diagram: waveform::draw(
            "One word, with a shift at every clock",
            &[0, taken, shifts - 1],
            &lanes,
        ),
        latency: match role {
            Role::Encoder => "none: dout is valid before the edge that takes din".to_owned(),
            _ => format!(
                "{} from the first symbol in to the first out",
                counted(n, "shift")
            ),
        },
        throughput: format!(
            "one word every {}: {:.1} Mbit/s of message for each 100 MHz of clock",
            counted(shifts, "clock"),
            (100 * k * code.field().symbol_bits()) as f64 / shifts as f64
        ),
    }
}
