//! CRCs, the parallel cores and the bus adapters: their forms, their text and their refusals.

use circuit_gen::internal::generate::Core;

use crate::support::Place;

/// The Verilog of `module`, once the core has passed its checks.
#[track_caller]
fn verified(flags: &str, module: &str) -> String {
    let place = Place::with_core(flags);
    place.run(&[]).ended(0);
    place.read(&format!("my core/dut_{module}.v"))
}

#[track_caller]
fn way_out(flags: &str) -> String {
    let Err(error) = Core::from_args(flags.split(' ')) else {
        panic!("{flags} was accepted");
    };
    error.help().unwrap().to_owned()
}

#[test]
fn a_crc_with_a_ragged_last_beat() {
    let flags = "--crc CRC-5/USB --width 16 --keep --crc-match";
    insta::assert_snapshot!(verified(flags, "crc"));
}

#[test]
fn a_non_systematic_code_gives_back_its_message_through_the_gearbox() {
    let generator = "--generator [1101000;0110100;0011010;0001101]";
    let flags = format!("{generator} --width 3 --output message --only decoder");
    insta::assert_snapshot!(verified(&flags, "decoder"));
}

#[test]
fn every_adapter_at_once() {
    let masks = "--xor-mask 0x41 --mask-port";
    let flags =
        format!("--hamming 3 {masks} --width 2 --lsb-first --registered-ready --only encoder");
    insta::assert_snapshot!(verified(&flags, "encoder"));
}

#[test]
fn the_syndrome_decoder_takes_its_smallest_form() {
    let forms = [
        ("--reed-muller 1,4 --correct 0", "flags any word"),
        ("--reed-muller 1,5 --correct 1", "each column of H"),
        ("--code rds --width full", "table of 368 error patterns"),
        ("--generator [1011;0112] --field 3", "table of 9 error"),
        ("--code golay-23-12 --width full", "over 2 information sets"),
        ("--repetition 31", "2 weight tests"),
    ];
    for (code, method) in forms {
        let verilog = verified(
            &format!("{code} --decoder syndrome --only decoder"),
            "decoder",
        );
        assert!(verilog.contains(method), "{code}:\n{verilog}");
    }
}

#[test]
fn a_crc_header_works_the_catalogue_s_check_string() {
    let header = |flags| Place::with_core(flags).read("my core/dut_crc.v");
    let nine_bytes = header("--crc CRC-16/XMODEM --width 24");
    assert!(nine_bytes.contains("24'h333231, 24'h363534, 24'h393837 -> crc 16'h31C3"));
    let bit_string = header("--crc CRC-16/XMODEM --width 36");
    assert!(bit_string.contains("36'h313233343, 36'h536373839 -> crc 16'h31C3"));
}

#[test]
fn refusals_name_a_way_out() {
    let table = way_out("--bch 255,223 --decoder syndrome");
    assert!(table.contains("--correct 3"), "{table}");
    let block = way_out("--poly x^1000+x+1 --length 4000 --correct 0 --width full --only encoder");
    assert!(block.contains("--width 64"), "{block}");
}
