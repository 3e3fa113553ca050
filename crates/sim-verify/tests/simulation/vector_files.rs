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
