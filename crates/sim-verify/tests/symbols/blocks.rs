//! Wide, interleaved and variable-length blocks. `testbenches/regress/blocks.toml` sweeps them.

use circuit_gen::internal::generate::Core;

use crate::support::Place;

#[test]
fn symbols_are_encoded_on_a_bus_that_divides_nothing() {
    let place = Place::with_core("--rs 31,22 --width 4 --optimize speed --only encoder");
    place.run(&[]).ended(0).says("no warning");
}

#[test]
fn interleaved_words_outlast_bursts_and_each_has_its_verdict() {
    let flags = "--hamming 3 --extended --interleave 6 --width 2 --only encoder,decoder";
    let place = Place::with_core(flags);
    // Word 0 is g(x) = x^3 + x + 1 with its parity bit, and the other five are zero.
    let block: String = "00010111"
        .chars()
        .map(|bit| format!("{bit}00000"))
        .collect();
    place.write("block.txt", format!("order: reversed\ncodeword\n{block}\n"));
    place
        .run(&["--vectors", "block.txt"])
        .ended(0)
        .says("6 rows of block.txt")
        .says("bursts across the words, of up to 6");

    let curve = [
        "ber",
        "my core",
        "--channel",
        "burst",
        "--points",
        "0.02",
        "--words",
        "6000",
    ];
    place
        .sim_verify(&curve)
        .ended(0)
        .says("interleaved to depth 6");
    let table = place.read("my core/ber.csv");
    let mut rows = table.lines().map(|line| line.split(','));
    let row: Vec<_> = rows.next().unwrap().zip(rows.next().unwrap()).collect();
    let value = |name| -> f64 {
        row.iter()
            .find(|cell| cell.0 == name)
            .unwrap()
            .1
            .parse()
            .unwrap()
    };
    // Without interleaving, these bursts cost one word in 23.
    assert!(value("wer") < 0.03 && (value("wer") / value("theory_wer") - 1.0).abs() < 0.3);

    place.edit(
        "my core/dut_decoder.v",
        "{lanes_failed[0], lanes_failed[1]}",
        "lanes_failed",
    );
    place
        .run(&["--only", "decoder"])
        .ended(1)
        .says("m_failed_words differs")
        .says("word 5: received");
}

#[test]
fn a_block_may_end_at_any_beat() {
    let flags = "--rs 15,9 --width 3 --variable-length --optimize latency --only encoder";
    let place = Place::with_core(flags);
    // g(x) itself, in the shortest block that there is.
    let short = "message;codeword\n[1 0 0];[1 3 4 2 15 10 1 0 0]\n";
    place.write("short.txt", short);
    let ran = place.run(&["--vectors", "short.txt"]);
    ran.ended(0)
        .says("1 row of short.txt")
        .says("every change of length");
    place.edit(
        "my core/dut_encoder.v",
        "marked || message_full",
        "message_full",
    );
    place.run(&[]).ended(1).says("lengths");
}

#[test]
fn refusals_name_a_width_that_fits() {
    let refusals = [
        ("--rs 255,239 --interleave 12 --width 8", "use --width 6"),
        ("--rs 204,188 --variable-length --width 8", "use --width 4"),
        ("--bch 15,7 --interleave 4 --width full", "use --width 4"),
        (
            "--bch 15,7 --interleave 2 --variable-length",
            "leave out --variable-length",
        ),
        ("--secded 8 --interleave 2", "leave out --interleave"),
    ];
    for (flags, way_out) in refusals {
        let Err(error) = Core::from_args(flags.split(' ')) else {
            panic!("{flags} was accepted");
        };
        assert!(
            error.help().unwrap().starts_with(way_out),
            "{flags}: {error:?}"
        );
    }
}
