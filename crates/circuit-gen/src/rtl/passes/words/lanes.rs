//! Words side by side: the top module keeps the control and its memories, which grow wider, and all
//! else moves to a module that it instantiates for each lane.

use std::collections::HashSet;

use super::dependence::{data_signals, links, named};
use super::{declared_bits, is_memory, parsed, sieve, signals};
use crate::format::manifest::{Direction, Port};
use crate::rtl::tree::{
    Declaration, Item, Line, Range, Statement, Storage, Term, nodes, nodes_mut,
};
use crate::rtl::{Module, spell};

/// Each of the `data_ports` gets `lanes` lanes. The module of one lane is called `lane_name`.
pub fn side_by_side(modules: &mut Vec<Module>, data_ports: &[&str], lanes: usize, lane_name: &str) {
    let data = data_signals(modules, data_ports).swap_remove(0);
    let (whole, own) = (&modules[0], driven_in_a_lane(modules, &data));
    let mut shared = part(whole, &|name| !own.contains(name), false);
    let mut lane = part(whole, &|name| own.contains(name), true);
    lane.name = lane_name.to_owned();
    lane.summary = format!("one of the {lanes} lanes of {}", whole.name);
    lane.notes.clear();
    lane.ports = crossings(whole, &shared, &lane, &own);
    undeclare_ports(&mut lane);

    let is_wide = |name: &str| data.contains(name) || own.contains(name);
    widen(&mut shared, &is_wide, lanes);
    // A flag that a lane works out is the same in all of them.
    let bus = |name: &str| match data.contains(name) {
        true => name.to_owned(),
        false => format!("{name}_of_lanes"),
    };
    let mut wires = String::new();
    let is_port = |name: &str| whole.ports.iter().any(|port| port.name == name);
    for Port { name, bits, .. } in &lane.ports {
        if own.contains(name) && !is_port(name) {
            wires += &format!("wire {}{};\n", spell::range(lanes * bits), bus(name));
            if !data.contains(name) {
                wires += &format!("wire {name} = &{};\n", bus(name));
            }
        }
    }
    if !wires.is_empty() {
        shared.prepend(&format!("// From the lanes, the first on top.\n{wires}"));
    }
    let instance = |number: usize| {
        lane.instance(&format!("lane_{number}"), |name| {
            match lane
                .ports
                .iter()
                .find(|port| port.name == name && is_wide(name))
            {
                Some(Port { bits, .. }) => {
                    spell::slice(&bus(name), lanes * bits, (lanes - 1 - number) * bits, *bits)
                }
                None => name.to_owned(),
            }
        })
    };
    let instances: Vec<String> = (0..lanes).map(instance).collect();
    shared.body.extend([Line::Blank]);
    shared.body.extend(parsed(&format!(
        "// ---- The lanes ----\n\n{}",
        instances.join("\n\n")
    )));
    modules.splice(0..1, [shared, lane]);
}

/// The data, but for inputs, memories and the registers that read them; and the outputs of instances.
fn driven_in_a_lane(modules: &[Module], data: &HashSet<String>) -> HashSet<String> {
    let top = &modules[0];
    let mut own = data.clone();
    let inputs = top
        .ports
        .iter()
        .filter(|port| port.direction == Direction::Input);
    let inputs: Vec<&String> = inputs.map(|port| &port.name).collect();
    own.retain(|name| !is_memory(top, name) && !inputs.contains(&name));
    for item in nodes(&top.body) {
        item.each_statement(&mut |statement| {
            if let Statement::Assign { target, value, .. } = statement
                && named(value).iter().any(|name| is_memory(top, name))
            {
                own.remove(target.targets()[0].0);
            }
        });
        if let Item::Instance(instance) = item {
            let links = links(modules, instance).1.into_iter();
            let outputs = links.filter(|link| link.2 == Direction::Output);
            own.extend(outputs.flat_map(|link| named(link.1)).map(str::to_owned));
        }
    }
    own
}

/// What declares and drives the `wanted` signals. Instances, functions and loops go to the lane.
fn part(whole: &Module, wanted: &dyn Fn(&str) -> bool, is_lane: bool) -> Module {
    let keep = |item: &Item| match item {
        Item::Declare(declaration)
            if matches!(declaration.storage, Storage::Wire | Storage::Reg) =>
        {
            let mut declaration = declaration.clone();
            declaration.names.retain(|declared| wanted(&declared.name));
            (!declaration.names.is_empty()).then_some(Item::Declare(declaration))
        }
        Item::Assign { target, .. } => wanted(target.targets()[0].0).then(|| item.clone()),
        Item::Process { trigger, body } => {
            let (trigger, body) = (trigger.clone(), sieve::block(body, wanted));
            (!sieve::is_empty(&body)).then_some(Item::Process { trigger, body })
        }
        _ => is_lane.then(|| item.clone()),
    };
    Module {
        body: sieve::lines(&whole.body, keep),
        ..whole.clone()
    }
}

/// The lane's ports: the signals that one side drives and the other needs.
fn crossings(whole: &Module, shared: &Module, lane: &Module, own: &HashSet<String>) -> Vec<Port> {
    let (used_outside, used_inside) = (shared.uses(), lane.uses());
    let crossing = |(name, bits): (String, usize)| {
        let port = whole.ports.iter().find(|port| port.name == name);
        let (direction, is_needed, meaning) = match own.contains(&name) {
            true => (
                Direction::Output,
                port.is_some() || used_outside.contains(name.as_str()),
                "to",
            ),
            false => (
                Direction::Input,
                used_inside.contains(name.as_str()),
                "from",
            ),
        };
        let meaning = port.map_or(format!("{meaning} the shared part"), |port| {
            port.meaning.clone()
        });
        is_needed.then_some(Port {
            name,
            direction,
            bits,
            meaning,
        })
    };
    signals(whole).into_iter().filter_map(crossing).collect()
}

/// Removes the declarations of signals that have become ports, but not what drives them.
fn undeclare_ports(module: &mut Module) {
    let is_port = |name: &str| module.ports.iter().any(|port| port.name == name);
    let keep = |item: &Item| {
        let Item::Declare(declaration) = item else {
            return Some(item.clone());
        };
        if let [declared] = &declaration.names[..]
            && let (true, Some(value)) = (is_port(&declared.name), declared.value.clone())
        {
            let target = Term::Signal(declared.name.clone(), Vec::new()).into();
            return Some(Item::Assign { target, value });
        }
        let mut declaration = declaration.clone();
        declaration
            .names
            .retain(|declared| !is_port(&declared.name));
        (!declaration.names.is_empty()).then_some(Item::Declare(declaration))
    };
    module.body = sieve::lines(&module.body, keep);
}

fn widen(module: &mut Module, is_wide: &dyn Fn(&str) -> bool, lanes: usize) {
    for port in module.ports.iter_mut().filter(|port| is_wide(&port.name)) {
        port.bits *= lanes;
        port.meaning += ", for each lane";
    }
    let holds_data = |declaration: &Declaration| is_wide(&declaration.names[0].name);
    for item in nodes_mut(&mut module.body) {
        if let Item::Declare(declaration) = item
            && holds_data(declaration)
        {
            let [left, right] = [lanes * declared_bits(declaration) - 1, 0]
                .map(|bit| Term::Number(bit as i64).into());
            declaration.range = Some(Box::new(Range { left, right }));
        }
    }
}
