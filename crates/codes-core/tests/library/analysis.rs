//! Distances, weights and burst capability, against brute force and published values.

use std::collections::HashSet;

use codes_core::{BigUint, Code, CyclicCodes, Field};
use proptest::prelude::*;

use crate::support::*;

fn counted_weights(code: &Code) -> Vec<BigUint> {
    let mut counts = vec![0u32; code.n() + 1];
    code.codewords().for_each(|word| counts[word.weight()] += 1);
    counts.into_iter().map(Into::into).collect()
}

fn lightest(weights: &[BigUint]) -> usize {
    (1..).find(|&w| weights[w] != BigUint::ZERO).unwrap()
}

fn distance(code: &Code) -> (usize, bool) {
    (code.distance().value, code.distance().exact)
}

#[test]
fn published_distances() {
    let bch = |n, k| Code::bch(n, k, None).unwrap();
    let cases = [
        (code("0xC75", 23), 7),
        (code("0xC75", 23).extended().unwrap(), 8),
        (ternary_golay(), 5),
        (code("0x8C76EF", 47), 11),
        (code("0xC5", 63), 4),
        (code("0x495C9", 511), 5),
        (code(GSM_FIRE, 224), 6),
        (code("0x100A00805", 2112), 4),
        (bch(63, 36), 11),
        (bch(127, 64), 21),
        (bch(255, 223), 9),
        (bch(1023, 973), 11),
        (bch(65_535, 65_503), 5),
    ];
    for (code, expected) in cases {
        assert_eq!(distance(&code), (expected, true), "{code:?}");
    }
}

/// Koopman's table for CRC-32 gives the longest message at each distance.
#[test]
fn crc_32_loses_distance_at_the_published_lengths() {
    for (message, before) in [(91, 8), (171, 7), (268, 6), (2974, 5)] {
        assert_eq!(code(CRC_32, message + 32).distance().value, before);
        assert_eq!(distance(&code(CRC_32, message + 33)), (before - 1, true));
    }
}

#[test]
fn lengths_past_the_period_have_distance_two() {
    assert_eq!(distance(&code("0xB", 8)), (2, true));
    assert_eq!(distance(&code("0xC75", 65_535)), (2, true));
    assert_eq!(distance(&code("(x^1019+1)(x+1)^3", 5000)), (2, true));
}

#[test]
fn out_of_reach_is_a_bound() {
    assert_eq!(distance(&code(DVB_S2_NORMAL, 32_400)), (25, false));
    assert_eq!(distance(&code(DVB_S2_SHORT, 7200)), (25, false));
    let huge = Dice::new(1).generator(&gf(2), 1024);
    let huge = Code::from_polynomial(huge, Some(65_535)).unwrap();
    assert!(huge.distance().value >= 3 && !huge.distance().exact);
    assert_eq!(huge.weights(), None);
}

#[test]
fn bch_bound_is_found_from_any_primitive_polynomial() {
    for modulus in ["0x11D", "0x187", "0x12B", "0x11B"] {
        let field = Field::with_polynomial(256, &poly(modulus)).unwrap();
        let built = Code::bch(200, 160, Some(&field)).unwrap();
        let hex = built.generator_polynomial().unwrap().to_hex();
        assert_eq!(code(&hex, 200).bch_bound(), Some(11));
        assert_eq!(
            code(&format!("({hex})(x^9+x+1)"), 200).bch_bound(),
            Some(11)
        );
        assert_eq!(code(&hex, 256).bch_bound(), Some(2));
    }
}

#[test]
fn published_weights() {
    let golay = code("0xC75", 23).extended().unwrap().weights().unwrap();
    let spectrum = [0, 8, 12, 16, 24].map(|weight| golay[weight].clone());
    assert_eq!(spectrum, [1u32, 759, 2576, 759, 1].map(Into::into));
    let bch = Code::bch(63, 36, None).unwrap().weights().unwrap();
    assert_eq!(bch[10..13], [0u32, 5670, 24_570].map(Into::into));
    let hamming = Code::hamming(10, &gf(2)).unwrap().weights().unwrap();
    assert_eq!(hamming[3], BigUint::from(1023u32 * 1022 / 6));
    assert_eq!(hamming.iter().sum::<BigUint>(), BigUint::from(1u32) << 1013);
}

#[test]
fn reed_solomon_weights_match_counting() {
    for (n, k, q) in [(7, 3, 8), (6, 4, 7), (5, 1, 9), (6, 5, 8)] {
        let code = Code::reed_solomon(n, k, &gf(q), 1, 1).unwrap();
        assert_eq!(code.weights().unwrap(), counted_weights(&code));
    }
}

#[test]
fn cyclic_shortcuts_agree_with_the_shuffled_code() {
    let mut dice = Dice::new(2);
    for (q, n) in [
        (2, 21),
        (2, 28),
        (2, 31),
        (2, 35),
        (3, 13),
        (3, 16),
        (4, 17),
    ] {
        for code in CyclicCodes::new(n, &gf(q)).unwrap().iter() {
            let shuffled = dice.shuffled(&code);
            let weights = shuffled.weights().unwrap();
            assert_eq!(distance(&code), (lightest(&weights), true), "{code:?}");
            assert!(code.bch_bound().unwrap() <= lightest(&weights));
            assert_eq!(code.weights().unwrap(), weights, "{code:?}");
        }
    }
}

#[test]
fn burst_capabilities_of_standard_codes() {
    assert_eq!(code("0x5B9", 26).burst_capability(), 5);
    assert_eq!(code("0x100A00805", 2112).burst_capability(), 11);
    assert_eq!(code("0x79", 15).burst_capability(), 3);
    // A Fire code for 12, which shortening makes stronger than its design.
    assert_eq!(code(GSM_FIRE, 65_535).burst_capability(), 14);
    assert_eq!(code(GSM_FIRE, 224).burst_capability(), 17);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn distance_and_weights_match_enumeration(seed: u64) {
        let code = Dice::new(seed).code(length_for(16));
        let counted = counted_weights(&code);
        prop_assert_eq!(distance(&code), (lightest(&counted), true));
        prop_assert_eq!(code.weights().unwrap(), counted);
    }

    /// At these sizes the searches by columns and by messages come before any count of words.
    #[test]
    fn searches_agree_with_the_weight_distribution(seed: u64) {
        let code = Dice::new(seed).code(length_for(40));
        prop_assert_eq!(distance(&code), (lightest(&code.weights().unwrap()), true));
    }

    #[test]
    fn burst_capability_matches_enumeration(seed: u64) {
        let code = Dice::new(seed).code(length_for(13));
        let separates = |&length: &usize| {
            let mut syndromes = HashSet::new();
            all_words(code.field(), code.n())
                .filter(|errors| burst_length(errors) <= length)
                .all(|errors| syndromes.insert(code.syndrome(&errors).to_string()))
        };
        prop_assert_eq!(code.burst_capability(), (1..).take_while(separates).count());
    }
}
