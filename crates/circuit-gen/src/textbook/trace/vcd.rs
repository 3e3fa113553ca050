//! A trace as a value change dump. RustHDL's own writer would give every stage a scope of its
//! own; here the register is one bus, laid out like the divider's `remainder` port.

use std::io;

use codes_core::Symbol;
use vcd::{TimescaleUnit, Value, Writer};

use super::Trace;
use crate::textbook::models::Textbook;

pub const SIGNATURE: &str = "$version circuit-gen trace $end";

const PERIOD_NS: u64 = 10;

pub fn waveform(trace: &Trace) -> Vec<u8> {
    let mut file = format!("{SIGNATURE}\n").into_bytes();
    dump(trace, Writer::new(&mut file)).expect("memory takes every write");
    file
}

fn dump(trace: &Trace, mut vcd: Writer<impl io::Write>) -> io::Result<()> {
    let wiring = &trace.wiring;
    let bits = wiring.field().symbol_bits();
    let digits = |symbol: Option<Symbol>| -> Vec<Value> {
        let digit = |bit| symbol.map_or(Value::X, |symbol| (symbol >> bit & 1 == 1).into());
        (0..bits).rev().map(digit).collect()
    };
    vcd.timescale(1, TimescaleUnit::NS)?;
    vcd.add_module("trace")?;
    let clk = vcd.add_wire(1, "clk")?;
    let mut bus = |name, symbols: usize| vcd.add_wire((symbols * bits) as u32, name);
    let (din, dout) = (bus("din", 1)?, bus("dout", 1)?);
    let register = bus("register", wiring.stages())?;
    let error = (wiring.circuit == Textbook::Decoder).then(|| bus("error", 1));
    let error = error.transpose()?;
    vcd.upscope()?;
    vcd.enddefinitions()?;

    let mut now = 0;
    vcd.timestamp(now)?;
    vcd.change_scalar(clk, false)?;
    vcd.change_vector(register, &[Value::V0])?;
    for shift in &trace.shifts {
        vcd.change_vector(din, &digits(shift.input))?;
        vcd.change_vector(dout, &digits(shift.output))?;
        if let Some(error) = error {
            vcd.change_vector(error, &digits(shift.error.or(Some(0))))?;
        }
        vcd.timestamp(now + PERIOD_NS / 2)?;
        vcd.change_scalar(clk, true)?;
        let stages = shift.register.iter().rev();
        let stages: Vec<Value> = stages.flat_map(|&stage| digits(Some(stage))).collect();
        vcd.change_vector(register, &stages)?;
        now += PERIOD_NS;
        vcd.timestamp(now)?;
        vcd.change_scalar(clk, false)?;
    }
    Ok(())
}
