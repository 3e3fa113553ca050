//! What lets a core travel without this program: a self-checking bench and a FuseSoC description.

mod bare;
mod blocks;
mod crc;
mod frames;
mod plain;
mod shapes;
mod socket;
mod stream;
mod textbook;

use askama::Template;
use codes_core::{Field, Symbol, Vector};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::socket::Socket;
use crate::circuits::adapter::bus::Bus;
use crate::circuits::circuit::Circuit;
use crate::circuits::core::Core;
use crate::circuits::job::{Job, clock_and_reset, output};
use crate::format::error::Result;
use crate::format::options::{Interface, Language, Role};
use crate::format::subject::Subject;
use crate::rtl::spell::{self, concat, literal};
use crate::rtl::{self, Module};

/// Longer constants are cut into pieces, since simulators limit the length of a number.
const PIECE_BITS: usize = 256;

#[derive(Template)]
#[template(path = "benches/bench.v", escape = "none")]
struct Bench<'a> {
    core: &'a str,
    roles: Vec<&'static str>,
}

#[derive(Template)]
#[template(path = "benches/fusesoc.core", escape = "none")]
struct FuseSoc<'a> {
    name: &'a str,
    command: &'a str,
    language: Language,
    roles: String,
    rtl: &'a [String],
    benches: Vec<&'a str>,
}

/// The files under `tb/` and `NAME.core`, for a core whose own files are `rtl`.
pub fn files(core: &Core, rtl: &[String]) -> Result<Vec<(String, String)>> {
    let (name, command) = (&core.manifest.name, &core.manifest.command);
    let roles: Vec<&str> = core.circuits.iter().map(|(role, _)| role.name()).collect();
    let bench = Bench {
        core: name,
        roles: roles.clone(),
    };
    let top = Module::new(
        format!("{name}_tb"),
        "self-checking bench for the whole core",
        Vec::new(),
        &bench,
    )
    .note(
        "result",
        "prints PASS, or stops with a message and a non-zero exit status",
    );
    let language = core.options.language;
    let top = match language {
        Language::Verilog => top
            .note(
                "Icarus",
                "in the core's folder: iverilog -o bench *.v tb/*.v && vvp bench",
            )
            .note(
                "or",
                "verilator --binary -o bench *.v tb/*.v && obj_dir/bench",
            ),
        Language::Vhdl => top
            .note(
                "GHDL",
                format!("in the core's folder: ghdl -i *.vhd tb/*.vhd && ghdl -m {name}_tb"),
            )
            .note("then", format!("ghdl -r {name}_tb --ieee-asserts=disable")),
    };

    let checks = core
        .circuits
        .iter()
        .map(|(role, circuit)| check(core, *role, circuit));
    let mut modules: Vec<Module> = checks.chain([Ok(top)]).collect::<Result<_>>()?;
    for module in &mut modules {
        module.timescale.clone_from(&core.options.timescale);
    }
    let checked = core.circuits.iter().map(|(_, circuit)| &circuit.top);
    rtl::check(&modules, checked.clone())?;
    let mut files = rtl::files(&modules, checked, language, command);
    files
        .iter_mut()
        .for_each(|(path, _)| path.insert_str(0, "tb/"));
    let description = FuseSoc {
        name,
        command,
        language,
        roles: roles.join(", "),
        rtl,
        benches: files.iter().map(|(path, _)| path.as_str()).collect(),
    };
    let description = spell::render(&description) + "\n";
    files.push((format!("{name}.core"), description));
    Ok(files)
}

fn check(core: &Core, role: Role, circuit: &Circuit) -> Result<Module> {
    let bus = Bus::of(role, &core.subject, &core.options)?;
    let dut = Dut {
        name: &circuit.top.name,
        circuit,
        socket: Socket::new(&circuit.top, bus, core.options.reset_style()),
    };
    let random = &mut Random::seed_from_u64(1);
    Ok(match (&core.subject, core.subject.polynomial()) {
        (Subject::Crc(algorithm), _) if role != Role::Crc => {
            frames::check(&dut, algorithm, role, &core.options, random)
        }
        (Subject::Crc(algorithm), _) if core.options.interface == Interface::Plain => {
            plain::check_crc(&dut, algorithm, random)
        }
        (Subject::Crc(algorithm), _) => crc::check(&dut, algorithm, random),
        (Subject::Block(block_code), _) if !role.is_bare() => {
            let job = Job {
                module: dut.name,
                block_code,
                options: &core.options,
            };
            match core.options.interface {
                Interface::Textbook => textbook::check(&dut, job, role, random),
                Interface::Plain => plain::check(&dut, job, role, random),
                _ => stream::check(&dut, job, role, random),
            }
        }
        (_, g) => bare::check(&dut, role, g.expect("a shift register has a g(x)"), random),
    })
}

type Random = Xoshiro256PlusPlus;

fn below(random: &mut Random, bound: usize) -> usize {
    random.random_range(0..bound as u32) as usize
}

fn random_word(random: &mut Random, field: &Field, length: usize) -> Vector {
    let mut word = Vector::zeros(field, length);
    for position in 0..length {
        word.set(position, below(random, field.order() as usize) as Symbol);
    }
    word
}

/// The module under test, as a check's template needs it.
struct Dut<'a> {
    name: &'a str,
    circuit: &'a Circuit,
    socket: Socket<'a>,
}

impl Dut<'_> {
    /// The width of a port as `stream` has it, or 0 where there is none.
    fn bits(&self, port: &str) -> usize {
        self.socket.bits(port)
    }

    fn has(&self, port: &str) -> bool {
        self.bits(port) > 0
    }

    /// A wire for each port, and the instance on them.
    fn instance(&self) -> String {
        spell::render(&self.socket)
    }

    fn check_module(&self, summary: &str, body: &impl Template) -> Module {
        let mut ports = clock_and_reset();
        ports.push(output("done", 1, "every vector has passed"));
        Module::new(format!("{}_check", self.name), summary, ports, body)
    }
}

/// The constant whose bit `i` is `bit(i)`, of any width.
fn constant(bits: usize, bit: impl Fn(usize) -> bool) -> String {
    let piece = |index: usize| {
        let low = index * PIECE_BITS;
        literal(PIECE_BITS.min(bits - low), |offset| bit(low + offset))
    };
    concat((0..bits.div_ceil(PIECE_BITS)).rev().map(piece))
}

/// `word` with position 0 in the bottom bits.
fn word_constant(word: &Vector) -> String {
    let bits = word.field().symbol_bits();
    constant(word.len() * bits, |bit| {
        word.get(bit / bits) >> (bit % bits) & 1 == 1
    })
}

/// Assignments to entry `index` of several arrays, on one line where they fit.
fn entry(index: usize, values: &[(&str, String)]) -> String {
    let assignments: Vec<String> = values
        .iter()
        .map(|(array, value)| format!("{array}[{index}] = {value};"))
        .collect();
    let line = assignments.join("  ");
    if line.len() + 8 <= spell::LINE_LIMIT {
        line
    } else {
        assignments.join("\n    ")
    }
}
