//! The wide encoder for `--optimize speed`, over GF(2^m).
//!
//! A register cannot go into the division's loop, so the loop is emptied: the remainder is kept in
//! a basis in which multiplying by x^W is little more than a shift. The networks that lead into
//! that basis and out of it have no feedback, and are cut into stages.

use askama::Template;
use codes_core::{Poly, Vector};

use super::sequence;
use crate::circuits::circuit::{Circuit, Stage};
use crate::circuits::job::Job;
use crate::circuits::pipeline::Pipeline;
use crate::format::options::{Interface, Optimize};
use crate::logic::xor::LinearMap;
use crate::rtl::{Module, spell};

/// The way out of the basis grows with the square of the remainder's bits.
const MOST_STATE_BITS: usize = 512;

/// Whether the plain division would be deeper than two LUTs behind its feedback.
pub fn suits(job: Job) -> bool {
    let (code, message) = (job.code(), job.message());
    job.options.optimize == Optimize::Speed
        && code.field().characteristic() == 2
        && job.depth() == 1
        && message.beats() > 1
        && message.bits() >= job.options.lut_inputs.pow(2)
        && (code.n() - code.k()) * message.symbol_bits <= MOST_STATE_BITS
}

#[derive(Template)]
#[template(path = "encoder/pipelined/front.v", escape = "none")]
struct Front {
    stalls: bool,
    rests: bool,
    ends_early: bool,
    sequence: String,
}

#[derive(Template)]
#[template(path = "encoder/pipelined/loop.v", escape = "none")]
struct Loop {
    bits: usize,
    lanes: usize,
    step: String,
    ending: String,
    network: String,
}

#[derive(Template)]
#[template(path = "encoder/pipelined/switch.v", escape = "none")]
struct Switch {
    bits: usize,
    guard: String,
    valid: String,
    last: String,
    /// The bits that wait for beats of their own, and their next value.
    waiting: Option<(usize, String)>,
    beat: String,
    /// The condition on which a beat moves.
    step: String,
}

pub fn build(job: Job, g: &Poly) -> Circuit {
    let (message, stalls) = (job.message(), job.options.interface != Interface::Valid);
    let (bits, spare_bits) = (message.bits(), message.spare_lanes() * message.symbol_bits);
    let rests = job.codeword().beats() > message.beats();
    let mut pipeline = Pipeline::new(job.options, stalls.then_some("advance"));
    pipeline.add(spell::render(&Front {
        stalls,
        rests,
        ends_early: sequence::ends_early(job),
        sequence: sequence::print(job),
    }));
    let ending = if rests { "message_end" } else { "block_end" };
    pipeline.carry_control("valid", "valid");
    pipeline.carry("checking", 1, "checking");
    pipeline.carry("block_end", 1, "block_end");
    pipeline.carry("ending", 1, ending);
    let padded = match spare_bits {
        0 => "s_axis_tdata".to_owned(),
        _ => {
            let used = spell::slice("s_axis_tdata", bits, spare_bits, bits - spare_bits);
            format!(
                "{ending} ? {{{used}, {}}} : s_axis_tdata",
                spell::zero(spare_bits)
            )
        }
    };
    pipeline.add("// ---- Division by g(x) ----".to_owned());
    pipeline.define("message", bits, &padded, true);
    pipeline.carry("message", bits, "message");

    let check_bits = divide(&mut pipeline, job, g, rests);
    switch(&mut pipeline, job, check_bits);
    let latency = pipeline.clock + 1;
    Circuit {
        top: Module::new(
            job.module,
            "systematic encoder",
            job.encoder_ports(),
            &pipeline.finish(),
        ),
        submodules: Vec::new(),
        latency,
        stages: vec![
            Stage::new("Into the basis", "a beat modulo g(x)"),
            Stage::new("Accumulate", "a shift register with feedback"),
            Stage::new("Out of the basis", "the check symbols"),
            Stage::new("Switch", "message, then checks"),
        ],
        decoder: None,
    }
}

