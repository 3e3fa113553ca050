//! Single faults, chosen and planted by Yosys's `mutate`.

use circuit_gen::internal::errors::Result;

use crate::sim::batch::Column;
use crate::tools::Rtl;
use crate::tools::process::Deadline;
use crate::tools::yosys;

const SELECT: &str = "mutant";
const SELECT_BITS: usize = 10;

/// A fault on a clock, or on a memory port that Yosys has tied off, is no fault in the logic.
const SPARED_PORTS: [&str; 6] = ["CLK", "RD_CLK", "WR_CLK", "RD_EN", "RD_ARST", "RD_SRST"];

pub struct Faults {
    rtl: Rtl,
    /// One `mutate` command each.
    commands: Vec<String>,
}

/// Flattens the design into cells that still follow the source. Every script that names a cell
/// starts with this, which gives the same names each time.
fn elaboration(top: &str) -> String {
    format!(
        "hierarchy -top {top}; proc -norom; flatten; opt_expr -keepdc; opt_clean; \
         wreduce -keepdc; memory_collect; setundef -zero; opt_clean"
    )
}

/// The values of `flag` in a `mutate` command.
fn values<'a>(command: &'a str, flag: &'a str) -> impl Iterator<Item = &'a str> {
    let pairs = command.split(' ').zip(command.split(' ').skip(1));
    pairs.filter_map(move |(word, next)| (word == flag).then_some(next))
}

impl Faults {
    pub fn choose(rtl: &Rtl, count: usize, seed: u16) -> Result<Self> {
        let listing = format!("mutate -list {} -seed {seed} -o faults.txt", 2 * count + 8);
        let script = format!("{}; {listing}", elaboration(&rtl.top));
        let list = yosys::result(rtl, &script, "faults.txt", Deadline::NEVER)?;
        let in_logic =
            |line: &&str| !values(line, "-port").any(|port| SPARED_PORTS.contains(&port));
        Ok(Self {
            rtl: rtl.clone(),
            commands: list
                .lines()
                .filter(in_logic)
                .take(count)
                .map(String::from)
                .collect(),
        })
    }

    pub fn count(&self) -> usize {
        self.commands.len()
    }

    /// `const0 on bit 2 of port A of $xor$core_decoder.v:57$12`
    pub fn describe(&self, index: usize) -> String {
        let value = |flag| {
            values(&self.commands[index], flag)
                .last()
                .unwrap_or_default()
        };
        let (mode, bit, port) = (value("-mode"), value("-portbit"), value("-port"));
        format!("{mode} on bit {bit} of port {port} of {}", value("-cell"))
    }

    /// The design's sources, and the script that leaves it with the fault `index` alone, behind
    /// the same input as in [`Self::all_in_one`].
    pub fn alone(&self, index: usize) -> (&Rtl, String) {
        let planting = format!("{} -ctrl {SELECT} 1 1", self.commands[index]);
        (
            &self.rtl,
            format!("{}; {planting}", elaboration(&self.rtl.top)),
        )
    }

    /// One module with every fault in it, so that one build serves them all.
    pub fn all_in_one(&self) -> Result<Rtl> {
        let mut script = elaboration(&self.rtl.top);
        for (command, number) in self.commands.iter().zip(1..) {
            script += &format!("; {command} -ctrl {SELECT} {SELECT_BITS} {number}");
        }
        script += "; splitnets; opt_clean -purge; write_verilog -noattr mutants.v";
        let verilog = yosys::result(&self.rtl, &script, "mutants.v", Deadline::NEVER)?;
        Ok(Rtl::netlist(&self.rtl.top, verilog))
    }

    /// The input that switches one fault on in [`Self::all_in_one`], or none.
    pub fn selecting(index: Option<usize>) -> Column {
        let mut select = Column::new(SELECT, SELECT_BITS);
        select.push(index.map_or(0, |index| index as u64 + 1));
        select
    }
}
