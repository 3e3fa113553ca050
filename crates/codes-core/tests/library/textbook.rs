//! The examples of B. El-Bakri, "A Brief Encounter with Linear Codes" (2014), with its misprints
//! corrected.

use codes_core::{Code, Correction, CosetTable, CyclicCodes, Decoder, Poly, Vector};

use crate::support::{all_words, code, gf, matrix, poly, spelled, word};

fn sorted(words: &str) -> Vec<&str> {
    let mut words: Vec<&str> = words.split(' ').collect();
    words.sort_unstable();
    words
}

fn guaranteed(code: &Code) -> Decoder {
    Decoder::new(code, Correction::Errors(code.corrects())).unwrap()
}

#[test]
fn repetition_decodes_by_majority() {
    let code = Code::repetition(5, &gf(2)).unwrap();
    assert_eq!(code.corrects(), 2);
    for received in all_words(&gf(2), 5) {
        let decoded = guaranteed(&code).decode(&received).unwrap();
        let majority = u16::from(received.weight() > 2);
        assert_eq!(code.message_of(&decoded.codeword).get(0), majority);
    }
}

#[test]
fn even_parity() {
    let code = Code::from_parity_check(matrix(2, "111")).unwrap();
    assert_eq!(
        sorted(&spelled(code.codewords())),
        sorted("000 110 101 011")
    );
    assert_eq!(code.cyclic_generator(), Some(poly("1+x")));
    assert_eq!(code.distance().choices().collect::<Vec<_>>(), [(0, 1)]);
    assert_eq!(code.rate(), 2.0 / 3.0);
}

#[test]
fn isbn_detects_wrong_and_swapped_digits() {
    let isbn = Code::isbn10().unwrap();
    assert_eq!((isbn.n(), isbn.k()), (10, 9));
    assert_eq!(isbn.parity_check_matrix(), matrix(11, "123456789X"));
    for digits in ["0306406152", "080442957X"] {
        let valid = word(11, digits);
        assert_eq!(isbn.encode(&word(11, &digits[..9])), valid);
        for (position, other) in (0..10).flat_map(|i| (0..11).map(move |j| (i, j))) {
            let mut wrong = valid.clone();
            wrong.set(position, other as u16);
            assert_eq!(isbn.syndrome(&wrong).is_zero(), wrong == valid);
            wrong.set(position, valid.get(other % 10));
            wrong.set(other % 10, valid.get(position));
            assert_eq!(isbn.syndrome(&wrong).is_zero(), wrong == valid);
        }
    }
}

#[test]
fn binary_5_3_detects_but_cannot_locate() {
    let code = Code::from_generator(matrix(2, "10110 11011 01010")).unwrap();
    let expected = "00000 10110 11011 01010 01101 11100 10001 00111";
    assert_eq!(sorted(&spelled(code.codewords())), sorted(expected));
    let systematic = (matrix(2, "10001 01010 00111"), vec![0, 1, 2, 3, 4]);
    assert_eq!(code.systematic_form(), systematic);
    assert_eq!(code.parity_check_matrix(), matrix(2, "01110 10101"));
    let syndrome = code.syndrome(&word(2, "10011"));
    assert_eq!(syndrome, word(2, "10"));
    assert_eq!(code.distance().value, 2);
    assert_eq!(guaranteed(&code).decode(&word(2, "10011")), None);
    assert!(CosetTable::new(&code).unwrap().is_tied(&syndrome));
    assert_eq!(code.cyclic_generator(), None);
}

#[test]
fn ternary_4_2_has_weight_three() {
    let code = Code::from_generator(matrix(3, "1011 0112")).unwrap();
    let expected = "0000 1011 0112 2022 0221 1120 2210 1202 2101";
    assert_eq!(sorted(&spelled(code.codewords())), sorted(expected));
    assert_eq!(code.weights().unwrap(), [1u32, 0, 0, 8, 0].map(Into::into));
}

