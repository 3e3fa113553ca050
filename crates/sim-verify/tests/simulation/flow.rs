//! Reset styles, `axi`, swapped bytes and the CRC in the stream: each keeps its promise, and a
//! module that does not is caught.

use circuit_gen::internal::generate::Core;

use crate::support::Place;

fn text(flags: &str, file: &str) -> String {
    Place::with_core(flags).read(&format!("my core/dut_{file}.v"))
}

#[test]
fn a_reset_is_held_to_its_own_style() {
    let (edge, both) = ("posedge clk)", "posedge clk or negedge rst_n)");
    // One module that is driven as a stream, and one that follows a script.
    for role in ["encoder", "divider"] {
        for (style, own, other) in [("async-low", both, edge), ("sync-low", edge, both)] {
            let place = Place::with_core(&format!("--poly 0xB --only {role} --reset {style}"));
            if style == "async-low" {
                place.run(&[]).ended(0);
            }
            let file = format!("my core/dut_{role}.v");
            let block = |trigger| format!("{trigger} begin\n        if (!rst_n)");
            let restyled = place.read(&file).replace(&block(own), &block(other));
            place.write(&file, restyled);
            let report = place.run(&["--json"]).ended(1).json().to_string();
            assert!(!report.contains("verilator -Wall warns"), "{report}");
        }
    }
}

#[test]
fn axi_puts_the_first_byte_lowest() {
    let binary = "--poly 0x11021 --length 88 --only encoder --interface axi";
    let wirings = [
        (
            format!("{binary} --width 16"),
            "{s_axis_tdata[7:0], s_axis_tdata[15:8]}",
        ),
        (
            format!("{binary} --width 16"),
            "m_axis_tlast ? 2'b01 : 2'b11",
        ),
        (
            format!("{binary} --width 16 --swap-bytes"),
            "m_axis_tlast ? 2'b10 : 2'b11",
        ),
        (format!("{binary} --width 12"), "{4'd0, out_tdata}"),
        (
            format!("{binary} --width 8"),
            "ASSOCIATED_BUSIF s_axis:m_axis, ASSOCIATED_RESET aresetn",
        ),
        (
            "--generator [1011;0112] --field 3 --interface axi".to_owned(),
            "{s_axis_tdata[1:0], s_axis_tdata[9:8]}",
        ),
    ];
    for (flags, wiring) in wirings {
        let verilog = text(&flags, "encoder");
        assert!(verilog.contains(wiring), "{flags}:\n{verilog}");
    }
}

#[test]
fn an_axi_decoder_is_held_to_the_rules_of_its_bus() {
    let flags = "--hamming 4 --extended --width 12 --mask-port --interface axi --only decoder";
    Place::with_core(flags).run(&[]).ended(0);
    let faults = [
        (
            "aresetn && ready",
            "ready",
            "s_axis_tready is high during a reset",
        ),
        ("2'b10 : 2'b11", "2'b11 : 2'b11", "m_axis_tkeep differs"),
        (
            "m_axis_tlast && !failed ?",
            "1'b0 ?",
            "m_axis_tuser differs",
        ),
    ];
    for (sound, faulty, complaint) in faults {
        let place = Place::with_core(flags);
        place.edit("my core/dut_decoder.v", sound, faulty);
        place.run(&[]).ended(1).says(complaint);
    }
}

#[test]
fn a_crc_is_appended_and_stripped_as_the_catalogue_has_it() {
    let place =
        Place::with_core("--crc crc32 --width 24 --keep --only encoder,decoder --output message");
    place.write("known.csv", "data,crc\n313233343536373839,CBF43926\n");
    place.run(&["--vectors", "known.csv"]).ended(0);
    place.edit(
        "my core/dut_decoder.v",
        "difference != 32'd0",
        "difference[30:0] != 31'd0",
    );
    place
        .run(&["--only", "decoder"])
        .ended(1)
        .says("m_failed differs");
}

#[test]
fn refusals_name_a_way_out() {
    let refusals = [
        (
            "--hamming 3 --interface axi --reset async-high",
            "use --reset async-low",
        ),
        ("--hamming 3 --timescale 1ps/1ns", "use --timescale 1ns/1ps"),
        ("--hamming 3 --timescale 2ns/1ps", "use --timescale 1ns/1ps"),
        (
            "--hamming 3 --width 12 --swap-bytes",
            "leave out --swap-bytes",
        ),
        ("--crc crc32 --output message", "--only encoder,decoder"),
    ];
    for (flags, advice) in refusals {
        let error = Core::from_args(flags.split(' ')).err().expect(flags);
        assert!(error.help().unwrap().contains(advice), "{flags}: {error}");
    }
}

#[test]
fn a_block_buffer_has_the_ram_attributes_of_yosys_and_quartus() {
    let verilog = text("--bch 63,45 --only decoder", "decoder");
    assert!(
        verilog.contains("(* no_rw_check, ramstyle = \"no_rw_check\" *)"),
        "{verilog}"
    );
}
