//! Words and polynomials as standards, programs and forums print them.

use codes_core::Crc;
use serde_json::json;

use crate::Desk;

/// The example of ISO/IEC 18004.
const QR_MESSAGE: &str = "10 20 0C 56 61 80 EC 11 EC 11 EC 11 EC 11 EC 11";
const QR_CHECKS: &str = "A5 24 D4 C1 ED 36 C7 87 2C 55";
/// The example of MATLAB's `rsenc`.
const MATLAB: &str = "--rs 7,3 --first-root 1 --order high-first";
const CRC6: &str = "--crc 6:0x21:0:false:false:0";

#[test]
fn words_are_taken_and_printed_as_published() {
    let desk = Desk::new();
    let qr = format!("{QR_MESSAGE} {QR_CHECKS}");
    let [dump, message] = [&qr, QR_MESSAGE].map(|bytes| bytes.replace(' ', ""));
    let cases = [
        (format!("encode {MATLAB} '2 7 3'"), "2 7 3 3 6 7 6"),
        (format!("encode {MATLAB} 'a a^5 a^3'"), "2 7 3 3 6 7 6"),
        (format!("encode {MATLAB} 2x^2+7x+3"), "2733676"),
        (format!("decode {MATLAB} 2703670"), "2733676 273 2"),
        (format!("decode {MATLAB} --erased 0,1,2,4 0003076"), "2733676 273 4"),
        (format!("encode --code qr-rs --hex '{QR_MESSAGE}'"), &qr),
        (format!("encode --code qr-rs --hex {}", message.to_lowercase()), &dump),
        (format!("decode --code qr-rs --hex 'FF{}'", &qr[2..]), &format!("{dump} {message} 1")),
        ("encode --poly 0x107 --length 24 --hex '{0x1, 0x02}'".into(), "01 02 1B"),
        ("encode --poly 0xB --order high-first 1010 0xA".into(), "1010011\n0x53"),
        ("encode --poly 0xB \"4'b0101\" 0b0101".into(), "0b0101100\n0b0101100"),
        ("encode --poly 0xB \"4'hA\" \"'d10\" 0o12 'x\"A\"'".into(), "0x53\n0x53\n0x53\n0x53"),
        ("encode --poly x^4+x+1 x^5+1 0x21".into(), "0x219\n0x219"),
        ("encode --poly 0xB '0101 = x^3 + x'".into(), "0x53"),
        ("encode --poly 0xB --xor-mask \"7'h03\" 0101".into(), "0000101"),
        ("encode --poly 0b1001 --length 11 0b01010101".into(), "0b01010101110"),
        ("encode --crc CRC-5/USB --bits 00000000000".into(), "0x02"),
        (format!("encode {CRC6} --bits 1011110100010 \"13'h17A2\" 0b10111101"), "0x2F\n0x2F\n0x14"),
        ("encode --crc 'width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0x0000 check=0x29b1' --hex 313233343536373839".into(), "0x29B1"),
    ];
    for (command, expected) in &cases {
        let outcome = desk.run(command);
        assert_eq!(
            (outcome.stdout.trim_end(), outcome.stderr.as_str()),
            (*expected, ""),
            "{command}"
        );
    }
}

#[test]
fn info_table_and_trace_follow_the_order() {
    let desk = Desk::new();
    let info = desk.json(&format!("info {MATLAB}"));
    assert_eq!(
        info["generator_matrix"],
        json!(["1006167", "0104155", "0013123"])
    );
    let coset = &desk.json("table --poly 0xB --order high-first")[1];
    assert_eq!(
        (&coset["syndrome"], &coset["leader"]),
        (&json!("001"), &json!("0000001"))
    );
    let coset = &desk.json("table --poly 0x107 --length 16 --hex")[1];
    assert_eq!(
        (&coset["syndrome"], &coset["leader"]),
        (&json!("01"), &json!("0001"))
    );
    assert!(
        desk.output(&format!("trace encoder {MATLAB} '2 7 3'"))
            .contains("2 7 3 3 6 7 6")
    );
    assert!(
        desk.output("trace divider --poly 0x107 --hex 010200")
            .contains(" 1B = ")
    );
}