#[test]
fn standard_array_of_the_simplex_code() {
    let code = Code::from_generator(matrix(2, "0111100 1011010 1101001")).unwrap();
    assert_eq!(code.distance().value, 4);
    let table = CosetTable::new(&code).unwrap();
    let array: Vec<Vec<Vector>> = table.standard_array().map(Iterator::collect).collect();
    assert_eq!((array.len(), array[0].len()), (16, 8));
    let leaders = |weight| array.iter().filter(|row| row[0].weight() == weight).count();
    assert_eq!([0, 1, 2, 3].map(leaders), [1, 7, 7, 1]);
    assert!(array[0].contains(&word(2, "1100110")));
    assert_eq!(array[3][1], word(2, "0101100"));
    assert!((array.iter()).any(|row| row[0].weight() == 2 && row.contains(&word(2, "0100010"))));

    let received = word(2, "0011101");
    let coset = array.iter().find(|row| row.contains(&received)).unwrap();
    assert_eq!(coset[0], word(2, "1001000"));
    assert_eq!(coset.iter().filter(|word| word.weight() == 2).count(), 3);
    assert_eq!(guaranteed(&code).decode(&received), None);
    let nearest = Decoder::complete(&code).unwrap().decode(&received).unwrap();
    assert_eq!(nearest.codeword, word(2, "1010101"));
}

#[test]
fn choices_at_distance_six() {
    let distance = Code::repetition(6, &gf(2)).unwrap().distance();
    let choices: Vec<_> = distance.choices().collect();
    assert_eq!(choices, [(0, 5), (1, 4), (2, 3)]);
}

#[test]
fn cyclic_codes_of_length_seven() {
    let codes = CyclicCodes::new(7, &gf(2)).unwrap();
    let factors = ["1+x", "1+x+x^3", "1+x^2+x^3"].map(|factor| (poly(factor), 1));
    assert_eq!(codes.factors(), factors);
    let listed: Vec<_> = codes.iter().map(|c| (c.k(), c.distance().value)).collect();
    assert_eq!(listed, [(6, 2), (4, 3), (4, 3), (3, 4), (3, 4), (1, 7)]);
}

#[test]
fn hamming_7_4() {
    let code = code("1+x+x^3", 7);
    assert_eq!(code.check_polynomial(), Some(poly("1+x+x^2+x^4")));
    let messages = ["1000", "1100", "1010", "1011", "1111"];
    let products = messages.map(|m| code.encode_non_systematic(&word(2, m)).unwrap());
    assert_eq!(spelled(products), "1101000 1011100 1110010 1111111 1001011");
    let shifted = matrix(2, "1101000 0110100 0011010 0001101");
    assert_eq!(code.shifted_generator_matrix(), Some(shifted));
    let systematic = matrix(2, "1101000 0110100 1110010 1010001");
    assert_eq!(code.generator_matrix(), systematic);
    let checks = matrix(2, "1001011 0101110 0010111");
    assert_eq!(code.parity_check_matrix(), checks);
    let from_checks = Code::from_parity_check(checks).unwrap();
    assert_eq!(from_checks.generator_matrix(), systematic);
    let shifted_checks = matrix(2, "1011100 0101110 0010111");
    assert_eq!(code.shifted_parity_check_matrix(), Some(shifted_checks));
    let syndromes = (0..7).map(|i| code.syndrome(&Vector::unit(&gf(2), 7, i)));
    assert_eq!(spelled(syndromes), "100 010 001 110 011 111 101");
    assert_eq!(code.encode(&word(2, "0101")), word(2, "1100101"));
    assert!(!code.syndrome(&word(2, "0110101")).is_zero());
}

#[test]
fn long_division() {
    let (quotient, remainder) = poly("x^8+x^7+x^5+x+1").div_rem(&poly("x^5+x+1"));
    assert_eq!([quotient, remainder], ["x^3+x^2+1", "x^4+x^2"].map(poly));
    let product: Poly = &poly("x^4+1") * &poly("x^3+x+1");
    assert_eq!(product.degree(), Some(7));
}
