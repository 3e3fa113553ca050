//! The header lines that every encoder and decoder shares.

use codes_core::{Correction, Symbol, Vector};

use super::adapter::bus;
use super::circuit::Circuit;
use super::job::Job;
use super::patterns::are_perfect;
use crate::format::manifest::{DecoderInfo, FailedData};
use crate::format::options::{Interface, Output, Role};
use crate::format::phrase::counted;
use crate::format::subject::code_title;
use crate::rtl::spell;

/// Words up to this long are spelt out whole in the example.
const LONGEST_LISTED: usize = 32;
/// A plain port of up to this many bits is one literal in the example.
const WIDEST_LITERAL: usize = 160;

/// Puts the code, word order, timing and a worked example above the notes that the circuit has already.
pub fn describe(job: Job, role: Role, circuit: &mut Circuit) {
    let code = job.code();
    let kind = match (role, code.generator_polynomial()) {
        (Role::Encoder, Some(_)) => "systematic encoder",
        (Role::Encoder, None) => "encoder",
        _ => "decoder",
    };
    circuit.top.summary = format!("{kind} for the {}", code_name(job));
    let mut notes = Vec::new();
    if let Some(g) = code.generator_polynomial() {
        notes.push((
            "g(x)",
            if code.field().is_binary() {
                format!("{g}  ({})", g.to_hex())
            } else {
                g.to_string()
            },
        ));
    }
    let symbols = job.arithmetic().ok().and_then(|gf| gf.symbol_note());
    notes.extend(symbols.map(|note| ("symbols", note)));
    notes.push(("order", order(job)));
    notes.extend(block(job, role).map(|note| ("block", note)));
    notes.push(("timing", timing(job, role, circuit.latency)));
    if let Some(decoder) = &circuit.decoder {
        notes.push(("corrects", capability(job)));
        notes.push((
            "design",
            format!("{}: {}", decoder.architecture.name(), decoder.reason),
        ));
        notes.push(("failure", failure(job, decoder)));
    }
    let scope = if job.depth() > 1 {
        "for one of the words, "
    } else {
        ""
    };
    notes.push(("example", format!("{scope}{}", example(job, role))));
    circuit.top.notes.splice(0..0, notes);
}

fn code_name(job: Job) -> String {
    let (code, distance) = (job.code(), job.code().distance());
    let field = if code.field().is_binary() {
        String::new()
    } else {
        format!(" over GF({})", code.field().order())
    };
    let relation = if distance.exact { "=" } else { ">=" };
    format!(
        "{}{field}, d {relation} {}",
        code_title(code),
        distance.value
    )
}

fn order(job: Job) -> String {
    let (code, unit) = (job.code(), job.unit());
    let mut order = if code.generator_polynomial().is_some() {
        let checks = code.n() - code.k() - usize::from(code.is_extended());
        let parity = if code.is_extended() {
            ", then even overall parity"
        } else {
            ""
        };
        let (message, checks) = (
            counted(code.k(), &format!("message {unit}")),
            counted(checks, &format!("check {unit}")),
        );
        format!("highest power first: {message}, then {checks}{parity}")
    } else {
        format!(
            "position {} first; the codeword is the message times G",
            code.n() - 1
        )
    };
    if job.codeword().lanes > 1 {
        order += &format!("; {}", bus::first_lane(job));
        if job.codeword().spare_lanes() + job.message().spare_lanes() > 0 {
            order += "; spare lanes of a block's last beat are ignored on input and zero on output";
        }
    }
    order
}

/// What a block is, unless it is one whole word.
fn block(job: Job, role: Role) -> Option<String> {
    let (depth, unit) = (job.depth(), job.unit());
    if depth > 1 {
        return Some(format!(
            "{depth} interleaved words: {unit} j on the wire belongs to word j mod {depth}, so all messages come before all checks"
        ));
    }
    let effect = match role {
        Role::Encoder => "and its checks follow at once",
        _ => {
            "and s_axis_tready is then low for a clock for each beat that it lacks; one with no room for a message fails"
        }
    };
    (job.options.variable_length)
        .then(|| format!("s_axis_tlast ends it early, as a word of the shortened code, {effect}"))
}

