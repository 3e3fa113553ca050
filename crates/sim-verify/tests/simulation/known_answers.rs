//! Textbook examples and the codewords of real standards, through the generated hardware.

use crate::support::Place;

/// Runs the vectors, which must reach `modules` modules.
#[track_caller]
fn passes(flags: &str, vectors: &str, modules: usize) {
    let place = Place::with_core(flags);
    place.write("vectors.txt", vectors);
    let ran = place.run(&["--vectors", "vectors.txt"]).ended(0);
    assert_eq!(
        ran.stdout.matches("of vectors.txt").count(),
        modules,
        "{flags}"
    );
}

#[test]
fn the_textbook_division_shift_by_shift() {
    // x^8 + x^7 + x^5 + x + 1 over x^5 + x + 1: each row is what has been fed so far.
    let shifts = "input quotient remainder
        1          0     10000
        11         0     11000
        011        0     01100
        1011       0     10110
        01011      0     01011
        001011     1     11101
        0001011    11    10110
        10001011   011   11011
        110001011  1011  00101";
    passes("--poly x^5+x+1 --only divider", shifts, 1);
}

#[test]
fn the_textbook_hamming_code() {
    let examples = "input,product,message,codeword,received,errors
        1000,1101000
        1100,1011100
        1010,1110010
        1011,1111111
        1111,1001011
        ,,0101,1100101
        ,,1000,1101000
        ,,0100,0110100
        ,,0010,1110010
        ,,0001,1010001
        ,,0101,1100101,1100100,1";
    passes(
        "--poly 1+x+x^3 --only multiplier,encoder,decoder",
        examples,
        3,
    );
}

#[test]
fn the_textbook_matrix_codes() {
    let ternary = "10 1011\n01 0112\n20 2022\n02 0221\n11 1120\n22 2210\n12 1202\n21 2101";
    passes("--generator [1011;0112] --field 3", ternary, 2);
    let simplex = "codeword;received\n1010101;1010100\nuncorrectable;0011101";
    passes(
        "--generator [0111100;1011010;1101001] --only decoder",
        simplex,
        1,
    );
}

#[test]
fn the_check_value_of_crc_32() {
    passes(
        "--crc crc32 --width 32 --keep",
        "313233343536373839 0xCBF43926",
        1,
    );
}

/// Sends each standard's codewords out of its encoder, and into its decoder with errors added.
fn standards(binary: bool) {
    let file: toml::Table = include_str!("../data/standards.toml").parse().unwrap();
    let mut tested = 0;
    for code in file["code"].as_array().unwrap() {
        let mut vectors = "message;codeword;mask\n".to_owned();
        for word in code["words"].as_array().unwrap() {
            let cell = |key| word.get(key).map_or("", |value| value.as_str().unwrap());
            vectors += &(["message", "codeword", "offset"].map(cell).join(";") + "\n");
        }
        if vectors.contains("0x") == binary {
            let preset = code["preset"].as_str().unwrap();
            passes(
                &format!("--code {preset} --only encoder,decoder"),
                &vectors,
                2,
            );
            tested += 1;
        }
    }
    assert!(tested >= 8);
}

#[test]
fn the_codewords_of_binary_standards() {
    standards(true);
}

#[test]
fn the_codewords_of_reed_solomon_standards() {
    standards(false);
}
