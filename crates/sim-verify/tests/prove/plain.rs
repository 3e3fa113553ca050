//! Proofs about `--interface plain`.

use crate::faults::plant;
use crate::{Report, generate, prove_command};

fn claims_proved(flags: &str) -> String {
    let folder = generate(&format!("{flags} --interface plain"));
    let report = Report::of(&mut prove_command(folder.path()));
    assert_eq!(report.status, Some(0), "{flags}: {:#?}", report.claims);
    let names = report
        .claims
        .iter()
        .filter_map(|claim| claim["name"].as_str());
    names.collect::<Vec<_>>().join(",")
}

#[test]
fn memory_codes_and_the_crc_step_are_proved() {
    assert_eq!(
        claims_proved("--secded 64"),
        "encoding,correction,verdict,syndrome"
    );
    assert_eq!(
        claims_proved("--bch 15,7 --output message --stages 2 --only decoder"),
        "correction,verdict,syndrome,pauses"
    );
    assert_eq!(claims_proved("--crc CRC-12/UMTS --width 16"), "step");
}

#[test]
#[ignore = "run by make regress"]
fn the_double_error_code_for_64_bits_is_proved() {
    assert_eq!(
        claims_proved("--bch 78,64 --output message --only encoder,decoder"),
        "encoding,correction,verdict,syndrome"
    );
}

#[test]
fn each_claim_is_refuted_by_a_fault_of_its_kind() {
    for (port, wrong, claim) in [
        ("corrected", "right ^ (right == 13'h0)", "correction"),
        ("failed", "0", "verdict"),
        ("syndrome", "right & 15", "syndrome"),
        ("en", "1'b1", "pauses"),
    ] {
        let folder = generate("--secded 8 --interface plain --stages 1 --only decoder");
        plant(folder.path(), port, wrong, "");
        let report = Report::of(&mut prove_command(folder.path()));
        assert_eq!(report.claim(claim)["status"], "refuted", "{port}");
    }
}