fn timing(job: Job, role: Role, latency: usize) -> String {
    let rate = match job.codeword() {
        framing if framing.beats() == 1 => "1 block".to_owned(),
        framing => counted(framing.lanes, job.unit()),
    };
    let words = if role == Role::Encoder {
        "codewords"
    } else if job.options.variable_length {
        "received words of the full length"
    } else {
        "received words"
    };
    format!("{rate} a clock, latency {latency}, no idle beats between {words}")
}

fn capability(job: Job) -> String {
    let code = job.code();
    match job.block_code.correction {
        Correction::Errors(errors) if job.options.erasures => {
            format!(
                "e errors and f erasures with 2e + f <= {} and e <= {errors}",
                code.n() - code.k()
            )
        }
        Correction::Errors(0) => "nothing; it flags every word that is not a codeword".to_owned(),
        Correction::Errors(errors) => format!(
            "up to {}",
            counted(errors, &format!("{} error", job.unit()))
        ),
        Correction::Burst(span) => format!("one burst of up to {}", counted(span, job.unit())),
    }
}

fn failure(job: Job, decoder: &DecoderInfo) -> String {
    let (code, extended) = (job.code(), job.code().is_extended());
    if code.field().is_binary()
        && !job.options.variable_length
        && are_perfect(job.block_code.correction, code.n(), code.n() - code.k())
    {
        return "none: the code is perfect, so every word is within reach of a codeword".to_owned();
    }
    let is_cyclic = code
        .generator_polynomial()
        .and_then(|g| g.period_within(code.n()))
        == Some(code.n());
    let corrects_errors = matches!(job.block_code.correction, Correction::Errors(_));
    let data = match decoder.failed_data {
        FailedData::Inner if extended => "corrected if it is correctable without its parity bit",
        FailedData::Unchanged | FailedData::Inner => "as it was received",
        FailedData::Window if is_cyclic && corrects_errors && !extended => "as it was received",
        FailedData::Window => "changed wherever the detector fired",
        FailedData::Locator { .. } => "changed at any roots of the error locator",
    };
    let parity = if extended && decoder.failed_data != FailedData::Unchanged {
        ", with the parity made even"
    } else {
        ""
    };
    format!("a word with m_failed set goes out {data}{parity}")
}

/// Alternating symbols through a short code; through a long one, the message that ends in its only one.
fn example(job: Job, role: Role) -> String {
    let (block_code, code) = (job.block_code, job.code());
    let is_one_port = job.options.interface == Interface::Plain && code.field().is_binary();
    let spelt = |word: &Vector| match word.len() {
        bits @ ..=WIDEST_LITERAL if is_one_port => spell::literal(bits, |bit| word.get(bit) == 1),
        _ => spelt(word),
    };
    let mut message = Vector::unit(code.field(), code.k(), 0);
    if code.n() <= LONGEST_LISTED {
        (0..code.k())
            .for_each(|index| message.set(index, Symbol::from((code.k() - index) % 2 == 1)));
    }
    let mut sent = block_code.encode(&message);
    let mask = if job.options.mask_port {
        ", with s_xor_mask = 0"
    } else {
        ""
    };
    if role == Role::Encoder {
        return format!("in {} -> out {}{mask}", spelt(&message), spelt(&sent));
    }
    let output = match job.options.output {
        Output::Codeword => block_code.to_wire(&block_code.receive(&sent)),
        Output::Message => message,
    };
    let errors = usize::from(!matches!(block_code.correction, Correction::Errors(0)));
    sent.set(0, code.field().add(sent.get(0), errors as Symbol));
    format!(
        "in {} -> out {}, m_errors = {errors}{mask}",
        spelt(&sent),
        spelt(&output)
    )
}

/// The symbols in the order in which they travel, with a long run of leading zeros counted.
fn spelt(word: &Vector) -> String {
    let list = |symbols: usize, comma: &str| {
        (0..symbols)
            .rev()
            .map(|index| word.get(index).to_string())
            .collect::<Vec<_>>()
            .join(comma)
    };
    if word.len() <= LONGEST_LISTED {
        return list(
            word.len(),
            if word.field().is_binary() { "," } else { ", " },
        );
    }
    let rest = word.support().last().map_or(1, |top| top + 1);
    let tail = if word.field().is_binary() {
        spell::literal(rest, |bit| word.get(bit) == 1)
    } else {
        list(rest, ", ")
    };
    if rest == word.len() {
        tail
    } else {
        format!("{}, then {tail}", counted(word.len() - rest, "zero"))
    }
}
