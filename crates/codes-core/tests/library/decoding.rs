//! Each decoder gives a codeword exactly when a correctable pattern explains the word.

use codes_core::Correction::{Burst, Errors};
use codes_core::{Code, CosetTable, Decoder, Field, Poly, Vector};
use proptest::prelude::*;

use crate::support::*;

/// Up to t errors are corrected. More give a failure, or another codeword within t.
fn check_errors(code: &Code, t: usize, rounds: usize) {
    let decoder = Decoder::new(code, Errors(t)).unwrap();
    let mut dice = Dice::new(t as u64);
    for weight in (0..=t + 2).flat_map(|weight| std::iter::repeat_n(weight, rounds)) {
        let sent = dice.codeword(code);
        let received = &sent + &dice.errors(code, weight);
        match decoder.decode(&received) {
            Some(decoded) => {
                assert!(code.syndrome(&decoded.codeword).is_zero(), "{code:?}");
                assert_eq!((&received - &decoded.codeword).weight(), decoded.errors);
                assert!(decoded.errors <= t, "{code:?}");
                assert_eq!(decoded.codeword == sent, weight <= t, "{code:?}");
            }
            None => assert!(weight > t, "{code:?} missed {weight} errors"),
        }
    }
}

#[test]
fn bch_codes_of_any_size() {
    let bch = |n, k| Code::bch(n, k, None).unwrap();
    check_errors(&bch(255, 239), 2, 200);
    check_errors(&bch(255, 223), 4, 200);
    check_errors(&bch(255, 223), 3, 200);
    check_errors(&bch(127, 106).extended().unwrap(), 3, 200);
    check_errors(&bch(255, 9), 63, 2);
    check_errors(&code(DVB_S2_NORMAL, 32_400), 12, 2);
    check_errors(&code(DVB_S2_SHORT, 7200), 12, 2);
}

#[test]
fn further_roots_of_the_generator_count() {
    let inner = Code::bch(255, 231, None).unwrap();
    let generator = inner.generator_polynomial().unwrap() * &poly("x^5+x^2+1");
    let code = Code::from_polynomial(generator, Some(255)).unwrap();
    check_errors(&code, 3, 300);
    let decoder = Decoder::new(&code, Errors(3)).unwrap();
    let near_inner = inner.generator_polynomial().unwrap().to_vector(255);
    assert_eq!(decoder.decode(&near_inner), None);
}

#[test]
fn bch_codes_over_larger_fields() {
    for (q, n, t) in [(3, 80, 3), (4, 63, 3)] {
        let factors = Poly::parse(&format!("x^{n}-1"), &gf(q)).unwrap().factors();
        // Any long enough product of factors has a run of 2t roots.
        let mut products = factors.iter().scan(Poly::one(&gf(q)), |g, (factor, _)| {
            *g = &*g * factor;
            Code::from_polynomial(g.clone(), Some(n)).ok()
        });
        let code = products
            .find(|code| code.bch_bound() > Some(2 * t))
            .unwrap();
        check_errors(&code, t, 50);
    }
}

#[test]
fn codes_without_enough_roots() {
    let mut dice = Dice::new(3);
    check_errors(&code("0x8C76EF", 47), 5, 30);
    check_errors(&code(CRC_32, 120), 3, 30);
    check_errors(&dice.shuffled(&Code::bch(63, 10, None).unwrap()), 13, 10);
    check_errors(&dice.shuffled(&Code::bch(63, 36, None).unwrap()), 5, 10);
    check_errors(&ternary_golay(), 2, 100);
    check_errors(&Code::repetition(101, &gf(5)).unwrap(), 50, 3);
    let wide = Code::from_polynomial(dice.generator(&gf(2), 1024), Some(1500)).unwrap();
    check_errors(&wide, wide.corrects(), 10);
}

#[test]
fn reed_muller_by_majority_logic() {
    for (r, m) in [(0, 4), (1, 3), (1, 5), (2, 5), (3, 8)] {
        let code = Code::reed_muller(r, m).unwrap();
        check_errors(&code, code.corrects(), 20);
    }
}

