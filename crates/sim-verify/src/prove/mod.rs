//! Formal proofs about the RTL on disk.
//!
//! Yosys turns the RTL into gates. Clocking those with formulas for data gives each output as a
//! formula, and ABC decides what the claims ask of them.

mod aiger;
mod blocks;
mod claim;
mod driver;
mod exhaustive;
mod handshake;
mod logic;
mod netlist;
mod plain;
mod registers;
mod safety;
mod solver;
mod specification;
mod stalls;
mod stream_ports;
mod textbook;
mod trace;
mod words;

use std::time::{Duration, Instant};

use circuit_gen::internal::errors::{self, Error, Result};
use circuit_gen::internal::manifest::{Interface, ModuleInfo, Role, Subject};
use circuit_gen::internal::output;

use self::claim::{Claim, Counterexample, Finding};
pub use self::claim::{Ruling, Standing};
use self::handshake::Monitor;
use self::logic::Logic;
use self::netlist::Netlist;
use self::specification::Specification;
use self::stream_ports::with_stream_ports;
use crate::interface::CrcStep;
use crate::stored::StoredCore;
use crate::tools::process::Deadline;

pub struct Prover<'a> {
    pub stored: &'a StoredCore,
    pub module: &'a ModuleInfo,
    /// How many to follow after reset, if the user has chosen.
    pub blocks: Option<usize>,
    /// For each claim.
    pub timeout: Duration,
    /// Hears of each claim as soon as it is settled.
    pub announce: &'a mut dyn FnMut(Ruling) -> Result<()>,
}

impl Prover<'_> {
    fn deadline(&self) -> Deadline {
        Deadline::after(self.timeout)
    }

    pub fn prove_module(&mut self) -> Result<()> {
        let (stored, module) = (self.stored, self.module);
        if matches!(stored.subject, Subject::Crc(_)) && module.role != Role::Crc {
            let cause = "proofs do not cover a CRC's encoder and decoder";
            return self.give_up(Error::new(cause, "`sim-verify run` checks them"));
        }
        let (rtl, wrapped) = with_stream_ports(
            stored.rtl(module, self.deadline())?,
            module,
            &stored.fitting(module),
        );
        let deadline = self.deadline();
        let netlist = match Netlist::read(&rtl, deadline) {
            Err(cause) if deadline.passed() => return self.give_up(cause),
            netlist => netlist?,
        };
        let logic = &mut Logic::default();
        if stored.manifest.options.interface == Interface::Plain && !module.role.is_bare() {
            return self.prove_plain(logic, &netlist);
        }
        match (module.role, &stored.subject, stored.subject.polynomial()) {
            (Role::Encoder | Role::Decoder, ..)
                if stored.manifest.options.interface == Interface::Textbook =>
            {
                let codec = stored.codec(module)?;
                let specification = textbook::specification(logic, &codec, &netlist, self.blocks);
                self.prove_data(logic, specification)
            }
            (Role::Encoder | Role::Decoder, ..) => {
                let codec = stored.codec(module)?;
                let filling = module.latency.div_ceil(codec.promises.in_beats);
                let count = self.blocks.unwrap_or(filling + 2);
                let specification = blocks::specification(logic, &codec, &netlist, count);
                self.prove_data(logic, specification)?;
                let monitor = Monitor::new(&wrapped, &codec);
                self.attempt(monitor.claim(), |deadline| monitor.prove(&rtl, deadline))
            }
            (Role::Crc, Subject::Crc(crc), _) => {
                let options = &stored.manifest.options;
                let specification = registers::checksum(logic, &netlist, crc, options, module);
                self.prove_data(logic, specification)
            }
            (Role::Multiplier | Role::Divider, _, Some(g)) => {
                let specification = registers::shift_register(logic, &netlist, g, module.role);
                self.prove_data(logic, specification)
            }
            _ => Err(stored.misfit(module)),
        }
    }

    fn prove_plain(&mut self, logic: &mut Logic, netlist: &Netlist) -> Result<()> {
        let (stored, options) = (self.stored, &self.stored.manifest.options);
        let codec;
        let mut passages = vec![match &stored.subject {
            Subject::Crc(crc) => plain::crc_step(logic, CrcStep { crc, options }, netlist),
            _ => {
                codec = stored.codec(self.module)?;
                plain::word(logic, &codec, netlist)
            }
        }];
        passages.extend((options.stages > 0).then(|| plain::pause(logic, netlist)));
        for passage in passages {
            let plain::Passage { run, claims } = match passage {
                Ok(passage) => passage,
                Err(cause) => return self.give_up(cause),
            };
            for (claim, judge) in claims {
                self.attempt(claim, |deadline| {
                    specification::decide(logic, netlist, &run, &judge, deadline)
                })?;
            }
        }
        Ok(())
    }

    fn prove_data(
        &mut self,
        logic: &mut Logic,
        specification: Result<Specification>,
    ) -> Result<()> {
        let deadline = self.deadline();
        let prepared = specification.and_then(|s| Ok((s.driver.run(logic, &[], deadline)?, s)));
        let (
            run,
            Specification {
                driver,
                extent,
                claims,
            },
        ) = match prepared {
            Ok(prepared) => prepared,
            Err(cause) => return self.give_up(cause),
        };
        for (claim, judge) in claims {
            self.attempt(claim, |deadline| {
                specification::prove(logic, &driver, &run, &judge, deadline)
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
            match Counterexample::of_hang(logic, &driver, &run) {
                Some(hang) => Ok(Finding::Broken(hang)),
                None => stalls::prove(logic, &driver, &run, deadline),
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
            Ok(Finding::Holds(evidence)) => (Standing::Proved, vec![evidence], None),
            Ok(Finding::Broken(example)) => {
                let waveform = self.save(&claim, &example.waveform);
                (Standing::Refuted, example.lines, waveform)
            }
            Err(cause) => {
                let lines = [cause.to_string()]
                    .into_iter()
                    .chain(cause.help().map(str::to_owned));
                (Standing::NotProved, lines.collect(), None)
            }
        };
        let ruling = Ruling {
            module: self.module.name.clone(),
            claim,
            status,
            details,
            waveform,
            seconds: start.elapsed().as_secs_f64(),
        };
        (self.announce)(ruling)
    }

    /// The counterexample matters more than its waveform, so trouble here is only a warning.
    fn save(&self, claim: &Claim, waveform: &str) -> Option<String> {
        let name = format!("{}.{}.vcd", self.module.name, claim.name.replace(' ', "_"));
        let path = self.stored.dir.join(name);
        let saved = output::write_file(&path, waveform, trace::SIGNATURE);
        let saved = saved.map_err(|cause| errors::warn(&format!("no waveform: {cause}")));
        saved.ok().map(|()| path.display().to_string())
    }
}
