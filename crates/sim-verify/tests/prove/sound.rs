//! Generated cores are proved, and nothing short of a proof passes.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::{Report, generate, prove_command};

#[track_caller]
fn proved(flags: &str, blocks: Option<&str>) -> Report {
    let folder = generate(flags);
    let depth = blocks.into_iter().flat_map(|count| ["--blocks", count]);
    let report = Report::of(prove_command(folder.path()).args(depth));
    let open: Vec<_> = (report.claims.iter().filter(|c| c["status"] != "proved")).collect();
    assert!(open.is_empty(), "{flags}: {open:#?}");
    assert_eq!(report.status, Some(0));
    report
}

#[test]
fn golay_with_a_witness_of_three_errors() {
    let report = proved("--poly 0xC75", Some("2"));
    let names: Vec<_> = report
        .claims
        .iter()
        .map(|c| c["name"].as_str().unwrap())
        .collect();
    let expected = "product,stalls,division,stalls,encoding,stalls,stream rules,\
        correction,verdict,stalls,stream rules";
    assert_eq!(names.join(","), expected);
    let evidence = report.claim("correction")["details"][0].as_str().unwrap();
    let (_, digits) = evidence.split_once("errors 0x").unwrap();
    let pattern = u32::from_str_radix(digits.split([';', ' ']).next().unwrap(), 16).unwrap();
    assert_eq!(pattern.count_ones(), 3, "{evidence}");
}

#[test]
fn extended_golay() {
    proved("--poly 0xC75 --extended --only decoder", Some("1"));
}

#[test]
fn secded_72_64() {
    proved("--secded 64", None);
}

#[test]
fn bus_options_and_other_fields() {
    proved(
        "--hamming 3 --width 3 --lsb-first --registered-ready --output message --xor-mask 0x5",
        None,
    );
    proved("--hamming 2 --field 3", None);
    proved("--crc CRC-16/XMODEM --width 24 --keep", None);
}

#[test]
fn an_axi_encoder_with_an_asynchronous_reset() {
    proved(
        "--poly 0xB --width 3 --only encoder --interface axi --reset async-low",
        None,
    );
}

#[test]
#[ignore = "run by make regress"]
fn every_architecture_and_option() {
    for flags in [
        "--poly 0xC75",
        "--poly 0xC75 --extended",
        "--bch 15,7 --decoder table",
        "--bch 15,7 --decoder trapping",
        "--bch 15,7 --decoder direct",
        "--bch 15,5 --decoder berlekamp",
        "--bch 20,10 --width 4 --extended",
        "--bch 31,21 --correct 0",
        "--bch 15,7 --output message",
        "--poly 0xC75 --extended --width full",
        "--code rds",
        "--secded 64 --output message --registered-ready",
        "--reed-muller 1,4",
        "--rs 7,3",
        "--rs 7,4 --erasures",
        "--bch 24,14",
        "--bch 24,9",
        "--poly x^2+x+2 --field 3",
        "--crc crc32 --width 64 --keep",
        "--crc CRC-5/USB --width 11",
    ] {
        proved(flags, None);
    }
}

#[test]
fn a_solver_without_an_answer_proves_nothing() {
    // Too long for trying every case.
    let folder = generate("--secded 32 --only decoder");
    let solver = folder.path().join("solver");
    let cases = [
        ("sleep 60", "1", "not finished"),
        ("echo UNDECIDED", "60", "no answer"),
        ("echo UNSATISFIABLE; exit 1", "60", "failed"),
        ("echo UNSATISFIABLE", "60", "assumption cannot be met"),
    ];
    for (script, timeout, because) in cases {
        fs::write(&solver, format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(&solver, fs::Permissions::from_mode(0o755)).unwrap();
        let mut command = prove_command(folder.path());
        let report = Report::of(
            command
                .args(["--timeout", timeout])
                .env("YOSYS_ABC", &solver),
        );
        assert_eq!(report.status, Some(2));
        let claim = &report.claims[0];
        assert_eq!(claim["status"], "not_proved");
        let details = claim["details"].to_string();
        assert!(details.contains(because), "{script}: {details}");
    }
}

#[test]
fn a_missing_solver_is_named() {
    let folder = generate("--hamming 3 --only encoder");
    let mut command = prove_command(folder.path());
    let output = command.env("YOSYS_ABC", "no-such-solver").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("apt install yosys"));
}
