//! Missing tools, damaged files, other people's files, and runs that share a cache.

use std::fs;
use std::process::Stdio;

use circuit_gen::internal::words::quote;

use crate::support::{Place, QUICK, Ran};

const ENCODER: &str = "--poly 0xB --only encoder";

#[test]
fn a_missing_tool_is_named_with_the_way_to_get_it() {
    let place = Place::with_core(ENCODER);
    let without_tools = |command| {
        Ran::of(
            place
                .command(&[command, "my core"])
                .env("PATH", place.path(""))
                .env_remove("VERILATOR")
                .env_remove("YOSYS"),
        )
    };
    insta::assert_snapshot!(without_tools("run").ended(2).stderr);
    without_tools("synth").ended(2).says("apt install yosys");
    let ran = Ran::of(
        place
            .command(&["run", "my core"])
            .env("CXX", "no-such-compiler"),
    );
    ran.ended(2).says("no-such-compiler was not found");
}

#[test]
fn a_damaged_manifest_is_refused() {
    let place = Place::with_core(ENCODER);
    let sound = place.read("my core/core.json");
    let damaged = [
        String::new(),
        sound[..sound.len() / 2].to_owned(),
        sound.replace("\"format_version\": 1", "\"format_version\": 99"),
        sound.replace("\"dut_encoder.v\"", "\"../dut_encoder.v\""),
        sound.replace("\"dut_encoder\"", "\"dut; shell\""),
        sound.replace("\"latency\": ", "\"latency\": 999999999999"),
        sound.replace("\"role\": \"encoder\"", "\"role\": \"crc\""),
        sound.replace("\"distance\": 3", "\"distance\": 5"),
        sound.replace("\"distance\": 3", "\"distance\": 2"),
        sound.replace("\"bits\": 1", "\"bits\": 2"),
        sound.replace("\"width\": 1", "\"width\": 2"),
        sound.replace("\"m_axis_tlast\"", "\"last\""),
    ];
    for text in damaged {
        assert_ne!(text, sound);
        place.write("my core/core.json", text);
        let ran = place.run(&[]).ended(2).says("core.json").says("help:");
        assert_eq!(ran.stdout, "");
    }
    place
        .sim_verify(&["run", "nowhere"])
        .ended(2)
        .says("nowhere");
}

#[test]
fn verilog_that_is_missing_or_does_not_compile_is_bad_input() {
    let place = Place::with_core(ENCODER);
    place.edit("my core/dut_encoder.v", "endmodule", "assign;\nendmodule");
    place.run(&[]).ended(2).says("%Error: dut_encoder.v:");
    fs::remove_file(place.path("my core/dut_encoder.v")).unwrap();
    place
        .run(&[])
        .ended(2)
        .says("cannot read my core/dut_encoder.v");
}

#[test]
fn requests_that_cannot_be_met_are_refused_at_once() {
    let place = Place::with_core("--bch 63,51 --only decoder");
    place
        .run(&["--exhaustive"])
        .ended(2)
        .says("2^63 received words");
    place.run(&["--only", "crc"]).ended(2).says("has no crc");
    place
        .sim_verify(&["run", "my core", "--effort", "nan"])
        .ended(2)
        .says("--effort");
}

#[test]
fn two_runs_at_once_share_one_build() {
    let place = Place::with_core(ENCODER);
    place.make_unique("my core/dut_encoder.v");
    let arguments = [&["run", "my core", "--json"], &QUICK[..]].concat();
    let runs = [(); 2].map(|()| {
        place
            .command(&arguments)
            .stdout(Stdio::piped())
            .spawn()
            .unwrap()
    });
    let mut compiled = runs.map(|run| {
        let output = run.wait_with_output().unwrap();
        assert!(output.status.success());
        let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        report["cores"][0]["modules"][0]["compiled"]
            .as_bool()
            .unwrap()
    });
    compiled.sort();
    assert_eq!(compiled, [false, true]);
}

#[test]
fn files_that_are_not_ours_are_left_alone() {
    let place = Place::with_core(ENCODER);
    place.write("notes.xml", "mine");
    place.run(&["--junit", "notes.xml"]).ended(2);
    assert_eq!(place.read("notes.xml"), "mine");

    place.write("my core/dut_encoder.mismatch.vcd", "mine");
    place.edit("my core/core.json", "\"latency\": ", "\"latency\": 1");
    let report = place.run(&["--json"]).ended(1).json();
    let waveform = report["cores"][0]["modules"][0]["failure"]["waveform"]
        .as_str()
        .unwrap();
    assert!(place.read(waveform).contains("$enddefinitions"));
    assert_eq!(place.read("my core/dut_encoder.mismatch.vcd"), "mine");
    fs::remove_dir_all(place.path(waveform).parent().unwrap()).unwrap();
}

#[test]
fn coverage_names_what_was_not_reached() {
    let place = Place::with_core(ENCODER);
    let coverage = |status| {
        let report = place.run(&["--coverage", "--json"]).ended(status).json();
        report["cores"][0]["modules"][0]["coverage"].clone()
    };
    let whole = coverage(0);
    for kind in ["lines", "toggles"] {
        assert!(whole[kind]["points"].as_u64().unwrap() > 5);
        assert_eq!(whole[kind]["covered"], whole[kind]["points"]);
    }
    let dead = "always @(posedge clk) if (rst && !rst) $display(\"never\");";
    place.edit(
        "my core/dut_encoder.v",
        "endmodule",
        &format!("{dead}\nendmodule"),
    );
    let missed = &coverage(0)["lines"]["missed"];
    assert_eq!(missed.as_array().unwrap().len(), 1);
    assert!(missed[0].as_str().unwrap().starts_with("dut_encoder.v:"));
}

/// Stands in for clang, which refuses a precompiled header that is older than `verilated.h`.
const FUSSY_COMPILER: &str = r#"
if [ -e "$STALE" ]; then
    case "$*" in
    *c++-header*) rm "$STALE" ;;
    *-include*)
        echo "fatal error: file 'verilated.h' has been modified since the precompiled header was built" >&2
        exit 1 ;;
    esac
fi
exec c++ "$@"
"#;

#[test]
#[ignore = "run by make regress"]
fn a_stale_precompiled_header_is_made_again() {
    let place = Place::with_core(ENCODER);
    place.write("compiler", FUSSY_COMPILER);
    let run = || {
        let mut command = place.command(&[&["run", "my core"], &QUICK[..]].concat());
        let compiler = quote(&place.path("compiler").to_string_lossy());
        command
            .env("CXX", format!("sh {compiler}"))
            .env("STALE", place.path("stale"));
        Ran::of(command.env("SIM_VERIFY_CACHE", place.path("cache"))).ended(0)
    };
    run();
    place.write("stale", "");
    place.make_unique("my core/dut_encoder.v");
    run();
    assert!(!place.path("stale").exists());
}
