//! Someone else's RTL, read into one text that names no other file.

use std::path::{Path, PathBuf};

use circuit_gen::internal::errors::{Error, Result};
use circuit_gen::internal::generate::UserRtl;
use circuit_gen::internal::words::quote;

use super::process::{self, Deadline};
use super::{Rtl, VERILATOR, files_in};

/// Refuses what is wrong with the flags alone.
pub fn check(user: &UserRtl) -> Result<()> {
    if user.rtl.is_empty() {
        return Err(Error::new(
            "--top, -I, -D and -G describe your own RTL, and none is named",
            "add --rtl FILE, or in a suite the key `rtl`",
        ));
    }
    let defines = user.define.iter().map(|text| ("-D", text));
    for (flag, text) in defines.chain(user.parameter.iter().map(|text| ("-G", text))) {
        let (name, value) = text.split_once('=').unwrap_or((text, ""));
        if !is_identifier(name) || (flag == "-G" && value.is_empty()) {
            let cause = format!("{flag} {} is not NAME=VALUE", quote(text));
            return Err(Error::new(cause, format!("write it as {flag} WIDTH=8")));
        }
    }
    files(user).map(drop)
}

/// The flags that name the same RTL again, each after a space.
pub fn flags(user: &UserRtl) -> String {
    let paths = |paths: &[PathBuf]| -> Vec<String> {
        (paths.iter().map(|path| path.display().to_string())).collect()
    };
    let values = [
        ("rtl", paths(&user.rtl)),
        ("top", user.top.iter().cloned().collect()),
        ("include", paths(&user.include)),
        ("define", user.define.clone()),
        ("parameter", user.parameter.clone()),
    ];
    let each = |(flag, values): (&'static str, Vec<String>)| {
        (values.into_iter()).map(move |value| format!(" --{flag}={}", quote(&value)))
    };
    values.into_iter().flat_map(each).collect()
}

/// The sources with their includes and macros expanded. Messages still name the user's own lines.
pub fn read(user: &UserRtl, our_name: &str, deadline: Deadline) -> Result<Rtl> {
    let mut verilator = VERILATOR.command()?;
    verilator.args(["-E", "-Wno-fatal", "--relative-includes"]);
    for folder in &user.include {
        verilator.arg(format!("-I{}", folder.display()));
    }
    verilator.args(user.define.iter().map(|text| format!("-D{text}")));
    for file in files(user)? {
        // Verilator would take it for a flag.
        let lead = if file.to_string_lossy().starts_with(['-', '+']) {
            "."
        } else {
            ""
        };
        verilator.arg(Path::new(lead).join(file));
    }
    let help = "mend the source, or name the folder of a missing file with -I";
    let output = process::succeed(&mut verilator, deadline, help)?;
    let text = String::from_utf8_lossy(&output.stdout);
    let text: String = text
        .split_inclusive('\n')
        .map(without_spaces_in_path)
        .collect();
    Ok(Rtl {
        top: top_module(&text, user.top.as_deref(), our_name)?,
        files: vec![("design.sv".to_owned(), text)],
        is_netlist: false,
        parameters: user
            .parameter
            .iter()
            .map(|text| format!("-G{text}"))
            .collect(),
    })
}

/// Verilator's messages would end the path of a `line` directive at its first space.
fn without_spaces_in_path(line: &str) -> String {
    match line.splitn(3, '"').collect::<Vec<_>>()[..] {
        [start, path, end] if start.starts_with("`line ") => {
            format!("{start}\"{}\"{end}", path.replace(' ', "_"))
        }
        _ => line.to_owned(),
    }
}

/// The named files, and the sources in the named folders with their packages first.
fn files(user: &UserRtl) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in &user.rtl {
        let found = path
            .metadata()
            .map_err(|error| Error::file("read", path, error))?;
        let is_vhdl = |ending: &str| matches!(&*ending.to_ascii_lowercase(), "vhd" | "vhdl");
        if found.is_dir() {
            files.extend(sources_in(path)?);
        } else if path
            .extension()
            .is_some_and(|ending| is_vhdl(&ending.to_string_lossy()))
        {
            return Err(Error::new(
                format!(
                    "--rtl takes Verilog and SystemVerilog, and {} is VHDL",
                    path.display()
                ),
                "generate the core with --skeleton --language vhdl, and write the design there",
            ));
        } else {
            files.push(path.clone());
        }
    }
    Ok(files)
}

fn sources_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let names = [files_in(folder, "sv")?, files_in(folder, "v")?].concat();
    if names.is_empty() {
        let cause = format!("{} holds no .v or .sv file", folder.display());
        return Err(Error::new(cause, "name the files themselves"));
    }
    let mut files: Vec<PathBuf> = names.iter().map(|name| folder.join(name)).collect();
    files.sort_by_cached_key(|file| {
        !super::read(file).is_ok_and(|text| text.contains("endpackage"))
    });
    Ok(files)
}

fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(is_word_character)
}

/// `text` has been through the preprocessor, so it has no comments.
fn top_module(text: &str, chosen: Option<&str>, our_name: &str) -> Result<String> {
    let outside_strings = text.lines().flat_map(|line| line.split('"').step_by(2));
    let words = outside_strings.flat_map(|part| part.split(|c| !is_word_character(c)));
    let words: Vec<&str> = words
        .filter(|word| !["", "automatic", "static"].contains(word))
        .collect();
    let modules = words.split_inclusive(|&word| word == "endmodule");
    let modules: Vec<(&str, &[&str])> = modules
        .filter_map(|words| {
            let start = words.iter().position(|&word| word == "module")?;
            let (name, body) = words[start + 1..].split_first()?;
            Some((*name, body))
        })
        .collect();
    let declared: Vec<&str> = modules.iter().map(|module| module.0).collect();
    // A bench that came with the design has no inputs.
    let designs = || modules.iter().filter(|(_, body)| body.contains(&"input"));
    let is_unused =
        |name: &&str| designs().all(|(user, body)| user == name || !body.contains(name));
    let unused: Vec<&str> = designs().map(|module| module.0).filter(is_unused).collect();
    let wanted = chosen.unwrap_or(our_name);
    let cause = match (chosen, &declared[..], &unused[..]) {
        _ if declared.contains(&wanted) => return Ok(wanted.to_owned()),
        (None, [only], _) | (None, _, [only]) => return Ok((*only).to_owned()),
        (_, [], _) => {
            let help = "name the files that hold the design, as plain text in ASCII or UTF-8";
            return Err(Error::new("the sources declare no module", help));
        }
        (Some(top), ..) => format!("the sources have no module {}", quote(top)),
        (None, ..) => format!("the sources have no module {our_name}, and no single top module"),
    };
    Err(Error::new(
        cause,
        format!("use --top with one of {}", declared.join(", ")),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_top_is_the_one_module_that_no_other_uses() {
        let nested = "`line 1 \"mine.v\" 0\nmodule part(input a); endmodule : part\n\
                      module automatic mine(input a); part p(a); endmodule : mine\n\
                      module bench; mine dut(1); endmodule";
        assert_eq!(top_module(nested, None, "dut").unwrap(), "mine");
        assert_eq!(top_module(nested, None, "part").unwrap(), "part");
        assert_eq!(top_module(nested, Some("part"), "mine").unwrap(), "part");
        assert!(top_module(nested, Some("dut"), "dut").is_err());
        let two = top_module("module a; endmodule module b; endmodule", None, "dut");
        assert_eq!(two.unwrap_err().help(), Some("use --top with one of a, b"));
    }
}
