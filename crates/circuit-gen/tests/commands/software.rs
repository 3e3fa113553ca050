//! `info`, `list`, `table`, `encode`, `decode` and `presets`.

use std::io::{Read, Write};

use insta::assert_snapshot;
use serde_json::json;

use crate::{Desk, transcript};

const G3: &str = "--generator [0111100;1011010;1101001]";

#[test]
fn results_are_laid_out_for_a_person() {
    let desk = Desk::new();
    let commands = [
        "info --poly 1+x+x^3",
        "info --generator [10110;11011;01010]",
        "info --generator [1011;0112] --field 3 --json",
        "info --generator [0110;0011]",
        "info --crc crc-32c",
        "list --length 7",
        "list --length 15 --correct 2 --min-k 5",
        "list --length 4 --field 3",
        "table --poly 0xB",
        &format!("table {G3} --standard-array"),
        "presets",
    ];
    assert_snapshot!(transcript(&commands, |command| desk.output(command)));
}

#[test]
fn words_come_back_in_the_spelling_they_came_in() {
    let desk = Desk::new();
    let cases = [
        ("encode --poly 0xB 0101", "1100101"),
        ("encode --poly 0xB 0,1,0,1", "1,1,0,0,1,0,1"),
        ("encode --poly 0xB '[0 1 0 1]'", "1 1 0 0 1 0 1"),
        ("encode --poly 0xB 0xA 0x0", "0x53\n0x0"),
        ("encode --poly 0xB 0b10", "0b0010110"),
        ("encode --poly 0xB --extended 0101", "01100101"),
        ("encode --poly 0xB --xor-mask 3 0101", "0000101"),
        ("encode --poly 0xB --xor-mask 0b11 0101", "0000101"),
        (
            "encode --poly 0xB --non-systematic 1100 1111",
            "1011100\n1001011",
        ),
        ("encode --code POCSAG 0xF9A42", "0x7CD215D8"),
        ("encode --code rds --xor-mask 0xFC 0x22E1", "0x8B85CC"),
        ("encode --generator [1011;0112] --field 3 12", "1202"),
        (
            "encode --rs 15,11 11,10,9,8,7,6,5,4,3,2,1",
            "12,12,3,3,11,10,9,8,7,6,5,4,3,2,1",
        ),
        (
            "encode --code isbn10 0-306-40615 080442957",
            "0-306-40615-2\n080442957X",
        ),
        ("decode --poly 0xB 1100111", "1100101 0101 1"),
        (
            "decode --poly 0xB '1 1 0 0 1 1 1'",
            "1,1,0,0,1,0,1 0,1,0,1 1",
        ),
        ("decode --poly 0xB --correct 0 1100111", "uncorrectable"),
        (
            "decode --poly 0xB --non-systematic 1011101",
            "1011100 1100 1",
        ),
        (
            "decode --poly 0xB --non-systematic --extended 01011101",
            "01011100 1100 1",
        ),
        ("decode --code qr-format 0x5124", "0x537 0x1 1"),
        ("decode --repetition 5 10110", "11111 1 2"),
        (
            "decode --code isbn10 'ISBN 0-8044-2957-x' 0306406512",
            "0-8044-2957-X 0-8044-2957 0\nuncorrectable",
        ),
        (&format!("decode {G3} 0011101"), "uncorrectable"),
        (&format!("decode {G3} --complete 0011101"), "1010101 101 2"),
        (
            "decode --rs 15,11 --erased 0,1,2,14 0,0,0,3,11,10,9,8,7,6,5,4,3,2,0",
            "12,12,3,3,11,10,9,8,7,6,5,4,3,2,1 11,10,9,8,7,6,5,4,3,2,1 4",
        ),
        (
            "encode --crc crc32 313233343536373839 ''",
            "0xCBF43926\n0x00000000",
        ),
        (
            "encode --crc 16:0x1021:0xFFFF:false:false:0 '0x31 32:33,3435 36373839'",
            "0x29B1",
        ),
    ];
    for (command, expected) in cases {
        assert_eq!(desk.output(command).trim_end(), expected, "{command}");
    }
}

#[test]
fn words_are_read_from_standard_input_however_it_was_saved() {
    let text = "\u{FEFF}0101\r\n\r\n# a comment\r\n0xA\u{A0}\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16, b"0101\r0xA"] {
        assert_eq!(
            Desk::new().feed("encode --poly 0xB", input).stdout,
            "1100101\n0x53\n"
        );
    }
    let outcome = Desk::new().feed("encode --poly 0xB", b"0101\n012\n");
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("line 2"));
}

#[test]
fn the_crc_of_a_file_of_several_chunks_is_that_of_its_bytes() {
    let desk = Desk::new();
    let bytes: Vec<u8> = (0..1_200_000u32).map(|index| (index % 251) as u8).collect();
    desk.write("data", &bytes);
    for name in ["CRC-32/ISO-HDLC", "CRC-12/UMTS"] {
        let expected = codes_core::Crc::by_name(name).unwrap().checksum(&bytes);
        let printed = desk.output(&format!("encode --crc {name} --file data"));
        assert_eq!(u128::from_str_radix(&printed.trim()[2..], 16), Ok(expected));
    }
}

#[test]
fn json_is_for_scripts() {
    let desk = Desk::new();
    let golay = desk.json("info --code golay");
    for (key, value) in [
        ("n", json!(23)),
        ("k", json!(12)),
        ("distance", json!(7)),
        ("distance_exact", json!(true)),
        ("corrects", json!(3)),
        ("generator", json!("0xC75")),
    ] {
        assert_eq!(golay[key], value, "{key}");
    }
    assert_eq!(golay["weights"][7], 253);
    assert_eq!(
        desk.json("info --poly 0xB --dual")["weights"],
        json!([1, 0, 0, 0, 7, 0, 0, 0])
    );
    assert_eq!(
        desk.json("list --length 23 --correct 3 --min-k 12")["codes"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    assert_eq!(desk.json("table --poly 0xB")[7]["syndrome"], "101");
    assert_eq!(
        desk.json("encode --poly 0xB 0101"),
        json!([{"message": "0101", "codeword": "1100101"}])
    );
    assert_eq!(desk.json("encode --poly 0xB"), json!([]));
    assert_eq!(
        desk.json("decode --poly 0xB --extended 11000000")[0]["failed"],
        true
    );
    assert_eq!(desk.json("presets")[0]["name"], "hamming-7-4");
    assert_eq!(desk.json("presets --crc")[0]["name"], "CRC-3/GSM");
}

#[test]
fn a_long_search_still_names_the_bch_code() {
    let list = Desk::new().json("list --length 255 --correct 8");
    assert_eq!(
        (&list["complete"], &list["codes"][0]["k"]),
        (&json!(false), &json!(191))
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let desk = Desk::new();
    for command in ["table --bch 63,45", "encode --poly 0xB"] {
        let mut child = desk.command(command).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        input.write_all(b"0101\n").unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        while input.write_all(b"0101\n").is_ok() {}
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..]),
            "{command}"
        );
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            Desk::new()
                .output(&format!("completions {shell}"))
                .contains("registered-ready")
        );
    }
}
