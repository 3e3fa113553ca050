//! A few cores for each architecture and option. The suites in `testbenches/regress` go further.

use crate::support::Place;

/// Passes, and names each of `checks` in its report.
#[track_caller]
fn passes(flags: &str, checks: &[&str]) {
    let ran = Place::with_core(flags).run(&[]).ended(0);
    checks.iter().fold(ran, |ran, check| ran.says(check));
}

macro_rules! cores {
    ($($name:ident: $flags:literal => [$($check:literal),*];)*) => {
        $(#[test]
        fn $name() {
            passes($flags, &[$($check),*]);
        })*
    };
}

cores! {
    table_shortened_and_wide: "--bch 20,10 --decoder table --width 3 --only encoder,decoder" => ["all 211 patterns"];
    trapping_extended_message: "--code golay-24-12 --decoder trapping --width 5 --output message --only decoder" => ["all 2,325 patterns"];
    direct_lsb_first: "--bch 70,56 --decoder direct --width 8 --lsb-first --only encoder,decoder" => ["beyond"];
    berlekamp_long: "--bch 255,223 --decoder berlekamp --only decoder" => ["every position"];
    berlekamp_wider_than_a_word: "--bch 127,106 --decoder berlekamp --width 65 --only decoder" => ["beyond"];
    burst_with_mask_port: "--code rds --width 4 --registered-ready --only encoder,decoder" => ["bursts of length 0 to 5", "nor does s_axis_tready"];
    detecting_only: "--poly 0x107 --length 40 --correct 0 --xor-mask 0x55 --only decoder" => ["all 256 syndromes"];
    memory_code: "--secded 64 --output message" => ["all 73 patterns", "all 256 syndromes"];
    matrix_code_on_a_narrow_bus: "--reed-muller 1,4 --width 3" => ["all 32 messages"];
    ternary_golay: "--code ternary-golay" => ["all 243 patterns", "lock-step"];
    divider_that_is_not_monic: "--poly 3x^3+2x+4 --field 5 --only multiplier,divider" => ["lock-step"];
    reed_solomon_with_erasures: "--rs 12,7 --first-root 3 --root-step 2 --erasures --only decoder" => ["erasures"];
    crc_at_an_odd_width: "--crc CRC-12/UMTS --width 5 --crc-match" => ["frames"];
    crc_with_keep: "--crc CRC-82/DARC --width 72 --keep --crc-match" => ["frames"];
    crc_top_bit_first: "--crc CRC-16/GENIBUS --width 24 --keep" => ["frames"];
}

#[test]
fn exhaustive_means_every_word() {
    let place = Place::with_core("--bch 15,7 --only decoder");
    let report = place.run(&["--exhaustive", "--json"]).ended(0).json();
    let checks = report["cores"][0]["modules"][0]["checks"]
        .as_array()
        .unwrap();
    let check = checks
        .iter()
        .find(|check| check["name"] == "every-word")
        .unwrap();
    assert_eq!(check["blocks"], 1 << 15);
    assert_eq!(check["exhaustive"], true);
}
