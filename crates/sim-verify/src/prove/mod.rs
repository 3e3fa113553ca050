//! `sim-verify prove`: formal proofs about the RTL on disk.
//!
//! Yosys turns the RTL into gates. Clocking those with formulas for data gives each output as a
//! formula, and ABC decides what the claims ask of them.

mod aiger;
mod blocks;
mod claim;
mod exhaustive;
mod handshake;
mod logic;
mod netlist;
mod registers;
mod safety;
mod solver;
mod specification;
mod stalls;
mod trace;
mod traffic;
mod words;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use circuit_gen::internal::errors::{self, Error, Result};
use circuit_gen::internal::manifest::{ModuleInfo, Role, Subject};
use circuit_gen::internal::output;
use serde::Serialize;

use self::claim::{Claim, Counterexample, Finding, Outcome, Status};
use self::handshake::Monitor;
use self::logic::Logic;
use self::netlist::Netlist;
use self::specification::Specification;
use crate::codec::Wiring;
use crate::design::Design;
use crate::process::Deadline;
use crate::report;
use crate::tool::{ABC, YOSYS};

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Folders that `circuit-gen generate` wrote
    #[arg(required = true, value_name = "DIR")]
    dirs: Vec<PathBuf>,
    /// Prove these modules only
    #[arg(long, value_delimiter = ',', value_name = "MODULES")]
    only: Vec<Role>,
    /// Blocks to follow after reset [default: two more than fill the core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000))]
    blocks: Option<u16>,
    /// Give up on a claim after this many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 300, value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Report {
    status: Status,
    claims: Vec<Outcome>,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let designs: Vec<Design> =
        (args.dirs.iter().map(|dir| Design::open(dir))).collect::<Result<_>>()?;
    let mut modules = Vec::new();
    for design in &designs {
        modules.extend(
            design
                .modules(&args.only)?
                .into_iter()
                .map(|module| (design, module)),
        );
    }
    YOSYS.command()?;
    ABC.command()?;
    let mut claims = Vec::new();
    for (design, module) in modules {
        let outcomes = &mut claims;
        Prover {
            args,
            design,
            module,
            outcomes,
        }
        .prove_module()?;
    }
    let status = claims
        .iter()
        .map(|claim| claim.status)
        .max()
        .unwrap_or(Status::NotProved);
    let count = |status| claims.iter().filter(|claim| claim.status == status).count();
    let [proved, open, refuted] = [Status::Proved, Status::NotProved, Status::Refuted].map(count);
    report::print(&match args.json {
        true => report::json(&Report { status, claims }),
        false => format!("{proved} proved, {open} not proved, {refuted} refuted\n"),
    })?;
    Ok(ExitCode::from(match status {
        Status::Proved => 0,
        Status::Refuted => 1,
        Status::NotProved => 2,
    }))
}

struct Prover<'a> {
    args: &'a Args,
    design: &'a Design,
    module: &'a ModuleInfo,
    outcomes: &'a mut Vec<Outcome>,
}

