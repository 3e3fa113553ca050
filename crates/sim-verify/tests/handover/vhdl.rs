//! Cores in VHDL, with their benches in GHDL.

use std::fs;
use std::path::Path;

use circuit_gen::internal::generate::{Core, Suite};

use crate::{generate, in_crate, shell};

/// Analyses the files in the order that FuseSoC is given, and runs the bench. Any warning shows.
pub fn ghdl(folder: &Path, name: &str, standard: &str) -> (bool, String) {
    let script = format!(
        "ghdl -a --std={standard} $(grep -o '[a-z].*vhd$' {name}.core)
         ghdl --elab-run --std={standard} {name}_tb --ieee-asserts=disable"
    );
    shell(folder, &script)
}

#[track_caller]
pub fn passes_in_both_standards(folder: &Path, name: &str) {
    for standard in ["93", "08"] {
        let (passed, output) = ghdl(folder, name, standard);
        let is_clean = output.lines().count() == 1 && output.contains(&format!("PASS: {name}"));
        let command = fs::read_to_string(folder.join(format!("{name}.core"))).unwrap();
        assert!(passed && is_clean, "--std={standard}\n{output}\n{command}");
    }
}

#[test]
fn benches_pass_in_ghdl() {
    for flags in [
        "--poly x^3+x+1",
        "--poly 2x^2+x+1 --field 5 --only multiplier,divider",
        "--bch 15,7 --width 4 --lsb-first --decoder berlekamp --only decoder",
        "--secded 8",
        "--rs 7,3 --erasures --only decoder",
        "--crc CRC-16/XMODEM --width 16 --keep --crc-match",
    ] {
        let core = generate(&format!("{flags} --language vhdl"));
        passes_in_both_standards(core.path(), "dut");
    }
}

#[test]
fn a_planted_bug_fails_the_bench() {
    let core = generate("--poly 0xB --only divider --language vhdl");
    let file = core.path().join("dut_divider.vhd");
    let text = fs::read_to_string(&file).unwrap();
    fs::write(file, text.replace(" xor ", " or ")).unwrap();
    let (passed, output) = ghdl(core.path(), "dut", "93");
    assert!(!passed && output.contains("FAIL: shift"), "{output}");
}

#[test]
fn a_name_that_vhdl_forbids_is_refused() {
    let named = |name| Core::from_args(["--poly", "0xB", "--language", "vhdl", "--name", name]);
    for name in ["_my_core", "my__core", "my_core_"] {
        let refusal = named(name).err().unwrap();
        assert_eq!(refusal.help(), Some("use --name my_core"));
    }
    assert!(named("my_core").is_ok());
}

#[test]
#[ignore = "run by make regress"]
fn the_benches_of_the_vhdl_suite_pass_in_ghdl() {
    let suite = Suite::load(&in_crate("../../testbenches/regress/vhdl.toml")).unwrap();
    for entry in &suite.cores {
        let folder = tempfile::tempdir().unwrap();
        entry.build().unwrap().write(folder.path()).unwrap();
        passes_in_both_standards(folder.path(), &entry.name);
    }
}
