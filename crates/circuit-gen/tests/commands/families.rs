//! Codes that are chosen by what they must do, and the commands that once took too long.

use std::time::{Duration, Instant};

use crate::Desk;

#[test]
fn data_bits_give_the_shortest_bch_code() {
    let desk = Desk::new();
    for (k, t, n) in [
        (4096, 8, 4200),
        (64, 2, 78),
        (4, 1, 7),
        (5, 1, 9),
        (5, 3, 15),
        (1, 5, 15),
        (11, 5, 31),
    ] {
        let info = desk.json(&format!("info --data-bits {k} --correct {t}"));
        assert_eq!([&info["n"], &info["k"], &info["corrects"]], [n, k, t]);
    }
    let summary = desk.output("generate --data-bits 64 --correct 2 --only encoder");
    assert!(
        summary.contains("in GF(128), defined by x^7 + x^3 + 1"),
        "{summary}"
    );
    assert!(
        desk.refusal("info --data-bits 64")
            .contains("add --correct 1")
    );
    desk.refusal("info --data-bits 65530 --correct 9");
}

#[test]
fn positional_hamming_codes_are_those_of_the_courses() {
    let desk = Desk::new();
    assert_eq!(
        desk.output("encode --hamming 4 --length 12 --positional 10011010"),
        "011100101010\n"
    );
    assert_eq!(
        desk.output("encode --hamming 3 --positional 1011"),
        "0110011\n"
    );
    assert_eq!(
        desk.output("encode --hamming 3 --positional --extended 1011"),
        "00110011\n"
    );
    assert_eq!(
        desk.output("decode --hamming 3 --positional 0110111"),
        "0110011 1011 1\n"
    );
    let table = desk.json("table --hamming 4 --length 12 --positional");
    for (place, row) in table.as_array().unwrap().iter().enumerate().take(13) {
        let syndrome: String = row["syndrome"].as_str().unwrap().chars().rev().collect();
        assert_eq!(syndrome, format!("{place:04b}"));
        assert_eq!(
            row["leader"].as_str().unwrap().find('1'),
            place.checked_sub(1)
        );
    }
}

#[test]
fn hamming_codes_shorten_in_any_field() {
    let desk = Desk::new();
    for (flags, n, k) in [("4 --length 12", 12, 8), ("3 --field 3 --length 9", 9, 6)] {
        let info = desk.json(&format!("info --hamming {flags}"));
        assert_eq!([&info["n"], &info["k"], &info["distance"]], [n, k, 3]);
    }
    assert!(
        desk.refusal("info --hamming 3 --length 8")
            .contains("use --length 7")
    );
    assert!(
        desk.refusal("info --hamming 4 --length 7 --positional")
            .contains("use --length 8")
    );
}

#[test]
fn nand_presets_give_the_kernels_check_bytes() {
    let desk = Desk::new();
    for (name, checks) in [
        ("512-8", "EF512E09ED939AC29779E524B5"),
        ("1024-8", "F65A41F418504B7E2FD6C0FF8A71"),
    ] {
        let codeword = desk.output(&format!("encode --code linux-nand-{name} 0x0"));
        assert_eq!(codeword[2..].trim().trim_start_matches('0'), checks);
    }
}

/// The limit is generous, as this is a debug build on a machine that may be busy.
#[test]
fn large_tables_of_cosets_are_quick() {
    let (desk, start) = (Desk::new(), Instant::now());
    let decoded = desk.output("decode --complete --poly x^20+1 --length 2000 0x7");
    assert!(decoded.ends_with(" 3\n"), "{decoded}");
    let word = format!("1,2{}", ",0".repeat(29));
    assert!(
        desk.output(&format!("decode --complete --rs 31,27 {word}"))
            .ends_with(" 2\n")
    );
    assert!(start.elapsed() < Duration::from_secs(20));
}
