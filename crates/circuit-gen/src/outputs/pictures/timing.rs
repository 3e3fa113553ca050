//! The timing diagram and the throughput of a generated module, when nobody stalls.

use codes_core::Crc;

use super::waveform::{self, Lane};
use crate::circuits::circuit::Circuit;
use crate::circuits::job::{Framing, Job};
use crate::format::options::{Architecture, Interface, Options, Output, Role};
use crate::format::phrase::counted;
use crate::format::subject::{BlockCode, Subject};

/// Beats in the CRC's example frame, and coefficients in the example factor or quotient.
const EXAMPLE_BEATS: usize = 4;

pub struct Timing {
    pub diagram: String,
    pub latency: String,
    pub throughput: String,
}

impl Timing {
    pub fn of(role: Role, subject: &Subject, options: &Options, circuit: &Circuit) -> Self {
        let is_plain = options.interface == Interface::Plain && !role.is_bare();
        match (role, subject) {
            (_, Subject::Block(BlockCode { code, .. })) if is_plain => {
                super::plain::timing(role, code.k() * code.field().symbol_bits(), circuit)
            }
            _ if is_plain => super::plain::timing(role, port_bits(circuit, "data"), circuit),
            (Role::Encoder | Role::Decoder, Subject::Block(block_code))
                if options.interface == Interface::Textbook =>
            {
                super::gated::timing(role, &block_code.code)
            }
            (Role::Encoder | Role::Decoder, Subject::Block(block_code)) => {
                stream(role, block_code, options, circuit)
            }
            (Role::Crc, _) => crc(circuit, options),
            (_, Subject::Crc(algorithm)) => frame(role, algorithm, options, circuit),
            _ => {
                let degree = subject.polynomial().and_then(|g| g.degree());
                bare(role, degree.unwrap_or(0), circuit)
            }
        }
    }
}

fn port_bits(circuit: &Circuit, name: &str) -> usize {
    let port = circuit.top.ports.iter().find(|port| port.name == name);
    port.map_or(0, |port| port.bits)
}

/// The label of a beat: its symbol's position where it holds one symbol, else its number.
fn beat_label(letter: char, framing: Framing, beat: usize) -> String {
    match (framing.beats(), framing.lanes) {
        (1, _) => letter.to_string(),
        (_, 1) => format!("{letter}_{}", framing.symbols - 1 - beat),
        _ => format!("#{}", beat + 1),
    }
}

fn stream(role: Role, block_code: &BlockCode, options: &Options, circuit: &Circuit) -> Timing {
    let job = Job {
        module: &circuit.top.name,
        block_code,
        options,
    };
    let (letter, taken, sent) = match role {
        Role::Encoder => ('m', job.message(), job.codeword()),
        _ => ('r', job.codeword(), job.decoded()),
    };
    let sent_letter = if sent.symbols == job.codeword().symbols {
        'c'
    } else {
        'm'
    };
    let (first, period) = (circuit.latency, job.codeword().beats());
    let steady_end = first + sent.beats() - 1;
    // A decoder that corrects as it sends has its verdict only once the whole word has passed.
    let decoder = circuit.decoder.as_ref();
    let waits = decoder.is_some_and(|info| info.architecture != Architecture::Syndrome);
    let last = if waits {
        first + period - 1
    } else {
        steady_end
    };
    // The beats that wait for it.
    let held = if job.decodes_by_rows() {
        job.depth() / sent.lanes
    } else {
        1
    };
    let beat_at = |clock: usize| match last.checked_sub(clock)? {
        to_come if to_come < held => Some(sent.beats() - 1 - to_come),
        _ => clock
            .checked_sub(first)
            .filter(|beat| beat + held < sent.beats()),
    };
    let label = |letter, framing, beat: usize| match job.depth() {
        1 => beat_label(letter, framing, beat),
        _ => format!("#{}", beat + 1),
    };

    let arriving = |clock| clock < taken.beats();
    let input = |clock| arriving(clock).then(|| label(letter, taken, clock));
    let leaving = |clock| beat_at(clock).is_some();
    let output = |clock| beat_at(clock).map(|beat| label(sent_letter, sent, beat));
    let is_last = |clock| clock == last;
    let status = |clock| is_last(clock).then(|| "valid".to_owned());
    let mut lanes = vec![
        ("s_axis_tvalid", Lane::Level(&arriving)),
        ("s_axis_tdata", Lane::Bus(&input)),
        ("m_axis_tvalid", Lane::Level(&leaving)),
        ("m_axis_tdata", Lane::Bus(&output)),
        ("m_axis_tlast", Lane::Level(&is_last)),
    ];
    let ends = |clock| clock + 1 == taken.beats();
    if options.variable_length {
        lanes.insert(2, ("s_axis_tlast", Lane::Level(&ends)));
    }
    lanes.extend(decoder.map(|_| (verdict_ports(circuit), Lane::Bus(&status))));
    let events = [0, taken.beats() - 1, first, steady_end, last];
    let heading = match port_bits(circuit, "m_axis_tready") {
        0 => "One block, from a source that does not pause",
        _ => "One block, with both ready signals high",
    };
    let payload = job.message().symbols * taken.symbol_bits;
    Timing {
        diagram: waveform::draw(heading, &events, &lanes),
        latency: format!(
            "{} from the first input beat to the first output beat",
            counted(first, "clock")
        ),
        throughput: format!(
            "one block every {}: {:.1} Mbit/s of message for each 100 MHz of clock",
            counted(period, "clock"),
            100.0 * payload as f64 / period as f64
        ),
    }
}

