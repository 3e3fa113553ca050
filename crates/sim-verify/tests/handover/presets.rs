//! Every preset against codewords that other implementations published.

use circuit_gen::internal::generate::presets;
use circuit_gen::internal::manifest::BlockCode;
use circuit_gen::internal::words;
use codes_core::{Correction, Decoder, Vector};
use serde::Deserialize;

#[derive(Deserialize)]
struct Known {
    code: Vec<KnownCode>,
    checks: Vec<KnownChecks>,
}

#[derive(Deserialize)]
struct KnownChecks {
    preset: String,
    first_byte: usize,
    checks: String,
}

fn block_code(preset: &str) -> BlockCode {
    let recipe = presets::find(preset).unwrap().recipe().unwrap();
    recipe.block_code().unwrap()
}

fn known_codes() -> Vec<KnownCode> {
    let known: Known = toml::from_str(include_str!("../data/standards.toml")).unwrap();
    let written_out = known.checks.into_iter().map(|known| {
        let bytes = (known.first_byte..).take(block_code(&known.preset).code.k() / 8);
        let digits: String = bytes.map(|byte| format!("{:02X}", byte % 256)).collect();
        let word = KnownWord {
            message: format!("0x{digits}"),
            codeword: format!("0x{digits}{}", &known.checks[2..]),
            offset: None,
        };
        KnownCode {
            preset: known.preset,
            words: vec![word],
        }
    });
    known.code.into_iter().chain(written_out).collect()
}

#[test]
fn an_erased_nand_page_is_a_codeword() {
    let nand = presets::all()
        .iter()
        .filter(|preset| preset.name.starts_with("linux-nand"));
    let nand: Vec<_> = nand.map(|preset| block_code(&preset.name)).collect();
    assert_eq!(nand.len(), 4);
    for block_code in nand {
        let (n, k) = (block_code.code.n(), block_code.code.k());
        let erased = Vector::from_limbs(k, &vec![u64::MAX; k / 64]);
        assert_eq!(block_code.encode(&erased).weight(), n);
    }
}

#[derive(Deserialize)]
struct KnownCode {
    preset: String,
    words: Vec<KnownWord>,
}

#[derive(Deserialize)]
struct KnownWord {
    message: String,
    codeword: String,
    offset: Option<String>,
}

#[test]
fn known_codewords_come_out_of_their_presets_and_back_with_errors() {
    for KnownCode { preset, words } in known_codes() {
        let block_code = block_code(&preset);
        let code = &block_code.code;
        let decoder = Decoder::new(code, block_code.correction).unwrap();
        let (Correction::Errors(most) | Correction::Burst(most)) = block_code.correction;
        let read = |text: &str, length| words::parse(text, code.field(), Some(length)).unwrap().0;
        for known in words {
            let message = read(&known.message, code.k());
            let mut codeword = read(&known.codeword, code.n());
            if let Some(offset) = &known.offset {
                codeword = &codeword + &read(offset, code.n());
            }
            assert_eq!(block_code.encode(&message), codeword, "{preset}");

            let unit = |position| Vector::unit(code.field(), code.n(), position);
            let damaged = (1..=most).fold(codeword, |word, back| &word + &unit(code.n() - back));
            let decoded = decoder.decode(&block_code.receive(&damaged)).unwrap();
            assert_eq!(decoded.errors, most, "{preset}");
            assert_eq!(
                block_code.to_wire(&code.message_of(&decoded.codeword)),
                message,
                "{preset}"
            );
        }
    }
}

/// No published codeword is at hand for these, so their stated size and power stand in.
#[test]
fn the_other_presets_have_their_standards_parameters() {
    let stated = [
        ("hamming-8-4", 8, 4, Correction::Errors(1)),
        ("ternary-golay", 11, 6, Correction::Errors(2)),
        ("isbn10", 10, 9, Correction::Errors(0)),
        ("dvb-s2-normal-2-3", 43200, 43040, Correction::Errors(10)),
        ("dvb-s2-normal-9-10", 58320, 58192, Correction::Errors(8)),
    ];
    for (name, n, k, correction) in stated {
        let block_code = block_code(name);
        let found = (
            block_code.code.n(),
            block_code.code.k(),
            block_code.correction,
        );
        assert_eq!(found, (n, k, correction), "{name}");
    }
    assert_eq!(
        known_codes().len() + stated.len(),
        presets::all().len(),
        "a preset has no test"
    );
}
