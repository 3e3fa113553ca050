//! The forms of the Reed-Solomon decoder. `testbenches/regress/reed_solomon.toml` sweeps them.

use crate::support::Place;

fn passing(flags: &str) -> Place {
    let place = Place::with_core(&format!("{flags} --only decoder"));
    place.run(&[]).ended(0).says("no warning");
    place
}

#[test]
fn solvers_take_turns_on_a_bus_that_divides_nothing() {
    let place = passing("--rs 15,11 --first-root 2 --width 6 --erasures");
    let kernel = place.read("my core/dut_decoder_kernel.v");
    assert!(kernel.contains("2 solvers take the blocks in turn"));

    // The spare lanes have the locators of the first symbols, and would count their roots twice.
    place.edit(
        "my core/dut_decoder_search.v",
        " && !ragged",
        " && (ragged || !ragged)",
    );
    place.run(&[]).ended(1).says("m_failed");
}

#[test]
fn interleaved_words_queue_for_their_solvers() {
    let place = passing("--rs 31,27 --root-step 3 --interleave 10 --width 5 --lut-inputs 6");
    let kernel = place.read("my core/dut_decoder_kernel.v");
    assert!(kernel.contains("fetch_turn"), "lanes share a solver");
}

#[test]
fn a_short_block_goes_through_the_deepest_pipeline() {
    passing("--rs 30,24 --width 3 --variable-length --optimize speed");
}
