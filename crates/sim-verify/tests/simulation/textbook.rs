//! `--interface textbook`: the circuits of `schematic` and `trace`.

use crate::support::Place;

#[test]
fn a_wrong_detector_is_shown_as_a_trace_table() {
    let place = Place::with_core("--poly 0xB --interface textbook --only decoder");
    (place.run(&["--exhaustive"]).ended(0))
        .says("against the rust-hdl model")
        .says("all 128 received words");

    place.edit("my core/dut_decoder.v", "3'b101", "3'b111");
    let report = place.run(&["--json"]).ended(1).json();
    let trace = report["cores"][0]["modules"][0]["failure"]["trace"]
        .as_str()
        .unwrap();
    let rows: Vec<Vec<&str>> = trace
        .lines()
        .map(|row| row.split_whitespace().collect())
        .collect();
    assert_eq!(rows[0], ["shift", "input", "register", "error", "output"]);
    // The detector now fires on x^5, one shift before the error has reached x^6.
    let first = rows
        .iter()
        .position(|row| row.last() == Some(&"expected"))
        .unwrap();
    let (expected, actual) = (&rows[first][1..3], &rows[first + 1][..2]);
    assert!(
        (expected == ["101", "0"] && actual == ["001", "1"])
            || (expected == ["000", "1"] && actual == ["100", "0"]),
        "{trace}"
    );
}

#[test]
fn a_shortened_code_over_a_prime_field_follows_the_model() {
    let flags = "--poly 2x^2+x+1 --field 5 --length 5 --interface textbook --only encoder,decoder";
    Place::with_core(flags).run(&[]).ended(0).says("2 passed");
}
