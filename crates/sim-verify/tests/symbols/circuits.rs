//! One core for each case that the generators tell apart.

use circuit_gen::internal::generate::Core;

use crate::support::Place;

#[track_caller]
fn pass(only: &str, cores: &[&str]) {
    for flags in cores {
        let place = Place::with_core(&format!("{flags} --only {only}"));
        place.run(&[]).ended(0).says("no warning");
    }
}

#[test]
fn registers_take_any_polynomial() {
    let cores = [
        "--poly x",
        "--poly 5x^3+7x --field 13",
        "--poly 3x^9+x^8+7x^7+9x^6+2x^5+5x^4+11x^3+6x^2+13x+4 --field 16",
    ];
    pass("multiplier,divider", &cores);
}

#[test]
fn the_encoder_fits_any_block_onto_any_bus() {
    let cores = [
        // One check bit.
        "--poly x+1 --length 3",
        // The message ends within a beat, and several beats of check bits follow.
        "--bch 15,5 --extended --width 3",
        // The message takes one beat.
        "--bch 15,5 --extended --width 6",
        // The message and the codeword take as many beats.
        "--bch 63,57 --extended --width 8",
        // The parity bit has a beat to itself.
        "--hamming 3 --extended --width 7",
        // The bus is wider than a codeword.
        "--hamming 3 --width 9",
    ];
    pass("encoder", &cores);
}

#[test]
fn reed_solomon_words_go_back_to_back_however_short() {
    let cores = [
        // The key equation has no clock to spare.
        "--rs 7,1 --erasures",
        // One check symbol fills one erasure.
        "--rs 3,2 --erasures",
        // The syndromes beyond 2t only detect.
        "--rs 15,8 --correct 2 --first-root 5 --root-step 7",
        "--rs 6,2 --field 7 --erasures",
    ];
    pass("decoder", &cores);
}

#[test]
fn a_prime_field_is_decoded_on_a_bus_and_interleaved() {
    let cores = [
        "--code ternary-golay --correct 0 --width 3",
        "--poly x^2+x+2 --field 3 --length 8 --correct 0 --width 2 --variable-length",
        // The solver has a counter of its own beside that of the words.
        "--rs 4,2 --field 5 --interleave 2 --optimize speed",
    ];
    pass("decoder", &cores);
}

#[test]
fn the_meggitt_decoder_finds_error_values() {
    let cores = [
        "--poly 2x^5+2x^4+x^3+2x^2+1 --field 3 --length 9",
        "--rs 7,3 --decoder table",
    ];
    pass("decoder", &cores);
}

#[test]
fn refusals_name_the_cause_and_the_way_out() {
    let refusals = [
        ("--rs 8,4 --field 9", "GF(9)", "GF(2^m)"),
        ("--rs 40,36 --field 8192", "GF(8192)", "12"),
        (
            "--rs 7,3 --width 2 --decoder table",
            "one symbol a clock",
            "--width",
        ),
        ("--rs 15,9 --decoder table", "4096", "--correct 2"),
    ];
    for (flags, cause, way_out) in refusals {
        let Err(error) = Core::from_args(flags.split(' ')) else {
            panic!("{flags} was accepted");
        };
        assert!(error.to_string().contains(cause), "{flags}: {error}");
        assert!(
            error.help().unwrap().contains(way_out),
            "{flags}: {error:?}"
        );
    }
}
