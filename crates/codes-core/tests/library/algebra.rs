//! The laws of fields, vectors, polynomials and matrices.

use codes_core::{Code, CyclicCodes, Field, Poly, Symbol, Vector};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{CRC_32, Dice, GSM_FIRE, gf, length_for, matrix, poly, seeded};

const SMALL_ORDERS: &[u32] = &[2, 3, 4, 7, 9, 256];

fn product(field: &Field, factors: &[(Poly, usize)]) -> Poly {
    let repeated = (factors.iter()).flat_map(|(f, times)| std::iter::repeat_n(f, *times));
    repeated.fold(Poly::one(field), |product, factor| &product * factor)
}

#[test]
fn field_laws() {
    let aes = Field::with_polynomial(256, &poly("0x11B")).unwrap();
    assert_eq!((aes.mul(0x57, 0x83), aes.alpha_pow(1)), (0xC1, 3));
    let orders = (1..=16).map(|m| 1 << m);
    let orders = orders.chain([3, 5, 9, 13, 25, 27, 343, 59_049, 63_001, 65_521]);
    let mut dice = Dice::new(1);
    for f in orders.map(gf).chain([aes]) {
        for _ in 0..500 {
            let [a, b, c] = [(); 3].map(|()| dice.below(f.order() as usize) as Symbol);
            assert_eq!((f.add(a, b), f.mul(a, b)), (f.add(b, a), f.mul(b, a)));
            assert_eq!(f.add(f.add(a, b), c), f.add(a, f.add(b, c)));
            assert_eq!(f.mul(f.mul(a, b), c), f.mul(a, f.mul(b, c)));
            assert_eq!(f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c)));
            assert_eq!([f.add(a, 0), f.mul(a, 1), f.sub(f.add(a, b), b)], [a; 3]);
            assert_eq!((f.add(a, f.neg(a)), f.pow(a, f.order().into())), (0, a));
            if let Some(logarithm) = f.log(a) {
                assert_eq!(f.alpha_pow(logarithm as i64), a);
                assert_eq!((f.mul(a, f.inv(a)), f.pow(a, -1)), (1, f.inv(a)));
            }
        }
    }
}

#[test]
fn default_field_polynomials_are_primitive() {
    for q in (2..=16).map(|m| 1 << m).chain([9, 27, 125]) {
        assert!(gf(q).polynomial().unwrap().is_primitive(), "GF({q})");
    }
    assert!(!poly("0x11B").is_primitive());
}

#[test]
fn impossible_fields_are_refused() {
    for q in [0, 1, 6, 100, 65_537, u32::MAX] {
        assert!(Field::new(q).is_err(), "{q}");
    }
    let reducible = Field::with_polynomial(16, &poly("x^4+x^2+1")).unwrap_err();
    assert!(reducible.to_string().contains("x^2 + x + 1"));
    assert!(Field::with_polynomial(256, &poly("0x1D")).is_err());
    assert!(Vector::from_symbols(&gf(3), &[0, 3]).is_err());
}

#[test]
fn periods_of_high_degree() {
    let cases = [
        (GSM_FIRE, Some(3_014_633)),
        ("(x^21+1)(x^11+x^2+1)", Some(42_987)),
        (CRC_32, Some(u32::MAX.into())),
        ("x^127+x+1", Some((1 << 127) - 1)),
        ("x^128+x^7+x^2+x+1", Some(u128::MAX)),
        ("x^1024+1", Some(1024)),
        ("(x^1019+1)(x^17+x^3+1)", Some(1019 * 131_071)),
        ("x^1024+x^19+x^6+x+1", None),
        ("x^3+x", None),
        ("1", None),
    ];
    for (text, period) in cases {
        assert_eq!(poly(text).period(), period, "{text}");
    }
}

#[test]
fn x_to_the_n_minus_one_factors_over_any_field() {
    let small = SMALL_ORDERS
        .iter()
        .flat_map(|&q| (1..=40).map(move |n| (q, n)));
    for (q, n) in small.chain([(2, 1023), (2, 263), (2, 223), (3, 107), (4, 83)]) {
        let codes = CyclicCodes::new(n, &gf(q)).unwrap();
        let expected = Poly::parse(&format!("x^{n}-1"), &gf(q)).unwrap();
        assert_eq!(product(&gf(q), codes.factors()), expected);
        assert!(codes.factors().iter().all(|(f, _)| f.is_irreducible()));
    }
}