/// The bits of a CRC's beat, without any padding of the bus.
fn beat_bits(options: &Options) -> usize {
    Framing::new(0, options.width, 1).lanes
}

fn verdict_ports(circuit: &Circuit) -> &'static str {
    match ["m_axis_tuser", "m_errors"].map(|port| port_bits(circuit, port) > 0) {
        [true, _] => "m_axis_tuser",
        [_, true] => "m_failed, m_errors",
        _ => "m_failed",
    }
}

/// A frame whose data fills whole beats, through a CRC's encoder or decoder.
fn frame(role: Role, crc: &Crc, options: &Options, circuit: &Circuit) -> Timing {
    let sealed = EXAMPLE_BEATS + crc.width().div_ceil(beat_bits(options));
    let (taken, sent) = match (role, options.output) {
        (Role::Encoder, _) => (EXAMPLE_BEATS, sealed),
        (_, Output::Codeword) => (sealed, sealed),
        (_, Output::Message) => (sealed, EXAMPLE_BEATS),
    };
    let (first, last) = (circuit.latency, circuit.latency + sent - 1);
    let label = |beat: usize| match beat < EXAMPLE_BEATS {
        true => format!("#{}", beat + 1),
        false => "CRC".to_owned(),
    };
    let (arriving, leaving) = (
        |clock| clock < taken,
        |clock| (first..=last).contains(&clock),
    );
    let input = |clock| arriving(clock).then(|| label(clock));
    let output = |clock| leaving(clock).then(|| label(clock - first));
    let (ends_input, ends_output) = (|clock| clock == taken - 1, |clock| clock == last);
    let status = |clock| ends_output(clock).then(|| "valid".to_owned());
    let mut lanes = vec![
        ("s_axis_tvalid", Lane::Level(&arriving)),
        ("s_axis_tdata", Lane::Bus(&input)),
        ("s_axis_tlast", Lane::Level(&ends_input)),
        ("m_axis_tvalid", Lane::Level(&leaving)),
        ("m_axis_tdata", Lane::Bus(&output)),
        ("m_axis_tlast", Lane::Level(&ends_output)),
    ];
    lanes.extend((role == Role::Decoder).then(|| (verdict_ports(circuit), Lane::Bus(&status))));
    let heading = format!("A frame with {EXAMPLE_BEATS} beats of data");
    Timing {
        diagram: waveform::draw(&heading, &[0, taken - 1, first, last], &lanes),
        latency: format!(
            "{} from the first input beat to the first output beat",
            counted(first, "clock")
        ),
        throughput: every_clock(beat_bits(options)),
    }
}

fn crc(circuit: &Circuit, options: &Options) -> Timing {
    let last = EXAMPLE_BEATS - 1;
    let done = last + circuit.latency;
    let arriving = |clock| clock <= last;
    let input = |clock| arriving(clock).then(|| format!("#{}", clock + 1));
    let result = |clock| (clock == done).then(|| "valid".to_owned());
    let (is_last, is_done) = (|clock| clock == last, |clock| clock == done);
    let lanes = [
        ("s_axis_tvalid", Lane::Level(&arriving)),
        ("s_axis_tdata", Lane::Bus(&input)),
        ("s_axis_tlast", Lane::Level(&is_last)),
        ("crc_valid", Lane::Level(&is_done)),
        ("crc", Lane::Bus(&result)),
    ];
    let heading = format!("A frame of {EXAMPLE_BEATS} beats");
    Timing {
        diagram: waveform::draw(&heading, &[done], &lanes),
        latency: format!(
            "{} from the last beat to crc_valid",
            counted(circuit.latency, "clock")
        ),
        throughput: every_clock(beat_bits(options)),
    }
}

fn bare(role: Role, degree: usize, circuit: &Circuit) -> Timing {
    let shifts = EXAMPLE_BEATS + degree;
    let is_divider = role == Role::Divider;
    let running = |clock| clock < shifts;
    // Coefficients from `start` up to `end`, highest power first, and zeros for the other shifts.
    let coefficients = |letter: char, start: usize, end: usize| {
        move |clock: usize| match clock {
            _ if (start..end).contains(&clock) => Some(format!("{letter}_{}", end - 1 - clock)),
            _ => running(clock).then(|| "0".to_owned()),
        }
    };
    let (input, output, heading) = if is_divider {
        let quotient = coefficients('q', degree, shifts);
        (
            coefficients('a', 0, shifts),
            quotient,
            "a(x) = q(x) g(x) + remainder, after a reset",
        )
    } else {
        let factor = coefficients('a', 0, EXAMPLE_BEATS);
        (
            factor,
            coefficients('c', 0, shifts),
            "c(x) = a(x) g(x), after a reset",
        )
    };
    let remainder = |clock| (clock == shifts).then(|| "valid".to_owned());
    let mut lanes = vec![
        ("en", Lane::Level(&running)),
        ("din", Lane::Bus(&input)),
        ("dout", Lane::Bus(&output)),
    ];
    lanes.extend(is_divider.then_some(("remainder", Lane::Bus(&remainder))));
    Timing {
        diagram: waveform::draw(heading, &[0, EXAMPLE_BEATS - 1, degree, shifts - 1], &lanes),
        latency: "none: dout is valid before the edge that takes din".into(),
        throughput: every_clock(port_bits(circuit, "din")),
    }
}

pub(super) fn every_clock(bits: usize) -> String {
    format!(
        "{} a clock: {} Mbit/s for each 100 MHz of clock",
        counted(bits, "bit"),
        100 * bits
    )
}