/// Declares `checks`, which holds all that follows the message beside its last beat. Returns its
/// width. The state is the message modulo g(x), below its parity if the code is extended.
fn divide(pipeline: &mut Pipeline, job: Job, g: &Poly, rests: bool) -> usize {
    let (message, degree) = (job.message(), super::check_symbols(job));
    let (size, extended) = (message.symbol_bits, job.code().is_extended());
    let (remainder_bits, bits) = (degree * size, degree * size + usize::from(extended));
    // The bits of x^power mod g(x), times the element that bit `index` of a word stands for.
    let residue = |index: usize, power: i64| -> Vec<usize> {
        let mut residue = Vector::zeros(g.field(), degree);
        let power = g.x_pow_mod((index / size) as i64 + power).to_vector(degree);
        residue.add_scaled(&power, 1 << (index % size));
        let is_set = |bit: &usize| residue.get(bit / size) >> (bit % size) & 1 == 1;
        (0..remainder_bits).filter(is_set).collect()
    };
    let entering = LinearMap::from_images(message.bits(), bits, |bit| {
        residue(bit, 0)
            .into_iter()
            .chain(extended.then_some(remainder_bits))
    });
    let turning = LinearMap::from_images(bits, bits, |bit| match bit < remainder_bits {
        true => residue(bit, message.lanes as i64),
        false => vec![bit],
    });
    // The spare lanes went in as zeros. The parity bit goes out last, and so stands at the bottom.
    let leaving = LinearMap::from_images(bits, bits, |bit| {
        if bit == remainder_bits {
            return vec![0];
        }
        let checks = residue(bit, degree as i64 - message.spare_lanes() as i64);
        let parity = (extended && checks.len() % 2 == 1).then_some(0);
        checks
            .iter()
            .map(|bit| bit + usize::from(extended))
            .chain(parity)
            .collect()
    });
    let (basis, goal) = (turning.shifting_basis(), pipeline.goal());

    let (beat, into_basis) = (
        spell::signal_bits("message", message.bits()),
        entering.then(&basis.entry),
    );
    pipeline.network(
        "reduced",
        "reduced = message(x) mod g(x), in the state's basis",
        beat,
        into_basis,
        &goal,
    );
    pipeline.define("term", bits, "reduced", true);
    let mut taken = pipeline.now("valid");
    if rests {
        taken += &format!(" && !{}", pipeline.now("checking"));
    }
    let carried = spell::signal_bits("carried", bits);
    let accumulator = Loop {
        bits,
        lanes: message.lanes,
        step: pipeline.when(&taken),
        ending: pipeline.now("ending"),
        network: basis
            .express(&turning)
            .declare("turned", &carried, pipeline.lut_inputs),
    };
    pipeline.add(spell::render(&accumulator));
    pipeline.clock += 1;
    let mathematics = format!(
        "ordinary = state * x^{} mod g(x), in powers of x{}",
        degree as i64 - message.spare_lanes() as i64,
        if extended {
            ", above the parity bit"
        } else {
            ""
        }
    );
    let state = spell::signal_bits("state", bits);
    pipeline.network(
        "ordinary",
        &mathematics,
        state,
        basis.exit.then(&leaving),
        &goal,
    );
    pipeline.define("checks", bits, "ordinary", true);
    bits
}

/// The output register. The first checks go out in the spare lanes of the last message beat.
fn switch(pipeline: &mut Pipeline, job: Job, check_bits: usize) {
    let message = job.message();
    let (bits, spare_bits) = (message.bits(), message.spare_lanes() * message.symbol_bits);
    // The top `count` bits of a signal, filled up with zeros.
    let top = |signal: &str, all: usize, count: usize| {
        let taken = count.min(all);
        let padding = (count > taken).then(|| spell::zero(count - taken));
        spell::concat(
            [spell::slice(signal, all, all - taken, taken)]
                .into_iter()
                .chain(padding),
        )
    };
    let mut beat = pipeline.now("message");
    if spare_bits > 0 {
        let joint = spell::concat([
            top(&beat, bits, bits - spare_bits),
            top("checks", check_bits, spare_bits),
        ]);
        beat = format!("{} ? {joint} : {beat}", pipeline.now("ending"));
    }
    let waiting = check_bits
        .checked_sub(spare_bits)
        .filter(|&bits| bits > 0)
        .map(|waiting| {
            let checking = pipeline.now("checking");
            beat = format!("{checking} ? {} : {beat}", top("waiting", waiting, bits));
            let mut next = spell::slice("checks", check_bits, 0, waiting);
            if waiting > bits {
                let shifted = spell::shift_in("waiting", waiting, bits, &spell::zero(bits));
                next = format!("{checking} ? {shifted} : {next}");
            }
            (waiting, next)
        });
    let valid = pipeline.now("valid");
    let switch = Switch {
        bits,
        guard: pipeline.guard(),
        step: pipeline.when(&valid),
        valid,
        last: pipeline.now("block_end"),
        waiting,
        beat,
    };
    pipeline.add(spell::render(&switch));
}
