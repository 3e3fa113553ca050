//! Whether a monitor's alarms can ever go off, after a reset from any state.

use std::collections::HashSet;
use std::rc::Rc;

use circuit_gen::internal::errors::Result;

use super::aiger::Latch;
use super::driver::{Edge, Move, check_memory, schedule};
use super::logic::{Logic, Signal};
use super::netlist::{Net, Netlist, values_of};
use super::solver;
use super::trace::Trace;
use crate::tools::process::Deadline;

enum Visit {
    Silent,
    Alarm(Vec<Move>),
    /// An alarm depends on something other than the stalls.
    Undecided,
}

/// A run that sets off an alarm, if there is any.
///
/// Alarms that only count beats and clocks are settled by visiting every state: there are few, but
/// ABC is slow to relate the monitor's counters to the core's.
pub fn violation(
    netlist: &Netlist,
    on_timing: &[Net],
    on_data: Net,
    deadline: Deadline,
) -> Result<Option<Trace>> {
    let controls = [
        netlist.bit("rst")?,
        netlist.bit("s_axis_tvalid")?,
        netlist.bit("m_axis_tready")?,
    ];
    match visit(&netlist.cone_of(on_timing), controls, on_timing, deadline)? {
        Visit::Silent => model_check(netlist, &[on_data], deadline),
        Visit::Undecided => model_check(netlist, &[on_timing, &[on_data]].concat(), deadline),
        Visit::Alarm(moves) => Ok(Some(trace_of(netlist, moves)?)),
    }
}

/// A cycle of reset and then these moves, with all else zero.
pub fn trace_of(netlist: &Netlist, moves: impl IntoIterator<Item = Move>) -> Result<Trace> {
    let (valid, ready) = (netlist.bit("s_axis_tvalid")?, netlist.bit("m_axis_tready")?);
    let cycle = |chosen: Move| {
        let high = [
            chosen.offers.then_some(valid),
            chosen.takes.then_some(ready),
        ];
        netlist.inputs_with(&high.into_iter().flatten().collect::<Vec<_>>())
    };
    let reset = netlist.inputs_with(&[netlist.bit("rst")?]);
    Ok(Trace {
        power_up: vec![Signal::FALSE; netlist.flop_count()],
        inputs: [reset]
            .into_iter()
            .chain(moves.into_iter().map(cycle))
            .collect(),
    })
}

/// Breadth first, with the data and the power-up state unknown. A later reset needs no move of its
/// own, since it too starts from some state.
fn visit(
    netlist: &Netlist,
    [reset, valid, ready]: [Net; 3],
    alarms: &[Net],
    deadline: Deadline,
) -> Result<Visit> {
    let (logic, unknown) = (&mut Logic::default(), Signal::unknown(0));
    let compact = |values: &[Signal]| -> Rc<[Option<bool>]> {
        (netlist.next_state(values).into_iter().map(Signal::constant)).collect()
    };
    let power_up = vec![unknown; netlist.flop_count()];
    let first = compact(&netlist.settle(logic, &power_up, &[(reset, Signal::TRUE)], |_| unknown));
    let mut known = HashSet::from([Rc::clone(&first)]);
    let mut states: Vec<(_, Option<Edge>)> = vec![(first, None)];
    let mut from = 0;
    while let Some((state, _)) = states.get(from) {
        deadline.check()?;
        check_memory(states.len() * (state.len() + 100))?;
        let state: Vec<Signal> =
            (state.iter().map(|bit| bit.map_or(unknown, Signal::from))).collect();
        let mut values = netlist.prepare(logic, &state, |_| unknown);
        for chosen in Move::all() {
            let driven = [
                (reset, false),
                (valid, chosen.offers),
                (ready, chosen.takes),
            ];
            let driven = driven.map(|(net, level)| (net, level.into()));
            netlist.respond(logic, &mut values, &driven, |_| unknown);
            let edge = Some((from, chosen));
            match logic.any(values_of(alarms, &values)).constant() {
                Some(false) => {}
                Some(true) => return Ok(Visit::Alarm(schedule(edge, |index| states[index].1))),
                None => return Ok(Visit::Undecided),
            }
            let next = compact(&values);
            if known.insert(Rc::clone(&next)) {
                states.push((next, edge));
            }
        }
        from += 1;
    }
    Ok(Visit::Silent)
}

fn model_check(netlist: &Netlist, alarms: &[Net], deadline: Deadline) -> Result<Option<Trace>> {
    let logic = &mut Logic::default();
    let mut variables = |count| -> Vec<Signal> { (0..count).map(|_| logic.variable()).collect() };
    let (power_up, stored) = (
        variables(netlist.flop_count()),
        variables(netlist.flop_count()),
    );
    let (started, asked_reset) = (logic.variable(), logic.variable());
    // In the first cycle the flip-flops hold anything and rst is high.
    let state = power_up.iter().zip(&stored);
    let state: Vec<Signal> = state
        .map(|(&any, &kept)| logic.mux(started, any, kept))
        .collect();
    let reset = logic.or(!started, asked_reset);
    let values = netlist.settle(
        logic,
        &state,
        &[(netlist.bit("rst")?, reset)],
        Logic::variable,
    );
    let any_alarm = logic.any(values_of(alarms, &values));
    let goal = logic.and(any_alarm, !reset);

    let updates = stored.into_iter().zip(netlist.next_state(&values));
    let updates = updates.chain([(started, Signal::TRUE)]);
    let latches: Vec<Latch> = updates.map(|(now, next)| Latch { now, next }).collect();
    let Some(cycles) = solver::reach(logic, goal, &latches, deadline)? else {
        return Ok(None);
    };
    let mut trace = Trace::default();
    let inputs = netlist.inputs_of(&values);
    for (cycle, mut ones) in cycles.into_iter().enumerate() {
        ones.extend((cycle > 0).then_some(started));
        let assignment = logic.evaluate(&ones);
        if cycle == 0 {
            trace.power_up = assignment.constants(&power_up);
        }
        trace.inputs.push(assignment.constants(&inputs));
    }
    Ok(Some(trace))
}
