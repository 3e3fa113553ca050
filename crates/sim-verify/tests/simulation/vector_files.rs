//! Users' vector files: the ways in which they are saved, and the ways in which they are wrong.

use crate::support::{Place, Ran};

const GOLAY: &str = "--code golay-24-12 --only encoder";

fn run(place: &Place, vectors: impl AsRef<[u8]>) -> Ran {
    place.write("my vectors.csv", vectors);
    place.run(&["--vectors", "my vectors.csv"])
}

#[test]
fn any_ordinary_way_of_saving_reads_the_same() {
    let place = Place::with_core(GOLAY);
    let plain = "message,codeword\n0x1,0x18EB\n0x555,0x555D0D\n";
    let utf16 = [0xFEFF]
        .into_iter()
        .chain(plain.encode_utf16())
        .flat_map(u16::to_le_bytes);
    run(&place, utf16.collect::<Vec<u8>>())
        .ended(0)
        .says("2 rows");
    for text in [
        plain,
        "0x1 0x18EB\n\n  0x555   0x555D0D  # a comment",
        "0x18EB\n0x555D0D\n",
        "0x1 -> 0x18EB\r0x555 -> 0x555D0D\r",
        "\u{FEFF}sep=;\r\nGolay test words;;\r\n;;\r\n\"Codeword\";\"Note\";\" Message \"\r\n0x18EB;\"a; b\";0x1\r\n0x555D0D;;0x555\r\n",
        "| message | codeword |\n| --- | --- |\n| 0x1 | 0x18EB |\n| 0x555 | 0x555D0D |\n",
        "100000000000\t110101110001100000000000\n0b010101010101\t0x555D0D",
    ] {
        run(&place, text).ended(0).says("2 rows");
    }
}

#[test]
fn symbols_may_share_the_separator_of_the_columns() {
    let place = Place::with_core("--code aztec-mode --only encoder");
    for text in [
        "9,0,0,0 6,5,6,8,13,10,9,0,0,0",
        "\"9,0,0,0\",\"6,5,6,8,13,10,9,0,0,0\"",
        "[9, 0, 0, 0], [6, 5, 6, 8, 13, 10, 9, 0, 0, 0]",
        "9,0,0,0,6,5,6,8,13,10,9,0,0,0",
        "6 5 6 8 13 10 9 0 0 0",
    ] {
        run(&place, text).ended(0).says("1 row of");
    }
    let first_sent_first = "0,0,0,9 0,0,0,9,10,13,8,6,5,6";
    run(&place, first_sent_first)
        .ended(1)
        .says("with the symbol order reversed");
}

#[test]
fn a_reversed_order_is_recognised_and_can_be_declared() {
    let place = Place::with_core(GOLAY);
    for (text, finding, line) in [
        (
            "0x800 0xD71800\n0xAAA 0xB0BAAA",
            "the bit order reversed\n",
            "order: reversed",
        ),
        (
            "0x1 0xEB1800\n0x555 0x0D5D55",
            "the byte order reversed\n",
            "order: reversed-bytes",
        ),
        (
            "0x1 0x0018D7\n0x555 0xAABAB0",
            "the bit order within each byte",
            "order: reflected-bytes",
        ),
        (
            "0x800 0x18EB",
            "the bit order reversed in the message column",
            "order: reversed message",
        ),
    ] {
        run(&place, text)
            .ended(1)
            .says(finding)
            .says(&format!("{line}\n"));
        run(&place, format!("{line}\n{text}")).ended(0);
    }
    let ran = run(&place, "0x1 0x18EB\n0x555 0x555D0C")
        .ended(1)
        .says("first at line 2");
    assert!(!ran.stdout.contains("would match"));
}

#[test]
fn a_crc_with_its_bytes_swapped() {
    let place = Place::with_core("--crc crc32 --width 32 --keep");
    run(&place, "31 32 33 34 35 36 37 38 39 CBF43926").ended(0);
    let ran = run(&place, "data,crc\n313233343536373839,2639F4CB").ended(1);
    ran.says("the byte order reversed in the crc column");
}

