//! The stand-alone benches pass on sound cores and fail on broken ones.

use crate::{corrupt, generate, generate_in, shell, succeed};

pub const ICARUS: &str = "iverilog -g2001 -Wall -o bench *.v tb/*.v; vvp bench";
const LINT: &str = "verilator --lint-only -Wall --timing *.v tb/*.v";
const VERILATOR: &str = "verilator --binary -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' -o bench *.v tb/*.v; obj_dir/bench";

/// Between them these have every port, every framing and every kind of vector.
pub const CORES: [&str; 29] = [
    "--poly x^3+x+1 --reset async-high",
    "--code rds --width 12 --interface axi --swap-bytes --only encoder,decoder",
    "--crc CRC-12/UMTS --width 24 --keep --only encoder,decoder,crc --output message --interface axi",
    "--crc crc32 --width 5 --only encoder,decoder --interface valid --reset sync-low",
    "--poly x^3+x+1",
    "--poly x+1 --length 3",
    "--poly 2x^2+x+1 --field 5 --only multiplier,divider",
    "--bch 15,7 --width 4 --lsb-first --output message",
    "--bch 63,45 --width 5 --registered-ready --only encoder,decoder",
    "--code golay-24-12 --width full",
    "--code pocsag --width 8",
    "--code qr-format --correct 2",
    "--code rds --width 3",
    "--code gsm-fire --width 8 --only encoder,decoder",
    "--code ternary-golay",
    "--code isbn10",
    "--secded 16 --output message",
    "--secded 8 --lsb-first",
    "--generator [1011;0112] --field 3",
    "--rs 15,11",
    "--rs 15,10 --erasures --output message --only decoder",
    "--secded 8 --interface plain",
    "--bch 15,7 --interface plain --stages 2 --mask-port --only encoder,decoder",
    "--crc CRC-12/UMTS --width 16 --interface plain --crc-match",
    "--crc crc32",
    "--crc crc32 --width 32 --keep --crc-match",
    "--crc CRC-16/XMODEM --width 16 --keep",
    "--crc CRC-5/USB --width 3 --crc-match",
    "--crc CRC-12/UMTS --width 5 --crc-match",
];

#[test]
fn benches_pass_in_icarus_and_are_free_of_lint() {
    let outcome = |flags: &&str| {
        let (passed, output) = shell(generate(flags).path(), &format!("{LINT}; {ICARUS}"));
        let is_clean = passed && output.starts_with("PASS: dut");
        (!is_clean).then(|| format!("{flags}\n{output}"))
    };
    let failures: Vec<String> = CORES.iter().filter_map(outcome).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_planted_bug_fails_the_bench() {
    let stalled = "m_axis_tvalid && !m_axis_tready";
    let bugs = [
        ("--poly 0xB", "multiplier", "dout", "din", "dout is"),
        ("--poly 0xB", "divider", "remainder", "1", "wrong remainder"),
        (
            "--poly 0xB",
            "encoder",
            "m_axis_tdata",
            "m_axis_tlast",
            "wrong m_axis_tdata",
        ),
        (
            "--poly 0xB",
            "encoder",
            "m_axis_tdata",
            stalled,
            "wrong m_axis_tdata",
        ),
        (
            "--poly 0xB",
            "decoder",
            "m_axis_tlast",
            "1",
            "wrong m_axis_tlast",
        ),
        (
            "--poly 0xB",
            "decoder",
            "m_axis_tvalid",
            "healthy",
            "no output",
        ),
        (
            "--bch 15,7",
            "decoder",
            "m_failed",
            "healthy",
            "wrong m_failed",
        ),
        (
            "--bch 15,7",
            "decoder",
            "m_errors",
            "healthy == 2",
            "wrong m_errors",
        ),
        (
            "--crc crc32 --crc-match",
            "crc",
            "crc_match",
            "healthy",
            "wrong crc_match",
        ),
        ("--crc crc32", "crc", "crc_valid", "healthy", "no result"),
    ];
    for (flags, role, port, condition, complaint) in bugs {
        let core = generate(flags);
        corrupt(&core.path().join(format!("dut_{role}.v")), port, condition);
        let (passed, output) = shell(core.path(), ICARUS);
        assert!(
            !passed && output.contains(complaint),
            "{role} {port}:\n{output}"
        );
    }
}

/// Verilator cannot build in a folder whose path has a space.
fn run_in_verilator(flags: &str) -> tempfile::TempDir {
    let core = tempfile::tempdir().unwrap();
    generate_in(core.path(), flags);
    assert!(succeed(core.path(), VERILATOR).contains("PASS: dut"));
    core
}

#[test]
fn the_bench_passes_and_fails_in_verilator() {
    let core = run_in_verilator("--poly 0xB");
    corrupt(&core.path().join("dut_decoder.v"), "m_errors", "1");
    let (passed, output) = shell(core.path(), VERILATOR);
    assert!(!passed && output.contains("wrong m_errors"), "{output}");
}

#[test]
#[ignore = "run by make regress"]
fn benches_of_long_codes_pass_in_both_simulators() {
    let cores = [
        "--code ccsds-rs",
        "--code dvb-s2-short-1-2 --width 8 --only decoder",
        "--code 10gbase-kr --width 64",
        "--crc crc32 --width 512 --keep --crc-match",
    ];
    for flags in cores {
        let core = run_in_verilator(flags);
        assert!(succeed(core.path(), ICARUS).contains("PASS: dut"));
    }
}
