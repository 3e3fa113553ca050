//! The data that streaming decoders send, which `sim-verify` compares with the hardware's.

use codes_core::Correction::{Burst, Errors};
use codes_core::streaming::{FailedBlock, Rule};
use codes_core::{Code, Decoder, Vector};

use crate::support::{Dice, code, gf, poly};

#[test]
fn every_correcting_rule_corrects_a_correctable_word() {
    let locator = |root_polynomial| Rule::Locator { root_polynomial };
    let reed_solomon = Code::reed_solomon(12, 7, &gf(16), 1, 2).unwrap();
    let shortened = code("0x769", 27);
    let cases = [
        (shortened.clone(), Rule::Window { width: 1 }),
        (shortened.clone(), Rule::Window { width: 8 }),
        (shortened.clone().extended().unwrap(), Rule::Inner),
        (shortened, locator(Some(poly("0x25")))),
        (reed_solomon, locator(None)),
    ];
    let mut dice = Dice::new(1);
    for (code, rule) in cases {
        let block = FailedBlock::new(&code, Errors(2), rule).unwrap();
        for round in 0..300 {
            let sent = dice.codeword(&code);
            let received = &sent + &dice.errors(&code, round % 3);
            assert_eq!(block.data(&received, &[]), sent, "{code:?}");
        }
    }
}

#[test]
fn a_pattern_that_leaves_the_word_is_corrected_in_part() {
    let code = code("0x769", 27);
    let generator = code.generator_polynomial().unwrap();
    // Errors at x^3 and at x^-1, which is not sent.
    let received = (&generator.x_pow_mod(-1) + &poly("x^3")).to_vector(27);
    let expected = &received + &Vector::unit(&gf(2), 27, 3);
    assert_eq!(
        Decoder::new(&code, Errors(2)).unwrap().decode(&received),
        None
    );
    let root_polynomial = Some(poly("0x25"));
    for rule in [Rule::Window { width: 1 }, Rule::Locator { root_polynomial }] {
        let block = FailedBlock::new(&code, Errors(2), rule).unwrap();
        assert_eq!(block.data(&received, &[]), expected);
    }
    let unchanged = FailedBlock::new(&code, Errors(2), Rule::Unchanged).unwrap();
    assert_eq!(unchanged.data(&received, &[]), received);
}

#[test]
fn the_order_of_the_syndromes_matters_only_to_an_uncorrectable_word() {
    let code = Code::reed_solomon(15, 11, &gf(16), 1, 1).unwrap();
    let block = || {
        let root_polynomial = None;
        FailedBlock::new(&code, Errors(2), Rule::Locator { root_polynomial }).unwrap()
    };
    let (ascending, descending) = (block(), block().descending());
    let mut dice = Dice::new(2);
    for round in 0..300 {
        let sent = dice.codeword(&code);
        let received = &sent + &dice.errors(&code, round % 3);
        assert_eq!(descending.data(&received, &[]), sent);
    }
    // One error, and a codeword of the code that lacks the first root: only syndrome 0 is amiss.
    let looser = Code::reed_solomon(15, 12, &gf(16), 2, 1).unwrap();
    let stray = looser.generator_polynomial().unwrap().to_vector(15);
    let received = &stray + &Vector::unit(&gf(16), 15, 9);
    assert_eq!(ascending.data(&received, &[]), stray);
    assert_eq!(descending.data(&received, &[]), received);
}

#[test]
fn a_rule_that_does_not_apply_is_refused() {
    let root_polynomial = Some(poly("0x25"));
    let rule = Rule::Locator { root_polynomial };
    assert!(FailedBlock::new(&code("0x769", 31), Burst(2), rule).is_err());
    let secded = Code::secded(8).unwrap();
    assert!(FailedBlock::new(&secded, Errors(1), Rule::Window { width: 1 }).is_err());
}