#[test]
fn reed_solomon_with_errors_and_erasures() {
    let ccsds = Field::with_polynomial(256, &poly("0x187")).unwrap();
    let codes = [
        Code::reed_solomon(255, 223, &ccsds, 112, 11),
        Code::reed_solomon(544, 514, &gf(1024), 0, 1),
        Code::reed_solomon(13, 8, &gf(16), 3, 2),
        Code::reed_solomon(12, 6, &gf(13), 1, 5),
        Code::reed_solomon(8, 3, &gf(9), 2, 1),
    ];
    let mut dice = Dice::new(4);
    for code in codes.map(Result::unwrap) {
        check_errors(&code, code.corrects(), 30);
        let checks = code.n() - code.k();
        for t in [code.corrects(), 1, 0] {
            let decoder = Decoder::new(&code, Errors(t)).unwrap();
            for _ in 0..300 {
                let (erasures, errors) = (dice.below(checks + 2), dice.below(t + 2));
                let erased: Vec<usize> = dice.errors(&code, erasures).support().collect();
                let sent = dice.codeword(&code);
                let mut received = &sent + &dice.errors(&code, errors);
                erased
                    .iter()
                    .for_each(|&position| received.set(position, 0));
                let explains = |codeword: &Vector| {
                    let changes = &received - codeword;
                    let e = changes.support().filter(|at| !erased.contains(at)).count();
                    e <= t && 2 * e + erasures <= checks && code.syndrome(codeword).is_zero()
                };
                match decoder.decode_with_erasures(&received, &erased) {
                    Some(decoded) => assert!(explains(&decoded.codeword), "{code:?}"),
                    None => assert!(!explains(&sent), "{code:?}"),
                }
            }
        }
    }
}

#[test]
fn fire_code_corrects_a_burst_anywhere() {
    let code = code(GSM_FIRE, 224);
    let decoder = Decoder::new(&code, Burst(12)).unwrap();
    let sent = Dice::new(5).codeword(&code);
    for start in 0..=212 {
        let errors = (&Poly::monomial(&gf(2), start) * &poly("0xA5B")).to_vector(224);
        assert_eq!(decoder.decode(&(&sent + &errors)).unwrap().codeword, sent);
    }
    assert_eq!(decoder.decode(&poly("x^223+1").to_vector(224)), None);
}

#[test]
fn too_much_correction_is_refused() {
    let golay = code("0xC75", 23);
    for correction in [Errors(4), Errors(usize::MAX), Burst(6)] {
        assert!(Decoder::new(&golay, correction).is_err());
    }
    assert!(Decoder::complete(&Code::bch(63, 36, None).unwrap()).is_err());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn verdicts_match_a_search_of_all_codewords(seed: u64, extend: bool) {
        let mut code = Dice::new(seed).code(length_for(10));
        if extend && code.field().is_binary() {
            code = code.extended()?;
        }
        let (t, b) = (code.corrects(), code.burst_capability());
        let (bounded, burst) = (Decoder::new(&code, Errors(t))?, Decoder::new(&code, Burst(b))?);
        let (complete, table) = (Decoder::complete(&code)?, CosetTable::new(&code)?);
        let codewords: Vec<Vector> = code.codewords().collect();
        for received in all_words(code.field(), code.n()) {
            let mut coset: Vec<Vector> = codewords.iter().map(|word| &received - word).collect();
            coset.sort_by_cached_key(|errors| {
                let terms: Vec<_> = errors.support().map(|at| (at, errors.get(at))).collect();
                (terms.len(), terms)
            });
            let found = |decoder: &Decoder| decoder.decode(&received).map(|d| &received - &d.codeword);
            prop_assert_eq!(found(&bounded), coset.iter().find(|e| e.weight() <= t).cloned());
            prop_assert_eq!(found(&burst), coset.iter().find(|e| burst_length(e) <= b).cloned());
            prop_assert_eq!(found(&complete), coset.first().cloned());
            let syndrome = code.syndrome(&received);
            prop_assert_eq!(&table.leader(&syndrome), &coset[0]);
            prop_assert_eq!(table.is_tied(&syndrome), coset[0].weight() == coset[1].weight());
        }
    }
}
