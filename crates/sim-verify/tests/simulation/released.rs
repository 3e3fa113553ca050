//! What worked with the first release still works.

#[path = "../../../circuit-gen/tests/commands/released/records.rs"]
mod records;

use serde_json::Value;

use crate::support::{Place, QUICK};

fn stored(name: &str) -> Place {
    let place = Place::new();
    records::copy_core(name, &place.path("my core"));
    place
}

/// A line of the record is the name of a report, the place of an object in it, and its keys.
#[track_caller]
fn assert_keys(report: &str, json: &Value) {
    let record = records::read("keys.txt");
    let lines = record
        .lines()
        .filter_map(|line| line.strip_prefix(report)?.split_once(':'));
    let objects: Vec<(&str, &str)> = lines.collect();
    assert!(!objects.is_empty());
    for (place, keys) in objects {
        for key in keys.split_whitespace() {
            let pointer = format!("{}/{key}", place.trim());
            assert!(json.pointer(&pointer).is_some(), "no {pointer} in {json}");
        }
    }
}

#[test]
fn every_flag_and_value_is_accepted() {
    records::assert_flags_are_accepted(env!("CARGO_BIN_EXE_sim-verify").as_ref());
}

#[test]
fn stored_cores_pass() {
    for name in records::CORES {
        assert_keys("passed", &stored(name).run(&["--json"]).ended(0).json());
    }
}

#[test]
fn a_stored_core_that_was_edited_fails() {
    let place = stored("ham");
    place.edit("my core/ham_divider.v", " ^ ", " | ");
    let report = place.run(&["--only", "divider", "--coverage", "--json"]);
    assert_keys("failed", &report.ended(1).json());
}

#[test]
fn the_other_commands_take_a_stored_core_and_keep_their_keys() {
    let place = stored("ham");
    place.write(
        "suite.toml",
        "version = 1\n[[core]]\npoly = 0x3\nonly = 'multiplier'\n",
    );
    let divider = ["my core", "--only", "divider"];
    for (report, arguments) in [
        ("prove", [&["prove"], &divider[..]]),
        (
            "synth",
            [&["synth", "--family=ice40", "--seeds=0"], &divider],
        ),
        ("mutants", [&["mutants", "suite.toml"], &["--count=1"]]),
        ("passed", [&["suite", "suite.toml"], &QUICK]),
    ] {
        let arguments = [&arguments.concat()[..], &["--json"]].concat();
        assert_keys(report, &place.sim_verify(&arguments).ended(0).json());
    }

    let place = stored("memory");
    place
        .sim_verify(&["ber", "my core", "--points=0.1", "--words=10"])
        .ended(0);
    let table = place.read("my core/ber.csv");
    let columns = table.lines().next().unwrap().split(',');
    assert_keys("ber", &columns.map(|column| (column, ())).collect());
}
