//! RTL broken on purpose. Each fault must be found, and by the rule that it breaks.

use crate::support::{Place, Ran};

const DECODER: &str = "--bch 15,7 --decoder table --only decoder";
const ENCODER: &str = "--poly 0xB --only encoder";

#[track_caller]
fn fails_with(flags: &str, fault: &str, complaint: &str) -> Ran {
    let place = Place::with_core(flags);
    place.sabotage(fault);
    place.run(&[]).ended(1).says(complaint)
}

#[test]
fn a_wrong_tap_is_reported_with_all_that_is_needed_to_see_it_again() {
    let place = Place::with_core(ENCODER);
    place.edit(
        "my core/dut_encoder.v",
        "remainder[0] ^ feedback",
        "remainder[0]",
    );
    let report = place.run(&["--seed", "7", "--json"]).ended(1).json();
    let failure = &report["cores"][0]["modules"][0]["failure"];
    assert_eq!(failure["what"], "m_axis_tdata differs from the model");
    // Message 0 has no feedback, so message 1 is the first to show the fault, in its check bit x^1.
    assert_eq!(
        [&failure["seed"], &failure["block"], &failure["beat"]],
        [7, 1, 5]
    );
    assert_eq!([&failure["expected"], &failure["actual"]], ["1", "0"]);
    assert_eq!(failure["stimulus"], "message 0x1");

    let waveform = place.read(failure["waveform"].as_str().unwrap());
    assert!(waveform.contains("remainder") && waveform.contains("m_axis_tdata"));
    assert!(waveform.contains(&format!("\n#{}\n", 10 * failure["cycle"].as_u64().unwrap())));

    let repeat = shlex::split(failure["repeat"].as_str().unwrap()).unwrap();
    let arguments: Vec<&str> = repeat[1..]
        .iter()
        .map(String::as_str)
        .chain(["--json", "-j1"])
        .collect();
    let again = place.sim_verify(&arguments).ended(1).json();
    assert_eq!(&again["cores"][0]["modules"][0]["failure"], failure);
    insta::assert_snapshot!(place.run(&["--seed", "7"]).stdout);
}

#[test]
fn a_wrong_tap_in_the_multiplier_and_divider() {
    let place = Place::with_core("--poly 0x1D1 --only multiplier,divider");
    place.edit("my core/dut_multiplier.v", "partial[5] ^ din", "partial[5]");
    place.edit(
        "my core/dut_divider.v",
        "remainder[5] ^ dout",
        "remainder[5]",
    );
    let ran = place.run(&[]).ended(1).says("2 FAILED");
    ran.says("dout differs").says("remainder differs");
}

#[test]
fn a_missing_detector_entry() {
    let place = Place::with_core(DECODER);
    let rtl = place.read("my core/dut_decoder_kernel.v");
    let entry = rtl
        .lines()
        .find(|line| line.contains("|| syndrome =="))
        .unwrap();
    place.edit("my core/dut_decoder_kernel.v", entry, "");
    place.run(&[]).ended(1).says("errors at positions");
}

#[test]
fn a_stuck_flag() {
    fails_with(DECODER, "assign m_failed = 0;", "m_failed differs").says("uncorrectable");
}

#[test]
fn a_wrong_error_count() {
    fails_with(
        DECODER,
        "assign m_errors = good_m_errors != 0;",
        "m_errors differs",
    );
}

#[test]
fn data_that_a_failed_block_should_not_have() {
    let fault = "assign m_axis_tdata = good_m_axis_tdata ^ (good_m_failed && good_m_axis_tlast);";
    fails_with(DECODER, fault, "m_axis_tdata differs").says("uncorrectable");
}

#[test]
fn an_ignored_stall() {
    let ran = fails_with(
        ENCODER,
        "assign good_m_axis_tready = 1;",
        "stalls       FAILED",
    );
    ran.says("changed while the output was stalled");
}

#[test]
fn tvalid_that_follows_tready() {
    let fault = "assign m_axis_tvalid = good_m_axis_tvalid && m_axis_tready;";
    fails_with(
        ENCODER,
        fault,
        "m_axis_tvalid depends combinationally on m_axis_tready",
    );
}

#[test]
fn tvalid_that_waits_a_clock_for_tready() {
    let fault = "reg open; always @(posedge clk) open <= m_axis_tready || m_axis_tvalid && !rst;
        assign m_axis_tvalid = good_m_axis_tvalid && open;
        assign good_m_axis_tready = m_axis_tready && open;";
    fails_with(ENCODER, fault, "watchdog");
}

