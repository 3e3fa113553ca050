//! Someone else's RTL: modules that were written apart from the generator, and skeletons.

use serde_json::Value;

use crate::support::{Place, QUICK};

const ENCODER: &str = "--poly 0xB --only encoder";
const PASSING_ENCODER: &str = include_str!("../data/foreign/passing_encoder.v");
const HALF_RATE_DECODER: &str = include_str!("../data/foreign/half_rate_decoder.v");

fn data(name: &str) -> String {
    format!("{}/tests/data/foreign/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn with_encoder() -> Place {
    let place = Place::with_core(ENCODER);
    place.write("my design.v", PASSING_ENCODER);
    place
}

const MINE: [&str; 2] = ["--rtl", "my design.v"];

#[test]
fn an_encoder_of_latency_0_passes_until_it_ignores_a_stall() {
    let place = with_encoder();
    (place.run(&MINE).ended(0))
        .says("hamming_encoder: passed")
        .says("latency      0 clocks")
        .says("7 clocks a block")
        .says("a path leads from m_axis_tready")
        .says("%Warning-DECLFILENAME: my_design.v:3");

    place.edit(
        "my design.v",
        "(m_axis_tvalid && m_axis_tready)",
        "(m_axis_tvalid && (m_axis_tready || bit == 5))",
    );
    (place.run(&MINE).ended(1))
        .says("stalls       FAILED")
        .says("--rtl='my design.v'");
    assert!(
        place
            .read("my core/dut_encoder.mismatch.vcd")
            .contains("parity")
    );
}

#[test]
fn system_verilog_passes_with_its_parameters_and_fails_with_a_wrong_one() {
    let place = Place::with_core("--crc CRC-8/SMBUS");
    let (folder, headers) = (data("checksum"), data("headers"));
    let run = |poly| {
        place.run(&[
            "--rtl",
            &folder,
            "-I",
            &headers,
            "-D",
            "INIT=8'h00",
            "-G",
            poly,
        ])
    };
    run("POLY=8'h07").ended(0).says("latency      5 clocks");
    run("POLY=8'h87")
        .ended(1)
        .says("crc differs from the model");
    place.run(&["--rtl", &folder]).ended(2).says("crc.svh");
}

#[test]
fn a_class_is_marked_from_one_suite() {
    let place = Place::new();
    let bench = "module bench; reg clk; search_decoder dut(.clk(clk)); initial @(posedge clk) #5 $finish; endmodule";
    place.write("ada.v", HALF_RATE_DECODER.to_owned() + bench);
    place.write("bob.v", HALF_RATE_DECODER);
    place.edit("bob.v", "i < 8", "i < 7");
    let core = |name| format!("[[core]]\nname = '{name}'\nrtl = ['{name}.v']\n");
    let defaults = "version = 1\n[defaults]\npoly = '0x1D'\nonly = 'decoder'\n";
    place.write(
        "class.toml",
        defaults.to_owned() + &["ada", "bob", "cy"].map(core).concat(),
    );

    let arguments = [
        &["suite", "class.toml", "--json", "--junit", "marks.xml"],
        &QUICK[..],
    ]
    .concat();
    let report = place.sim_verify(&arguments).ended(1).json();
    let cores = report["cores"].as_array().unwrap();
    let marks: Vec<&Value> = cores.iter().map(|core| &core["status"]).collect();
    assert_eq!(marks, ["passed", "failed", "error"]);
    let measured = &cores[0]["modules"][0]["measured"];
    assert_eq!(measured["latency"], 7);
    assert_eq!(measured["clocks_per_block"], 14.0);
    let notes = measured["notes"].to_string();
    assert!(
        notes.contains("idle beats") && notes.contains("failed blocks"),
        "{notes}"
    );
    assert!(place.read("marks.xml").contains("cannot read cy.v"));
}

#[test]
fn wrong_ports_are_answered_with_the_right_ones() {
    let place = with_encoder();
    place.write(
        "my design.v",
        "module mine(input clock, output q); assign q = clock; endmodule",
    );
    (place.run(&MINE).ended(1))
        .says("1-bit input clock")
        .says("output m_axis_tlast");
}

#[test]
fn a_module_that_never_stops_printing_gets_a_verdict() {
    let place = with_encoder();
    let endless =
        "always @(posedge clk) if (bit == 3) while (!rst) $display(\"again\");\nendmodule";
    place.edit("my design.v", "endmodule", endless);
    place
        .run(&[&MINE[..], &["--jobs", "1"]].concat())
        .ended(1)
        .says("a clock cycle never ends");
}

#[test]
fn unclear_requests_are_refused() {
    let place = Place::with_core("--poly 0xB");
    place.write("my design.v", PASSING_ENCODER);
    let refused = |more: &[&str]| {
        place
            .run(&[&MINE[..], &["--only", "encoder"], more].concat())
            .ended(2)
    };
    place.run(&MINE).ended(2).says("--only");
    place.run(&["--top", "mine"]).ended(2).says("add --rtl");
    refused(&["--top", "other"]).says("one of hamming_encoder");
    refused(&["-G", "WIDTH"]).says("NAME=VALUE");
    refused(&["--netlist"]).says("leave out --netlist");
}

#[test]
fn a_skeleton_hangs_until_its_body_is_written() {
    let place = Place::with_core(&format!("{ENCODER} --skeleton"));
    assert!(!place.read("my core/dut_encoder.v").contains("always"));
    place.run(&[]).ended(1).says("watchdog");
    place.write(
        "my core/dut_encoder.v",
        PASSING_ENCODER.replace("hamming_", "dut_"),
    );
    place.run(&[]).ended(0).says("latency      0 clocks");
}