#[test]
fn every_cyclic_code_is_listed_once() {
    for (q, n, count) in [(2, 1, 0), (2, 15, 30), (2, 28, 123), (3, 12, 62), (4, 5, 6)] {
        let codes = CyclicCodes::new(n, &gf(q)).unwrap();
        let generators = codes.iter().map(|code| code.cyclic_generator().unwrap());
        let generators: Vec<Poly> = generators.collect();
        assert!(generators.is_sorted_by_key(Poly::degree));
        let distinct: std::collections::HashSet<String> =
            generators.iter().map(Poly::to_string).collect();
        assert_eq!((generators.len(), distinct.len()), (count, count));
        assert_eq!(codes.count(), count.into());
    }
}

#[test]
fn systematic_form_moves_columns_where_it_must() {
    let code = Code::from_generator(matrix(2, "1100 0011")).unwrap();
    let expected = (matrix(2, "1010 0101"), vec![0, 2, 1, 3]);
    assert_eq!(code.systematic_form(), expected);
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn slices_match_symbols(seed: u64, q in select(SMALL_ORDERS), len in 0usize..400, cut in 0usize..400) {
        let (word, cut) = (Dice::new(seed).word(&gf(q), len), cut.min(len));
        let (low, high) = (word.slice(0..cut), word.slice(cut..len));
        prop_assert!(high.iter().eq(word.iter().skip(cut)));
        prop_assert_eq!(&low.concat(&high), &word);
        prop_assert!(word.support().eq((0..len).filter(|&i| word.get(i) != 0)));
        prop_assert_eq!(word.weight(), word.support().count());
    }

    #[test]
    fn division_undoes_multiplication(seed: u64, q in select(SMALL_ORDERS), degree in 1usize..300) {
        let (field, mut dice) = (gf(q), Dice::new(seed));
        let (divisor, quotient) = (dice.generator(&field, degree), dice.generator(&field, 100));
        let remainder = Poly::from_vector(dice.word(&field, degree));
        let dividend = &(&quotient * &divisor) + &remainder;
        let code = Code::from_polynomial(divisor.clone(), Some(degree + 101))?;
        prop_assert_eq!(code.syndrome(&dividend.to_vector(code.n())), remainder.to_vector(degree));
        prop_assert_eq!(dividend.div_rem(&divisor), (quotient, remainder));
        let product = &divisor.x_pow_mod(-77) * &divisor.x_pow_mod(77);
        prop_assert_eq!(&product % &divisor, Poly::one(&field));
    }

    #[test]
    fn factors_are_irreducible_and_complete(seed: u64, q in select(SMALL_ORDERS), degree in 1usize..20) {
        let (field, mut dice) = (gf(q), Dice::new(seed));
        let parts = [1, 2, 3].map(|times| (dice.generator(&field, degree / times + 1), times));
        let whole = product(&field, &parts);
        let factors = whole.factors();
        prop_assert_eq!(product(&field, &factors), whole.monic());
        prop_assert!(factors.iter().all(|(factor, _)| factor.is_irreducible()));
        prop_assert!(factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
    }

    #[test]
    fn period_agrees_with_shifting(seed: u64, q in select(SMALL_ORDERS)) {
        let generator = Dice::new(seed).generator(&gf(q), length_for(16)(q));
        prop_assert_eq!(generator.period(), generator.period_within(1 << 16).map(|p| p as u128));
    }

    #[test]
    fn generator_and_parity_check_are_orthogonal(seed: u64) {
        let mut dice = Dice::new(seed);
        let mut code = dice.code(|_| 80);
        if code.field().is_binary() && seed % 2 == 0 {
            code = code.extended()?;
        }
        let (g, h) = (code.generator_matrix(), code.parity_check_matrix());
        prop_assert!((&g * &h.transpose()).rows().iter().all(Vector::is_zero));
        prop_assert_eq!((g.rank(), h.rank()), (code.k(), code.n() - code.k()));
        let (message, word) = (dice.word(code.field(), code.k()), dice.word(code.field(), code.n()));
        prop_assert_eq!(code.encode(&message), &message * &g);
        prop_assert_eq!(code.message_of(&code.encode(&message)), message);
        prop_assert_eq!(code.syndrome(&word), &h * &word);
    }

    #[test]
    fn dual_of_the_dual_is_the_code(seed: u64) {
        let random = Dice::new(seed).code(|_| 40);
        let cyclic = CyclicCodes::new(random.n(), random.field())?.iter().take(5).last().unwrap();
        for code in [random, cyclic] {
            let (g, dual) = (code.generator_matrix(), code.dual()?);
            prop_assert_eq!(dual.generator_matrix().reduced(), g.null_space().reduced());
            prop_assert_eq!(dual.dual()?.generator_matrix().reduced(), g.reduced());
        }
    }
}
