//! Proofs of the textbook circuits.

use std::fs;

use crate::{Report, generate, prove_command};

#[test]
fn the_hamming_and_bch_circuits_are_proved() {
    for code in ["--poly 0xB", "--bch 15,7"] {
        let core = generate(&format!(
            "{code} --interface textbook --only encoder,decoder"
        ));
        let report = Report::of(&mut prove_command(core.path()));
        assert_eq!(report.status, Some(0), "{:#?}", report.claims);
        for claim in ["encoding", "correction", "verdict", "stalls"] {
            assert_eq!(report.claim(claim)["status"], "proved");
        }
    }
}

#[test]
fn a_detector_that_fires_too_often_is_refuted() {
    let core = generate("--poly 0x1D --interface textbook --only decoder");
    let path = core.path().join("dut_decoder.v");
    let sound = fs::read_to_string(&path).unwrap();
    let faulty = sound.replace(
        "correcting && syndrome == 4'b1110",
        "correcting && ^syndrome",
    );
    assert_ne!(faulty, sound);
    fs::write(path, faulty).unwrap();
    let report = Report::of(&mut prove_command(core.path()));
    assert_eq!(report.claim("correction")["status"], "refuted");
    assert_eq!(report.status, Some(1));
}
