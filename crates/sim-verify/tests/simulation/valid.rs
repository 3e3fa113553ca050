//! `--interface valid`: a stream whose sink never stalls.

use crate::support::Place;

#[test]
fn only_a_module_that_sends_more_beats_than_it_takes_has_a_ready() {
    for (width, has_ready) in [(3, true), (8, false)] {
        let place = Place::with_core(&format!(
            "--poly 0xB --interface valid --only encoder --width {width}"
        ));
        let verilog = place.read("my core/dut_encoder.v");
        assert_eq!(verilog.contains("s_axis_tready"), has_ready);
        assert!(!verilog.contains("m_axis_tready"));
        place.run(&[]).ended(0).says("the source pauses");
    }
}

#[test]
fn a_decoder_is_proved_and_fails_once_it_ignores_a_pause() {
    let place = Place::with_core("--poly 0xB --interface valid --only decoder");
    place
        .sim_verify(&["prove", "my core"])
        .ended(0)
        .says("stream rules: proved");
    place.sabotage(
        "reg was_valid; always @(posedge clk) was_valid <= !rst && s_axis_tvalid;
         assign good_s_axis_tvalid = s_axis_tvalid || (was_valid && m_axis_tlast && m_axis_tvalid && s_axis_tdata);",
    );
    place.run(&[]).ended(1).says("FAILED");
}
