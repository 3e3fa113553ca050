//! Published Reed-Solomon codewords through the decoders, with up to t errors and beyond.

use circuit_gen::internal::generate::presets;
use circuit_gen::internal::words::{self, Spelling};
use codes_core::{Decoder, Symbol, Vector};

use crate::support::Place;

/// `word` with `count` errors, spread from its first symbol on.
fn damaged(word: &Vector, count: usize) -> Vector {
    let mut errors = Vector::zeros(word.field(), word.len());
    for index in 0..count {
        let value = 1 + index * 37 % (word.field().order() as usize - 1);
        errors.set(word.len() - 1 - index * word.len() / count, value as Symbol);
    }
    word + &errors
}

#[test]
fn known_codewords_come_back_up_to_t_errors_and_fail_beyond() {
    let file: toml::Table = include_str!("../data/standards.toml").parse().unwrap();
    let mut flagged = Vec::new();
    for known in file["code"].as_array().unwrap() {
        let preset = known["preset"].as_str().unwrap();
        let recipe = presets::find(preset).unwrap().recipe().unwrap();
        let block_code = recipe.block_code().unwrap();
        let code = &block_code.code;
        // The longest codes are left to `make regress`.
        if code.reed_solomon_roots().is_none() || code.n() > 255 || preset.contains("255-239") {
            continue;
        }
        let reference = Decoder::new(code, block_code.correction).unwrap();
        let spell = |word: &Vector| Spelling::plain(code.field()).spell(word);
        let mut vectors = "received;codeword;errors\n".to_owned();
        for entry in known["words"].as_array().unwrap() {
            let text = entry["codeword"].as_str().unwrap();
            let (codeword, _) = words::parse(text, code.field(), Some(code.n())).unwrap();
            for count in 0..=code.n() - code.k() + 1 {
                let received = damaged(&codeword, count);
                let verdict = match reference.decode(&block_code.receive(&received)) {
                    _ if count <= code.corrects() => format!("{text};{count}"),
                    Some(other) => {
                        let other_word = block_code.to_wire(&other.codeword);
                        format!("{};{}", spell(&other_word), other.errors)
                    }
                    None => "uncorrectable;".to_owned(),
                };
                vectors += &format!("{};{verdict}\n", spell(&received));
            }
        }
        let place = Place::with_core(&format!("--code {preset} --only encoder,decoder"));
        place.write("vectors.txt", &vectors);
        let ran = place.run(&["--only", "decoder", "--vectors", "vectors.txt"]);
        ran.ended(0).says("of vectors.txt");
        flagged.push(vectors.contains("uncorrectable"));
    }
    assert!(flagged.len() >= 6 && flagged.iter().all(|&some| some));
}

#[test]
fn the_ethernet_code_over_ten_bit_symbols() {
    let place = Place::with_core("--code ethernet-kp4 --only encoder,decoder");
    place.run(&[]).ended(0).says("weight 0 to 15");
}
