//! Every preset against codewords that other implementations published.

use circuit_gen::internal::generate::presets;
use circuit_gen::internal::words;
use codes_core::{Correction, Decoder, Vector};
use serde::Deserialize;

#[derive(Deserialize)]
struct Known {
    code: Vec<KnownCode>,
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
    let known: Known = toml::from_str(include_str!("../data/standards.toml")).unwrap();
    assert!(!known.code.is_empty());
    for KnownCode { preset, words } in known.code {
        let block_code = presets::find(&preset)
            .unwrap()
            .recipe()
            .unwrap()
            .block_code()
            .unwrap();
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
        ("10gbase-kr", 2112, 2080, Correction::Burst(11)),
        ("dvb-s2-normal-1-2", 32400, 32208, Correction::Errors(12)),
        ("dvb-s2-normal-2-3", 43200, 43040, Correction::Errors(10)),
        ("dvb-s2-normal-9-10", 58320, 58192, Correction::Errors(8)),
        ("dvb-s2-short-1-2", 7200, 7032, Correction::Errors(12)),
        ("ethernet-kr4", 528, 514, Correction::Errors(7)),
        ("ethernet-kp4", 544, 514, Correction::Errors(15)),
    ];
    for (name, n, k, correction) in stated {
        let block_code = presets::find(name)
            .unwrap()
            .recipe()
            .unwrap()
            .block_code()
            .unwrap();
        let found = (
            block_code.code.n(),
            block_code.code.k(),
            block_code.correction,
        );
        assert_eq!(found, (n, k, correction), "{name}");
    }
    let known: Known = toml::from_str(include_str!("../data/standards.toml")).unwrap();
    assert_eq!(
        known.code.len() + stated.len(),
        presets::all().len(),
        "a preset has no test"
    );
}
