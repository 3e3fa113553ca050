//! Proofs about `--interface plain`. They start from any state, and so hold for all time.

use circuit_gen::internal::errors::Result;
use codes_core::{Field, Vector};

use super::blocks::Spec;
use super::claim::Claim;
use super::driver::Run;
use super::logic::{Logic, Signal};
use super::netlist::{Net, Netlist, values_of};
use super::specification::{Judge, Obligation};
use super::trace::Trace;
use super::words::Word;
use crate::interface::{Codec, CrcStep, crc_bit_place};

/// One input on its way through, and the claims about the outputs that it gives.
pub struct Passage<'a> {
    pub run: Run,
    pub claims: Vec<(Claim, Judge<'a>)>,
}

fn claim(name: &'static str, statement: &str, depth: &str) -> Claim {
    Claim {
        name,
        statement: statement.to_owned(),
        assumes: None,
        depth: depth.to_owned(),
    }
}

/// `given` goes in, then anything. The one beat of the run is `outputs`, after `stages` clocks on
/// which `en` is high. Also returns the values of all nets then, with `en` free again.
fn run(
    logic: &mut Logic,
    netlist: &Netlist,
    mut given: Vec<(Net, Signal)>,
    stages: usize,
    outputs: &[Net],
) -> Result<(Run, Vec<Signal>)> {
    let power_up: Vec<Signal> = (0..netlist.flop_count())
        .map(|_| logic.variable())
        .collect();
    let (mut state, mut inputs) = (power_up.clone(), Vec::new());
    for _ in 0..stages {
        given.push((netlist.bit("en")?, Signal::TRUE));
        let values = netlist.settle(logic, &state, &given, Logic::variable);
        inputs.push(netlist.inputs_of(&values));
        state = netlist.next_state(&values);
        given.clear();
    }
    let values = netlist.settle(logic, &state, &given, Logic::variable);
    inputs.push(netlist.inputs_of(&values));
    let run = Run {
        trace: Trace { power_up, inputs },
        beats: vec![values_of(outputs, &values)],
    };
    Ok((run, values))
}

fn driving(netlist: &Netlist, port: &str, word: &Word) -> Result<Vec<(Net, Signal)>> {
    let nets = netlist.bus(port, word.bits.len())?;
    Ok(nets.into_iter().zip(word.bits.iter().copied()).collect())
}

pub fn word<'a>(logic: &mut Logic, codec: &'a Codec, netlist: &Netlist) -> Result<Passage<'a>> {
    let (spec, stages) = (Spec(codec), codec.options.stages);
    spec.check_size()?;
    let block = spec.block(logic);
    let (offered, mask) = (spec.offered(logic, &block), block.mask.clone());
    let (input, output) = codec.plain_ports();
    let mut given = driving(netlist, input, &offered)?;
    if codec.mask_bits().is_some() {
        given.extend(driving(netlist, "s_xor_mask", &mask)?);
    }
    let mut outputs = netlist.bus(output, codec.output.bits())?;
    if codec.is_decoder {
        outputs.push(netlist.bit("failed")?);
        outputs.extend(netlist.bus("errors", codec.count_bits())?);
    }
    let (run, values) = run(logic, netlist, given, stages, &outputs)?;

    let depth = match stages {
        0 => "every input".to_owned(),
        _ => format!("from any state, {stages} enabled clocks later, whatever goes in meanwhile"),
    };
    let mut claims = spec.claims([block].into(), &depth);
    for (claim, _) in &mut claims {
        claim.statement = claim.statement.replace("m_", "");
    }
    if codec.is_decoder {
        let unmasked = offered.plus(logic, &mask);
        let expected = unmasked.through(logic, |word| codec.syndrome(word));
        let actual = Word {
            field: expected.field.clone(),
            bits: values_of(&netlist.bus("syndrome", codec.syndrome_bits())?, &values),
        };
        let statement = "for every received word, syndrome is H times the word";
        let judge: Judge = Box::new(move |logic, _| {
            vec![Obligation::equality(
                logic,
                &offered,
                expected.clone(),
                actual.clone(),
            )]
        });
        claims.push((claim("syndrome", statement, &depth), judge));
    }
    Ok(Passage { run, claims })
}

/// That a clock with `en` low changes nothing, which carries the other claims over to all pauses.
pub fn pause<'a>(logic: &mut Logic, netlist: &Netlist) -> Result<Passage<'a>> {
    let given = vec![(netlist.bit("en")?, Signal::FALSE)];
    let (run, values) = run(logic, netlist, given, 0, &[])?;
    let before = Word::binary(&run.trace.power_up);
    let after = Word::binary(&netlist.next_state(&values));
    let judge: Judge = Box::new(move |logic, _| {
        vec![Obligation::equality(
            logic,
            &before,
            before.clone(),
            after.clone(),
        )]
    });
    let statement = "while en is low, no flip-flop changes";
    Ok(Passage {
        run,
        claims: vec![(claim("pauses", statement, "every state and input"), judge)],
    })
}

pub fn crc_step<'a>(logic: &mut Logic, step: CrcStep, netlist: &Netlist) -> Result<Passage<'a>> {
    let (size, width) = (step.crc.width(), step.width());
    let input = Word::any(
        logic,
        &Field::binary(),
        size + width,
        Logic::message_variable,
    );
    let nets = [netlist.bus("state", size)?, netlist.bus("data", width)?].concat();
    let given = nets.into_iter().zip(input.bits.iter().copied()).collect();
    let outputs = ["state_init", "state_next", "crc"].map(|port| netlist.bus(port, size));
    let outputs: Vec<Vec<Net>> = outputs.into_iter().collect::<Result<_>>()?;
    let (run, _) = run(logic, netlist, given, 0, &outputs.concat())?;

    let expected = input.through(logic, |input| {
        let state = input.slice(0..size).support().map(|bit| 1 << bit).sum();
        let bit = |turn: usize| input.get(size + crc_bit_place(step.crc, width, turn)) == 1;
        let (next, crc) = step.after(state, &(0..width).map(bit).collect::<Vec<_>>());
        let word = |value: u128| Vector::from_limbs(size, &[value as u64, (value >> 64) as u64]);
        word(step.first_state())
            .concat(&word(next))
            .concat(&word(crc))
    });
    let judge: Judge = Box::new(move |logic, beats| {
        vec![Obligation::equality(
            logic,
            &input,
            expected.clone(),
            Word::binary(&beats[0]),
        )]
    });
    let statement = "state_init, state_next and crc are those of the algorithm";
    Ok(Passage {
        run,
        claims: vec![(claim("step", statement, "every state and beat"), judge)],
    })
}