#[test]
fn a_word_that_does_not_fit_names_the_way_out() {
    let desk = Desk::new();
    for (command, advice) in [
        ("encode --poly 0b1001 0b01010101", "--length 11"),
        ("decode --poly 0x13 --extended 0000000000000", "--length 12"),
        ("encode --code qr-rs --hex 1020", "--length 12"),
        ("encode --rs 7,3 27", "--rs 6,2 --field 8"),
        ("encode --code qr-rs '10 20 0C'", "--hex"),
        ("encode --poly 0xB --hex 0A", "whole bytes"),
        ("encode --rs 15,11 --hex 0A", "--order high-first"),
        (
            "encode --code qr-rs --hex --order low-first 00",
            "leave out --order",
        ),
        ("encode --poly 0xB --bits 0101", "--crc"),
        ("encode --poly 0xB \"3'hA\"", "needs 4 bits"),
        ("encode --poly 0xB 1x01", "`x` is not a symbol"),
        (
            "encode --rs 15,13 1,2,3,4,5,6,7,8,9,a,1,2,3",
            "`a` is not a symbol",
        ),
        ("encode --crc crc32 0b101", "--bits"),
        ("encode --crc crc32 --bits 102", "`2` is not a bit"),
    ] {
        let refusal = desk.refusal(command);
        assert!(refusal.contains(advice), "{command}\n{refusal}");
    }
}

#[test]
fn an_ambiguous_number_keeps_its_reading_and_the_warning_has_the_other() {
    let desk = Desk::new();
    for (command, result, other) in [
        (format!("encode {CRC6} 0b10111101").as_str(), "0x35", "0x14"),
        (
            "encode --crc 16:0xA001:0xFFFF:true:true:0 060300080001",
            "0x27F6",
            "16:0x8005:0xFFFF:true:true:0, which is CRC-16/MODBUS",
        ),
        (
            "encode --crc 32:0x82608EDB:0:false:false:0 00",
            "0x00000000",
            "0x04C11DB7 in Koopman's",
        ),
        (
            "encode --poly 0x82608EDB --length 100 0x1",
            "0x82608EDB",
            "--poly 0x104C11DB7",
        ),
        (
            "encode --poly \"32'h04C11DB7\" --length 100 0x1",
            "0x4C11DB7",
            "--poly 0x104C11DB7",
        ),
        (
            "encode --poly 0xFFF409 --length 112 0x1",
            "0xFFF409",
            "--poly 0x1FFF409",
        ),
        (
            "encode --poly 0x2E3 --length 23 0x1",
            "0x2E3",
            "--poly 0xAE3",
        ),
        (
            "encode --poly 0x6F63 --length 255 0x1",
            "0x6F63",
            "--poly 0x16F63",
        ),
    ] {
        let outcome = desk.run(command);
        assert_eq!(outcome.stdout.trim_end(), result, "{command}");
        assert!(
            outcome.stderr.contains(other),
            "{command}\n{}",
            outcome.stderr
        );
    }
    assert_eq!(
        desk.output("encode --crc 16:0x8005:0xFFFF:true:true:0 060300080001"),
        "0x7F04\n"
    );
}

#[test]
fn every_catalogue_polynomial_is_recognised_in_every_notation() {
    let desk = Desk::new();
    let mut polynomials: Vec<(usize, u128)> = Crc::catalogue()
        .map(|crc| (crc.width(), crc.poly()))
        .collect();
    polynomials.dedup();
    for (width, poly) in polynomials.into_iter().filter(|&(width, _)| width > 8) {
        let whole = poly | 1 << width;
        for typed in [poly, poly.reverse_bits() >> (128 - width), whole >> 1] {
            let digits = width.div_ceil(4);
            let warning = desk
                .run(&format!("trace divider 1 --poly 0x{typed:0digits$X}"))
                .stderr;
            assert!(
                warning.contains("looks like the polynomial of CRC-"),
                "{typed:#X}"
            );
        }
    }
}

#[test]
fn sound_numbers_draw_no_warning() {
    let desk = Desk::new();
    for code in [
        "0xB",
        "0x13 --length 12",
        "0x25",
        "0x43 --length 40",
        "0x89",
        "0x11D --length 72",
        "0x1D1",
        "0x409 --length 40",
        "0xAE3",
        "0x1053 --length 50",
        "0x201B --length 40",
        "0x104C11DB7 --length 100",
        "0x16F63",
    ] {
        assert_eq!(
            desk.run(&format!("encode 0x1 --poly {code}")).stderr,
            "",
            "{code}"
        );
    }
}
