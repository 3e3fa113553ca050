//! The named families, and what their constructors refuse.

use codes_core::{Code, CyclicCodes, Field, Vector};

use crate::support::{CRC_32, gf, matrix, poly};

#[test]
fn bch_generators() {
    let generator = |n, k, field| {
        let code = Code::bch(n, k, field).unwrap();
        code.generator_polynomial().unwrap().to_hex()
    };
    assert_eq!(generator(15, 5, None), "0x537");
    assert_eq!(generator(31, 21, None), "0x769");
    assert_eq!(generator(511, 493, None), "0x495C9");
    assert_eq!(generator(7, 1, None), "0x7F");
    let dvb = Field::with_polynomial(1 << 16, &poly("0x1002D")).unwrap();
    let expected = "0x11C07255F712797BD19FC6D7504F9662B";
    assert_eq!(generator(58_320, 58_192, Some(&dvb)), expected);
}

/// The example of BBC R&D White Paper WHP 031, whose first symbol is the highest power.
#[test]
fn reed_solomon_example() {
    let code = Code::reed_solomon(15, 11, &gf(16), 0, 1).unwrap();
    let message = Vector::from_symbols(&gf(16), &[11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]).unwrap();
    assert_eq!(code.encode(&message).slice(0..4).to_string(), "12,12,3,3");
}

#[test]
fn stated_distances_are_the_computed_ones() {
    let mut codes = vec![Code::reed_solomon(6, 3, &gf(16), 2, 7)];
    codes.extend([(2, 2), (5, 2), (2, 3), (3, 3), (3, 4)].map(|(r, q)| Code::hamming(r, &gf(q))));
    codes.extend([(0, 3), (1, 4), (2, 5)].map(|(r, m)| Code::reed_muller(r, m)));
    codes.extend((1..=130).map(Code::secded));
    for code in codes.into_iter().map(Result::unwrap) {
        let anonymous = Code::from_generator(code.generator_matrix()).unwrap();
        assert_eq!(anonymous.distance(), code.distance(), "{code:?}");
    }
    assert_eq!(Code::hamming(3, &gf(3)).unwrap().n(), 13);
    let rows = matrix(2, "11111111 01010101 00110011 00001111");
    assert_eq!(Code::reed_muller(1, 3).unwrap().generator_matrix(), rows);
}

#[test]
fn hsiao_matrices_are_light_and_balanced() {
    for k in (1..=130).chain([256, 512, 1024]) {
        let code = Code::secded(k).unwrap();
        let h = code.parity_check_matrix();
        let weights = || h.rows().iter().map(Vector::weight);
        assert!(weights().max().unwrap() - weights().min().unwrap() <= 1);
        assert!(h.transpose().rows().iter().all(|c| c.weight() % 2 == 1));
        let data = Vector::unit(&gf(2), k, k / 2);
        assert_eq!(code.encode(&data).slice(0..k), data);
    }
    // The lengths and numbers of ones in Hsiao's paper.
    for (k, n, ones) in [(16, 22, 54), (32, 39, 103), (64, 72, 216)] {
        let h = Code::secded(k).unwrap().parity_check_matrix();
        let total: usize = h.rows().iter().map(Vector::weight).sum();
        assert_eq!((h.columns(), total), (n, ones));
    }
}

#[test]
fn refusals_give_the_cause_and_the_way_out() {
    let from = |text, length| Code::from_polynomial(poly(text), length);
    let from_rows = |rows| Code::from_generator(matrix(2, rows));
    let cases = [
        (from("0", None), "constant"),
        (from("1", Some(7)), "constant"),
        (from("x^4+x^2+x", None), "x^3 + x + 1"),
        (from("0xB", Some(3)), "at least 4"),
        (from("0xB", Some(65_536)), "65535"),
        (from(CRC_32, None), "4294967295"),
        (from("x^1024+x^19+x^6+x+1", None), "from 1025 to 65535"),
        (Code::bch(15, 8, None), "(15,7) or (15,11)"),
        (Code::bch(7200, 7032, None), "degree 14"),
        (Code::bch(31, 21, Some(&gf(16))), "at least 5"),
        (Code::bch(7, 7, None), "no check symbols"),
        (Code::bch(usize::MAX, 1, None), "too long"),
        (Code::reed_solomon(16, 8, &gf(16), 0, 1), "at most 15"),
        (Code::reed_solomon(15, 8, &gf(16), 0, 3), "only 5"),
        (Code::hamming(17, &gf(2)), "2 to 16"),
        (Code::hamming(2, &gf(65_536)), "smaller field"),
        (Code::reed_muller(3, 3), "below m"),
        (Code::repetition(usize::MAX, &gf(2)), "16384"),
        (Code::secded(0), "from 1"),
        (Code::isbn10().unwrap().extended(), "binary"),
        (from_rows("1100 0110 1010"), "row 3 is a combination"),
        (from_rows("1100 0000"), "row 2 is all zeros"),
        (from_rows("10 01"), "no check symbols"),
    ];
    for (result, expected) in cases {
        let error = result.expect_err(expected);
        let text = format!("{error}: {}", error.help().unwrap());
        assert!(text.contains(expected), "{text}");
    }
    assert!(CyclicCodes::new(0, &gf(2)).is_err());
}
