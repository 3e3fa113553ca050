//! A trace as a value change dump. RustHDL's own writer would give every stage a scope of its
//! own; here the register is one bus, laid out like the divider's `remainder` port.

use codes_core::Symbol;

use super::Trace;
use crate::textbook::models::Textbook;

pub const SIGNATURE: &str = "$version circuit-gen trace $end";

const PERIOD_NS: usize = 10;

pub fn waveform(trace: &Trace) -> String {
    let wiring = &trace.wiring;
    let bits = wiring.field().symbol_bits();
    let mut signals = vec![
        ("clk", 1),
        ("din", bits),
        ("dout", bits),
        ("register", bits * wiring.stages()),
    ];
    if wiring.circuit == Textbook::Decoder {
        signals.push(("error", bits));
    }
    // Each signal's identifier code is the letter of its place in the list.
    let code = |signal: usize| char::from(b'a' + signal as u8);
    let change = |signal: usize, digits: &str| match signals[signal].1 {
        1 => format!("{digits}{}", code(signal)),
        _ => format!("b{digits} {}", code(signal)),
    };
    let digits =
        |value: Option<Symbol>| value.map_or("x".into(), |value| format!("{value:0bits$b}"));

    let mut lines = vec![
        SIGNATURE.to_owned(),
        "$timescale 1 ns $end".to_owned(),
        "$scope module trace $end".to_owned(),
    ];
    for (signal, (name, width)) in signals.iter().enumerate() {
        lines.push(format!("$var wire {width} {} {name} $end", code(signal)));
    }
    lines.extend(["$upscope $end", "$enddefinitions $end"].map(String::from));
    for (index, shift) in trace.shifts.iter().enumerate() {
        lines.extend([
            format!("#{}", index * PERIOD_NS),
            change(0, "0"),
            change(1, &digits(shift.input)),
            change(2, &digits(shift.output)),
        ]);
        if index == 0 {
            lines.push(change(3, "0"));
        }
        if wiring.circuit == Textbook::Decoder {
            lines.push(change(4, &digits(shift.error.or(Some(0)))));
        }
        let stages = shift.register.iter().rev();
        let register: String = stages.map(|&symbol| digits(Some(symbol))).collect();
        lines.extend([
            format!("#{}", index * PERIOD_NS + PERIOD_NS / 2),
            change(0, "1"),
            change(3, &register),
        ]);
    }
    lines.extend([
        format!("#{}", trace.shifts.len() * PERIOD_NS),
        change(0, "0"),
    ]);
    lines.join("\n") + "\n"
}
