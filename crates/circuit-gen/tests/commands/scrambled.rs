//! Scrambled input is read or refused, and the refusal can be printed.

use circuit_gen::internal::generate::Core;
use circuit_gen::internal::words::{self, Spelling};
use codes_core::{Field, Vector};
use miette::GraphicalReportHandler;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const PIECES: [&str; 32] = [
    "0",
    "1",
    "10",
    "2",
    " ",
    "\n",
    ",",
    ";",
    "[",
    "]",
    "{",
    "}",
    "(",
    ")",
    "=",
    "#",
    "...",
    "-",
    "\\",
    "\\\\",
    "\\begin{array}",
    "\\end",
    "\\left",
    "Z(2)",
    "0x",
    "0b",
    "X",
    "G",
    "\u{E9}",
    "\u{A0}",
    "Column 5\n",
    "\t",
];

fn scrambled() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(&PIECES[..]), 0..14)
        .prop_map(|pieces| pieces.concat())
}

fn is_printable(error: &circuit_gen::Error) -> bool {
    let mut text = String::new();
    let rendered = GraphicalReportHandler::new().render_report(&mut text, error);
    rendered.is_ok() && text.contains("help")
}

proptest! {
    #![proptest_config(Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn matrices(text in scrambled()) {
        // A matrix code has no divider, so even a sound matrix ends in a refusal.
        let refusal = Core::from_args([&format!("--generator=[{text}"), "--only=divider"]).err();
        prop_assert!(is_printable(&refusal.unwrap()));
    }

    #[test]
    fn words(text in scrambled(), order in prop::sample::select(&[2, 3, 11][..])) {
        let field = Field::new(order).unwrap();
        let isbn = words::parse_isbn(&text, &Field::new(11).unwrap(), 10);
        for error in [words::parse(&text, &field, None).err(), isbn.err()].iter().flatten() {
            prop_assert!(is_printable(error));
        }
    }

    #[test]
    fn a_word_survives_every_spelling(bits in prop::collection::vec(0..2u16, 1..150)) {
        let word = Vector::from_symbols(&Field::binary(), &bits).unwrap();
        for spelling in [Spelling::Digits, Spelling::Commas, Spelling::Spaces, Spelling::Hexadecimal, Spelling::Binary] {
            let (read, _) = words::parse(&spelling.spell(&word), word.field(), Some(word.len())).unwrap();
            prop_assert_eq!(&read, &word);
        }
    }
}
