//! Bad input gets a cause and a way out, exit status 2, and leaves nothing behind.

use insta::assert_snapshot;

use crate::{Desk, transcript};

fn refusals(commands: &[&str]) -> String {
    let desk = Desk::new();
    let messages = transcript(commands, |command| desk.refusal(command));
    assert_eq!(desk.list("."), [""; 0]);
    messages
}

#[test]
fn polynomials() {
    assert_snapshot!(refusals(&[
        "generate --poly 1101",
        "generate --poly x^3+y+1",
        "generate --poly x^3+x+",
        "generate --poly 0x0",
        "generate --poly 0x1 --only divider",
        "generate --poly x^3+x",
        "generate --poly 0xB --length 3",
        "generate --poly 0xB --length 70000",
        "generate --poly 0x04C11DB7",
    ]));
}

#[test]
fn codes() {
    assert_snapshot!(refusals(&[
        "info",
        "info --poly 0xB --bch 15,7",
        "info --bch 15,8",
        "info --bch 15,7 --length 12",
        "info --bch 15,7 --field 3",
        "info --poly 0xB --first-root 1",
        "info --poly 0xB --correct 2",
        "info --code rds --burst 6",
        "info --secded 8 --burst 2",
        "info --poly 0xB --xor-mask 0x80",
        "info --poly 0xB --field 6",
        "info --rs 15,11 --field-poly 0x15",
        "info --code qr-format --extended",
        "info --code pocsg",
        "info --code crc32",
        "info --crc crc33",
        "info --crc 16:1021:0:false:false:0",
        "info --crc 16:0x1021:0:false:false",
        "info --crc crc32 --extended",
        "decode --crc crc32 00",
        "table --code pocsag --standard-array",
    ]));
}

#[test]
fn hardware_options() {
    assert_snapshot!(refusals(&[
        "generate --poly 0xB --name 7up",
        "generate --poly 0xB --name my-core",
        "generate --poly 0xB --name verilator_x",
        "generate --poly 0xB --only crc",
        "generate --secded 8 --only divider",
        "generate --poly 0xB --only divider --width 8",
        "generate --poly 0xB --width 5000",
        "generate --poly 0xB --lut-inputs 5",
        "generate --poly 0xB --keep",
        "generate --poly 0xB --erasures",
        "generate --secded 8 --mask-port",
        "generate --crc crc32 --lsb-first",
        "generate --crc crc32 --width full",
        "generate --crc crc32 --width 12 --keep",
        "generate --rs 6,4 --field 7 --width 2",
        "generate --code ccsds-rs --width full",
        "generate --rs 8,4 --field 9",
    ]));
}

#[test]
fn words() {
    assert_snapshot!(refusals(&[
        "encode --poly 0xB 0101 010",
        "encode --poly 0xB 0121",
        "encode --poly 0xB 0x1F",
        "encode --poly 0xB 0xG",
        "encode --secded 4 --non-systematic 0101",
        "encode --code isbn10 0-306-4X615",
        "encode --crc crc32 123",
        "encode --crc crc32 --file missing.bin",
        "decode --rs 7,3 --erased 7 0000000",
        "decode --poly 0xB --erased 1 0000000",
    ]));
}

#[test]
fn a_crc_polynomial_without_its_top_term_draws_a_warning() {
    let warning = |poly: &str| {
        Desk::new()
            .run(&format!("generate --poly {poly} --only divider"))
            .stderr
    };
    assert!(warning("0x04C11DB7").contains("--poly 0x104C11DB7"));
    assert!(warning("0xEDB88320").contains("reflected"));
    assert!(warning("0x1021").contains("--poly 0x11021"));
    assert!(warning("0x07").contains("--poly 0x107"));
    for sound in ["0x104C11DB7", "0x7", "0x1D", "0x19", "x^12+x^5+1"] {
        assert_eq!(warning(sound), "", "{sound}");
    }
}

#[test]
fn an_order_for_an_isbn_draws_a_warning() {
    let warning = |flags: &str| {
        Desk::new()
            .run(&format!("encode --code isbn10 {flags} 0-306-40615"))
            .stderr
    };
    assert!(warning("--order high-first").contains("--order has no effect"));
    assert_eq!(warning(""), "");
}

#[test]
fn a_length_beyond_the_period_draws_a_warning() {
    let outcome = Desk::new().run("generate --poly 0xB --length 9");
    assert_eq!(outcome.status, 0);
    assert!(outcome.stderr.contains("errors are only detected"));
}