impl Prover<'_> {
    fn deadline(&self) -> Deadline {
        Deadline::after(Duration::from_secs(self.args.timeout))
    }

    fn prove_module(&mut self) -> Result<()> {
        let (design, module) = (self.design, self.module);
        let rtl = design.rtl(module)?;
        let deadline = self.deadline();
        let netlist = match Netlist::read(&rtl, deadline) {
            Err(cause) if deadline.passed() => return self.give_up(cause),
            netlist => netlist?,
        };
        let logic = &mut Logic::default();
        match (module.role, &design.subject, design.subject.polynomial()) {
            (Role::Encoder | Role::Decoder, ..) => {
                let wiring = Wiring::new(design, module)?;
                let filling = module.latency.div_ceil(wiring.promises.in_beats);
                let count = self.args.blocks.map_or(filling + 2, usize::from);
                let specification = blocks::specification(logic, &wiring, &netlist, count);
                self.prove_data(logic, specification)?;
                let monitor = Monitor::new(module, &wiring);
                self.attempt(monitor.claim(), |deadline| monitor.prove(&rtl, deadline))
            }
            (Role::Crc, Subject::Crc(crc), _) => {
                let options = &design.manifest.options;
                let specification = registers::checksum(logic, &netlist, crc, options, module);
                self.prove_data(logic, specification)
            }
            (Role::Multiplier | Role::Divider, _, Some(g)) => {
                let specification = registers::shift_register(logic, &netlist, g, module.role);
                self.prove_data(logic, specification)
            }
            _ => Err(design.damaged("a module does not go with the code")),
        }
    }

    fn prove_data(
        &mut self,
        logic: &mut Logic,
        specification: Result<Specification>,
    ) -> Result<()> {
        let deadline = self.deadline();
        let prepared = specification.and_then(|s| Ok((s.traffic.run(logic, &[], deadline)?, s)));
        let (
            run,
            Specification {
                traffic,
                extent,
                claims,
            },
        ) = match prepared {
            Ok(prepared) => prepared,
            Err(cause) => return self.give_up(cause),
        };
        for (claim, judge) in claims {
            self.attempt(claim, |deadline| {
                specification::prove(logic, &traffic, &run, &judge, deadline)
            })?;
        }
        let claim = Claim {
            name: "stalls",
            statement: "for all data, the output is the same as without stalls".to_owned(),
            assumes: None,
            depth: format!(
                "{extent} after a reset from any state, under every schedule of\n\
                stalls of any length, with anything on idle inputs"
            ),
        };
        self.attempt(claim, |deadline| {
            match Counterexample::of_hang(logic, &traffic, &run) {
                Some(hang) => Ok(Finding::Broken(hang)),
                None => stalls::prove(logic, &traffic, &run, deadline),
            }
        })
    }

    /// For when the claims about the data cannot even be stated.
    fn give_up(&mut self, cause: Error) -> Result<()> {
        let claim = Claim {
            name: "data",
            statement: "the output is that of the model".to_owned(),
            assumes: None,
            depth: "none".to_owned(),
        };
        self.attempt(claim, |_| Err(cause))
    }

    fn attempt(
        &mut self,
        claim: Claim,
        proof: impl FnOnce(Deadline) -> Result<Finding>,
    ) -> Result<()> {
        let start = Instant::now();
        let finding = proof(self.deadline());
        // An interrupted run has no result.
        Deadline::NEVER.check()?;
        let (status, details, waveform) = match finding {
            Ok(Finding::Holds(evidence)) => (Status::Proved, vec![evidence], None),
            Ok(Finding::Broken(example)) => {
                let waveform = self.save(&claim, &example.waveform);
                (Status::Refuted, example.lines, waveform)
            }
            Err(cause) => {
                let lines = [cause.to_string()]
                    .into_iter()
                    .chain(cause.help().map(str::to_owned));
                (Status::NotProved, lines.collect(), None)
            }
        };
        let outcome = Outcome {
            module: self.module.name.clone(),
            claim,
            status,
            details,
            waveform,
            seconds: start.elapsed().as_secs_f64(),
        };
        if !self.args.json {
            report::print(&outcome.text())?;
        }
        self.outcomes.push(outcome);
        Ok(())
    }

    /// The counterexample matters more than its waveform, so trouble here is only a warning.
    fn save(&self, claim: &Claim, waveform: &str) -> Option<String> {
        let name = format!("{}.{}.vcd", self.module.name, claim.name.replace(' ', "_"));
        let path = self.design.dir.join(name);
        let saved = output::write_file(&path, waveform, trace::SIGNATURE);
        let saved = saved.map_err(|cause| errors::warn(&format!("no waveform: {cause}")));
        saved.ok().map(|()| path.display().to_string())
    }
}
