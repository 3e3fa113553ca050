//! The Reed-Solomon kernel: three parts that each work on a different word.

mod key_equation;
mod plan;
mod search;
mod syndromes;

use askama::Template;
use codes_core::Correction;

use self::plan::Plan;
use super::shell::{Kernel, Shell};
use crate::circuits::circuit::Stage;
use crate::format::error::{Error, Result};
use crate::format::manifest::{Direction, FailedData};
use crate::format::options::Architecture;
use crate::format::phrase::counted;
use crate::rtl::{Module, spell};

/// A part as it stands in the kernel: a wire for each output that stays inside, and the instance.
#[derive(Template)]
#[template(path = "reed_solomon/part.v", escape = "none")]
struct Part<'a> {
    title: &'a str,
    wires: Vec<(usize, String)>,
    instance: String,
}

pub fn kernel(shell: &mut Shell) -> Result<Kernel> {
    let job = shell.intake.job;
    let (Some((first_root, root_step)), Correction::Errors(corrects)) =
        (job.code().reed_solomon_roots(), job.block_code.correction)
    else {
        return Err(Error::new(
            "over this field the Berlekamp decoder needs a Reed-Solomon code",
            "choose the code with --rs N,K, or leave out --decoder",
        ));
    };
    let roots = (first_root as i64, root_step as i64);
    let plan = Plan::new(job, shell.intake.gf.clone(), corrects, roots);

    let name = |part: &str| format!("{}_{part}", job.module);
    let syndromes = syndromes::module(name("syndromes"), &plan);
    let key_equation = key_equation::module(name("key_equation"), &plan);
    let inverter = search::inverter(name("inverse"), &plan.gf);
    let search = search::module(name("search"), &plan, &inverter);
    let sections = [
        part("Syndromes", &syndromes, "syndrome_unit"),
        part("Key equation", &key_equation, "key_equation"),
        part("Error search", &search, "search"),
    ];
    let failed_data = FailedData::Locator {
        root_polynomial: None,
    };
    Ok(Kernel {
        search_ticks: key_equation::latency(&plan),
        lead: search::LATENCY - 1,
        can_fail: true,
        submodules: vec![syndromes, key_equation, search, inverter],
        stages: stages(&plan),
        ..Kernel::new(
            Architecture::Berlekamp,
            failed_data,
            "syndromes, key equation and error search",
            &sections,
        )
    })
}

fn part(title: &str, module: &Module, label: &str) -> String {
    let outputs = module
        .ports
        .iter()
        .filter(|port| port.direction == Direction::Output)
        .filter(|port| !["launch", "fix", "failed"].contains(&signal(&port.name).as_str()));
    spell::render(&Part {
        title,
        wires: outputs
            .map(|port| (port.bits, signal(&port.name)))
            .collect(),
        instance: module.instance(label, signal),
    })
}

/// The kernel's name for a port of a part.
fn signal(port: &str) -> String {
    let name = match port {
        "take" => "accept",
        "last" => "in_last",
        "erased" => "in_erased",
        "start" => "block_in",
        "done" | "load" => "launch",
        "error" => "fix",
        same => same,
    };
    name.to_owned()
}

fn stages(plan: &Plan) -> Vec<Stage> {
    let mut sums = format!("{} by Horner's rule", plan.syndromes);
    if plan.erasures {
        sums += ", and the erasures' locators";
    }
    let solver = format!(
        "{}, {}",
        counted(2 * plan.lanes, "multiplier"),
        counted(key_equation::latency(plan), "clock")
    );
    let terms = format!("locator of degree up to {}", plan.degree);
    vec![
        Stage::new("Syndromes", sums),
        Stage::new("Berlekamp-Massey", solver),
        Stage::new("Chien search", terms),
        Stage::new("Forney", "table of inverses, one multiplier"),
    ]
}
