//! Every way to write a polynomial, and every refusal.

use codes_core::{Error, Poly};
use proptest::prelude::*;

use crate::support::{Dice, gf, poly, seeded};

fn refusal(text: &str) -> Error {
    Poly::parse(text, &gf(2)).expect_err(text)
}

#[test]
fn all_spellings_agree() {
    let typed = "x^3+x+1|1 + x + x^3|X**3+X+1|x3+x+1|D^3+D+1|x³+x+1|x^{3}+x+1|g(x) = x^3+x+1|0xB|0xb|\
        0b1011|0o13|0X0B|0b10_11|0b10 11|x^3+x^1+x^0|x^(3)+x+1|1*x^3+0*x^2+1x+1|z^3+z+1|\
        x(x^2+1)+1|(x+1)^3+x^2|-x^3-x-1|G_1(D) := D^3+D+1|g=0xB|'x^3+x+1'|x^3+x+1\r\n";
    let printed = "4'hB|'hB|4'b10_11|8'd11|6'o13|Poly(x^3 + x + 1, GF(2))|Poly(x**3 + x + 1, x, modulus=2)|\
        x^3 + x + 1  (0xB)|g(x)  x^3 + x + 1  (0xB)|0xB  x^3 + x + 1|x^3+x+1 = 0xB";
    let pasted = "x³ − x − 1|x^3\u{A0}+\u{A0}x\u{202F}+\u{2009}1|\u{FEFF}x^3+x\u{200B}+1|x 3 + x + 1.|\
        𝑔(𝑥) = 𝑥3 + 𝑥 + 1,|ｘ＾３＋ｘ＋１|xˆ3 – x + 1|x³ ⊕ x ⊕ 1|$x^{3} + x + 1$|x · x² + x + 1|\
        \\(x\\cdot\\left(x^2+1\\right)+1\\)|“x³+x+1”|x\n3\n+ x + 1";
    for text in [typed, printed, pasted]
        .iter()
        .flat_map(|list| list.split('|'))
    {
        assert_eq!(
            Poly::parse(text, &gf(2)),
            Ok(Poly::from_bits(0xB)),
            "{text}"
        );
    }
    assert_eq!(poly("(1+x)(1+x+x^3)"), Poly::from_bits(0x1D));
    assert_eq!(poly("9'h11D"), Poly::from_bits(0x11D));
    assert_eq!(poly("(x+1) (0x3)"), Poly::from_bits(0x5));
    assert_eq!(poly("0x3 * 0xB"), Poly::from_bits(0x1D));
    assert_eq!(poly("x¹⁶+x¹²+x⁵+1").to_hex(), "0x11021");
    assert_eq!(poly("x^1024+1").to_hex(), format!("0x1{:0>256}", 1));
}

#[test]
fn coefficients_of_larger_fields() {
    let read = |text, q| Poly::parse(text, &gf(q)).unwrap().to_string();
    assert_eq!(read("2x^2 - x + -1", 3), "2x^2 + 2x + 2");
    assert_eq!(read("(x-a)(x-α²)", 8), "x^2 + 6x + 3");
    assert_eq!(read("x^2 + a^4 x + 0x3", 8), "x^2 + 6x + 3");
}

#[test]
fn bare_digits_list_their_readings() {
    let help = refusal("1101").help().unwrap();
    for reading in ["x^3 + x^2 + 1", "x^3 + x + 1", "0o1101", "0x44D", "0x1101"] {
        assert!(help.contains(reading), "{help}");
    }
    let others = [
        ("[1 0 1 1]", "x^3 + x + 1  (highest"),
        ("3,1,0", "x^3 + x^1 + x^0"),
        ("13", "0o13 = x^3 + x + 1"),
        ("C75", "0xC75"),
        ("g(x) = 11D", "0x11D"),
    ];
    for (text, reading) in others {
        assert!(refusal(text).help().unwrap().contains(reading), "{text}");
    }
}

#[test]
fn refusals_point_at_the_fault() {
    let cases = [
        ("x^3 + é + 1", "é", "does not belong"),
        ("x^3+y+1", "y", "two variables"),
        ("x^3+2x+1", "2", "not in GF(2)"),
        ("x^3+x+", "+", "expected a term"),
        ("x^3 x+1", "x", "expected `+`"),
        ("x^+1", "+", "expected an exponent"),
        ("x⁻¹+1", "⁻", "negative"),
        ("(x+1", "(", "never closed"),
        ("x+1)", ")", "closes nothing"),
        ("0b1021", "2", "binary number"),
        ("8'h11D", "8", "needs 9 bits"),
        ("4'b1x11", "x", "binary number"),
        ("Poly(x+1, GF(3))", ", GF(3)", "over GF(3)"),
        ("x^3+x+1 (0xD)", "x^3+x+1 (0xD)", "two polynomials"),
        ("0xG1", "G", "hexadecimal"),
        ("x3+0x2+1", "0x2", "term of a sum"),
        ("1+x^4097", "x^4097", "too high"),
        ("(x^4000+1)(x^97+1)", "(x^4000+1)(x^97+1)", "too high"),
        ("x^99999999999999999999", "99999999999999999999", "large"),
    ];
    for (text, fault, cause) in cases {
        let error = refusal(text);
        assert_eq!(&text[error.span().unwrap()], fault, "{text}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
    assert!(refusal(" ").to_string().contains("empty"));
    assert!(refusal(&"(".repeat(100_000)).to_string().contains("nest"));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_parses_or_is_refused(text in "[-+*^(){}=xXDa0-3 ,.'hbo²⁻−\\\\é]{0,12}", q in 2u32..=4) {
        if let Some(span) = Poly::parse(&text, &gf(q)).err().and_then(|error| error.span()) {
            prop_assert!(text.get(span).is_some());
        }
    }

    #[test]
    fn printing_reads_back(seed: u64, degree in 1usize..80, q in prop::sample::select(&[2, 3, 16, 13])) {
        let original = Dice::new(seed).generator(&gf(q), degree);
        prop_assert_eq!(&Poly::parse(&original.to_string(), &gf(q))?, &original);
        if q == 2 {
            prop_assert_eq!(poly(&original.to_hex()), original);
        }
    }
}