#[test]
fn a_file_that_checks_nothing_or_cannot_be_read_is_refused() {
    let place = Place::with_core(GOLAY);
    for (text, cause) in [
        ("", "holds no vectors"),
        ("message,codeword\n", "holds no vectors"),
        ("message\n0x1", "nothing to compare"),
        (
            "message,codeword\n0x1,0x18EB,0x2",
            "3 cells under 2 headings",
        ),
        ("0x1 0x18EG\n0x1 0x18EB", "`G` is not a digit"),
        ("1 0x18EB", "has 1 bit, not 12"),
        ("order: sideways", "unknown order"),
        ("input,product\n1,1", "concern no module"),
    ] {
        run(&place, text).ended(2).says(cause);
    }
    insta::assert_snapshot!(run(&place, "message,codeword\n0x1,0x18EB\n0x2,0x1FFFFFF").stderr);
}

#[test]
fn no_row_is_passed_over_in_silence() {
    let place = Place::with_core("--poly 0xB --only encoder");
    let dropped = "msg=0101 code=1111111\n1100 1011100\n";
    run(&place, dropped)
        .ended(2)
        .says("line 1 holds a known answer");
    run(&place, "message(0101),codeword(1111111)\n1100,1011100")
        .ended(2)
        .says("line 1");
    let numbered = "id,message,codeword\n#1,0101,1111111\n2,0101,1100101\n";
    run(&place, numbered).ended(1).says("first at line 2");
    run(&place, "#,message,codeword\n1,0101,1100101 #2")
        .ended(0)
        .says("1 row of");
    run(&place, "#0101 1111111\n1100 1011100")
        .ended(0)
        .says("line 1: this row is not checked");
    run(&place, "first 0101 111111\n1100 1011100")
        .ended(0)
        .says("line 1: this may hold");
    let titled = run(&place, "Hamming(7,4) vectors\n# by hand\n1100 1011100").ended(0);
    assert_eq!(titled.stderr, "");
}

#[test]
fn words_may_be_in_the_order_sent() {
    let place = Place::with_core("--code data-matrix-8-3 --only encoder");
    let (list, dump) = (
        "142,164,186 142,164,186,114,25,5,88,102",
        "8E A4 BA 8E A4 BA 72 19 05 58 66",
    );
    for (line, flag, rows) in [
        ("order: high-first", "--order=high-first", list),
        ("format: hex", "--hex", dump),
    ] {
        for first in [line, flag] {
            run(&place, format!("{first}\n{rows}"))
                .ended(0)
                .says("1 row of");
        }
        place.write("bare.txt", rows);
        place.run(&["--vectors", "bare.txt", flag]).ended(0);
    }
    let suite = "version = 1\n[[core]]\ncode = 'data-matrix-8-3'\nonly = 'encoder'\nname = 'dut'\n";
    place.write(
        "suite.toml",
        format!("{suite}vectors = 'bare.txt'\nhex = true\neffort = 0.02"),
    );
    place.sim_verify(&["suite", "suite.toml"]).ended(0);
}

#[test]
fn a_frame_may_be_any_number_of_bits() {
    let place = Place::with_core("--crc 6:0x21:0:false:false:0 --width 1");
    for text in [
        "format: bits\n1011110100010 0x2F\n10111101 14",
        "bits,crc\n1011110100010,2F\n10111101,0b010100",
        "0b1011110100010 2F\nBD 6'h14",
    ] {
        assert_eq!(run(&place, text).ended(0).says("2 rows").stderr, "");
    }
    run(&place, "format: bits\n1011110100010 0x2E").ended(1);
    run(&place, "0b10111101 35").ended(0).says("`format: bits`");
    let bytes = Place::with_core("--crc CRC-5/USB");
    run(&bytes, "format: bits\n00000000000 02")
        .ended(2)
        .says("--width 1");
}