#[test]
fn a_ready_that_is_not_registered() {
    let fault = "assign s_axis_tready = good_s_axis_tready && m_axis_tready;
        assign good_s_axis_tvalid = s_axis_tvalid && m_axis_tready;";
    let complaint = "s_axis_tready depends combinationally on m_axis_tready";
    fails_with(&format!("{ENCODER} --registered-ready"), fault, complaint);
}

#[test]
fn a_latency_other_than_the_manifest_says() {
    let place = Place::with_core(ENCODER);
    place.edit("my core/core.json", "\"latency\": ", "\"latency\": 1");
    place
        .run(&[])
        .ended(1)
        .says("the latency is not the one in core.json");
}

#[test]
fn an_idle_beat_between_blocks() {
    let fault = "reg rest; always @(posedge clk) rest <= !rst && m_axis_tvalid && m_axis_tready && m_axis_tlast;
        assign m_axis_tvalid = good_m_axis_tvalid && !rest;
        assign good_m_axis_tready = m_axis_tready && !rest;";
    fails_with(ENCODER, fault, "idle beat");
}

#[test]
fn a_block_that_needs_the_next_one_to_push_it_out() {
    // It freezes while a block is partly in and the source waits.
    let fault = "reg [3:0] beat; reg shown;
        wire frozen = beat != 0 && !s_axis_tvalid && !shown;
        always @(posedge clk) begin
            shown <= !rst && m_axis_tvalid && !m_axis_tready;
            if (rst) beat <= 0;
            else if (s_axis_tvalid && s_axis_tready) beat <= beat == 14 ? 0 : beat + 1;
        end
        assign m_axis_tvalid = good_m_axis_tvalid && !frozen;
        assign good_m_axis_tready = m_axis_tready && !frozen;";
    fails_with(DECODER, fault, "drain        FAILED: watchdog");
}

#[test]
fn a_hung_core() {
    let fault = "assign s_axis_tready = 0; assign good_s_axis_tvalid = 0;";
    fails_with(
        ENCODER,
        fault,
        "watchdog: the core neither takes nor gives a beat",
    );
}

#[test]
fn a_reset_that_works_only_once() {
    let fault =
        "reg used = 0; always @(posedge clk) used <= used || rst; assign good_rst = rst && !used;";
    fails_with(ENCODER, fault, "reset        FAILED");
}

#[test]
fn a_register_that_must_power_up_as_zero() {
    let fault = "reg [2:0] never_reset; always @(posedge clk) never_reset <= never_reset;
        assign m_axis_tlast = good_m_axis_tlast && never_reset != 3'b111;";
    fails_with(ENCODER, fault, "m_axis_tlast differs").says("mismatch.vcd");
}

#[test]
fn spare_lanes_that_are_not_zero() {
    let fault = "assign m_axis_tdata = good_m_axis_tdata | m_axis_tlast;";
    fails_with(
        &format!("{ENCODER} --width 4"),
        fault,
        "m_axis_tdata differs",
    );
}

#[test]
fn a_crc_that_takes_idle_beats_and_one_that_matches_too_often() {
    let crc = "--crc CRC-16/IBM-SDLC --crc-match";
    fails_with(
        crc,
        "assign good_s_axis_tvalid = s_axis_tvalid || s_axis_tdata == 0 && !s_axis_tlast;",
        "gaps         FAILED",
    );
    let fault = "assign crc_match = good_crc_valid && good_crc[14:0] == 15'h0F47;";
    fails_with(crc, fault, "crc_match differs");
}

#[test]
fn a_lint_warning_fails_a_core_that_works() {
    let place = Place::with_core(ENCODER);
    place.edit(
        "my core/dut_encoder.v",
        "endmodule",
        "wire spare;\nendmodule",
    );
    place
        .run(&[])
        .ended(1)
        .says("(exhaustive)")
        .says("%Warning-UNUSED");
}

#[test]
fn a_changed_port() {
    let place = Place::with_core(ENCODER);
    place.edit(
        "my core/dut_encoder.v",
        "dut_encoder (",
        "dut_encoder (input wire [3:0] extra,",
    );
    place.run(&[]).ended(1).says("4-bit input extra");
}

#[test]
fn printing_and_stopping_in_the_rtl() {
    let fault =
        "always @(posedge clk) if (!rst && m_axis_tlast) begin $display(\"goodbye\"); $stop; end";
    fails_with(ENCODER, fault, "the simulation stopped").says("goodbye");
}
