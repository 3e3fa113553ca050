//! VHDL reaches Verilator and Yosys as the Verilog netlist that GHDL synthesises from it.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use circuit_gen::internal::errors::Result;

use super::process::{self, Deadline};
use super::{GHDL, Rtl, cache};

const NETLIST: &str = "netlist.v";
/// The keywords of Verilog and SystemVerilog that a VHDL design may well use as names.
const KEYWORDS: &str = "always assign automatic before bind bins break buf byte cell checker \
    class config const continue cross design disable dist do edge enum expect export final first_match \
    forever fork global import include initial input inside instance int interface join large let \
    local logic matches medium module output packed primitive priority program rand ref reg repeat \
    small solve static struct super table tagged task this tri unique var void wire within";
const HELP: &str = "mend the VHDL, or generate the core again";

/// The top entity of `vhdl`, whose files are VHDL, as Verilog.
pub fn to_verilog(vhdl: &Rtl, deadline: Deadline) -> Result<Rtl> {
    let version = process::succeed(GHDL.command()?.arg("--version"), deadline, "reinstall GHDL")?;
    let version = String::from_utf8_lossy(&version.stdout);
    let mut recipe = vec![&*version, include_str!("ghdl.rs"), &vhdl.top];
    recipe.extend(
        vhdl.files
            .iter()
            .flat_map(|(name, text)| [name.as_str(), text]),
    );
    let entry = cache::obtain(&cache::key(recipe), NETLIST, deadline, |folder| {
        let (work, mut vhdl) = (super::scratch()?, vhdl.clone());
        (vhdl.files.iter_mut())
            .for_each(|(_, text)| *text = without_keywords(&without_bus_attributes(text)));
        let vhdl = &vhdl;
        let verilog = synthesise(vhdl, "verilog", work.path(), deadline)?;
        let mut mender = Mender {
            unchecked: unchecked_memories(vhdl),
            ..Mender::default()
        };
        if verilog.contains("endcase") {
            mender.defaults = defaults(&synthesise(vhdl, "raw-vhdl", work.path(), deadline)?);
        }
        super::write(&folder.join(NETLIST), mender.mend(&verilog))
    })?;
    Ok(Rtl::netlist(
        &vhdl.top,
        super::read(&entry.files.join(NETLIST))?,
    ))
}

fn synthesise(vhdl: &Rtl, form: &str, work: &Path, deadline: Deadline) -> Result<String> {
    let mut ghdl = GHDL.command()?;
    ghdl.current_dir(work)
        .args([
            "--synth",
            "--std=08",
            "--no-formal",
            &format!("--out={form}"),
        ])
        .args(vhdl.write_to(work)?)
        .args(["-e", &vhdl.top]);
    let output = process::succeed(&mut ghdl, deadline, HELP)?;
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// GHDL 2.0's synthesis crashes on attributes of ports. The other lines keep their numbers.
fn without_bus_attributes(source: &str) -> String {
    let mut pieces = source.split("attribute X_INTERFACE_");
    let mut kept = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let (attribute, rest) = piece.split_once(';').unwrap_or((piece, ""));
        kept.extend(attribute.matches('\n').chain([rest]));
    }
    kept
}

/// GHDL writes names into Verilog as they are, so a signal called `reg` becomes `reg_vhdl` first.
fn without_keywords(source: &str) -> String {
    let keywords: HashSet<&str> = KEYWORDS.split(' ').collect();
    let ends_word = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let mut renamed = String::new();
    for piece in source.split_inclusive(ends_word) {
        let (word, rest) = piece.split_at(piece.trim_end_matches(ends_word).len());
        let is_keyword = keywords.contains(word.to_ascii_lowercase().as_str());
        renamed.extend([word, if is_keyword { "_vhdl" } else { "" }, rest]);
    }
    renamed
}

/// The memories with the attribute `no_rw_check`, which GHDL does not pass on.
fn unchecked_memories(vhdl: &Rtl) -> HashSet<String> {
    let lines = vhdl.files.iter().flat_map(|(_, text)| text.lines());
    let memory = |line: &str| {
        let rest = line.trim().strip_prefix("attribute no_rw_check of ")?;
        Some(
            rest.strip_suffix(" : signal is true;")?
                .to_ascii_lowercase(),
        )
    };
    lines.filter_map(memory).collect()
}

/// From a netlist in VHDL, the `when others` value of each selection, by the net that it drives.
/// The nets are numbered through the whole design, and as in the Verilog netlist.
fn defaults(netlist: &str) -> HashMap<String, String> {
    let (mut defaults, mut net) = (HashMap::new(), "");
    for line in netlist.lines().map(str::trim) {
        if let Some((_, rest)) = line.split_once(" select ") {
            net = rest.trim_end_matches(" <=");
        } else if let Some(value) = line.strip_suffix(" when others;") {
            defaults.insert(net.to_owned(), verilog_value(value));
        }
    }
    defaults
}

/// A name, `'1'`, `"0101"` or `(39 downto 0 => '0')`.
fn verilog_value(vhdl: &str) -> String {
    let filled = || {
        let (top, bit) = vhdl
            .strip_prefix('(')?
            .strip_suffix("')")?
            .split_once(" downto 0 => '")?;
        Some(format!(
            "{{{}{{1'b{bit}}}}}",
            top.parse::<usize>().ok()? + 1
        ))
    };
    filled().unwrap_or_else(|| sized_constants(&vhdl.replace('\'', "\"")))
}

/// Turns each `"0101"` into `4'b0101`.
fn sized_constants(line: &str) -> String {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece.to_owned(),
        _ => format!("{}'b{piece}", piece.len()),
    };
    line.split('"').enumerate().map(piece).collect()
}

/// Mends what GHDL 2.0 gets wrong in Verilog: it drops `when others`, writes wide constants as
/// strings, and declares a signal twice if it is named like the output of an instance.
#[derive(Default)]
struct Mender {
    defaults: HashMap<String, String>,
    unchecked: HashSet<String>,
    /// The wires of the module in hand.
    wires: HashSet<String>,
    /// What the `case` in hand assigns, until it has had a default.
    selected: Option<String>,
}

impl Mender {
    fn mend(&mut self, verilog: &str) -> String {
        let lines = verilog.lines().filter_map(|line| self.line(line));
        lines.map(|line| line + "\n").collect()
    }

    fn line(&mut self, line: &str) -> Option<String> {
        let line = sized_constants(line);
        let words: Vec<&str> = line.split_whitespace().collect();
        match words[..] {
            ["module", ..] => self.wires.clear(),
            ["wire", .., name] if !self.wires.insert(name.to_owned()) => return None,
            ["assign", target, "=", source, ..] if source.strip_suffix(';') == Some(target) => {
                return None;
            }
            ["reg", .., name, ";", "//", "memory"]
                if name
                    .split('[')
                    .next()
                    .is_some_and(|name| self.unchecked.contains(name)) =>
            {
                return Some(format!("  (* no_rw_check *){line}"));
            }
            [label, net, "<=" | "=", ..] if label.ends_with(':') => {
                // This ends a four-way multiplexer, to which Yosys would add an unknown default.
                let label = if label == "2'b11:" { "default:" } else { label };
                self.selected = (label != "default:").then(|| net.to_owned());
                return Some(format!("      {label} {net} = {}", words[3..].join(" ")));
            }
            ["endcase"] if let Some(net) = self.selected.take() => {
                let value = self.defaults.get(&net).map_or("'bx", String::as_str);
                return Some(format!("      default: {net} = {value};\n{line}"));
            }
            _ => {}
        }
        Some(line)
    }
}
