//! What goes through Yosys: figures, netlists and mutants.

use crate::support::Place;

#[test]
fn figures_for_each_family() {
    let place = Place::with_core("--poly 0x1D1 --only divider");
    let report = place
        .sim_verify(&["synth", "my core", "--seeds", "1", "--json"])
        .ended(0)
        .json();
    let figures = report["figures"].as_array().unwrap();
    for (figures, family) in figures.iter().zip(["ice40", "xilinx", "ecp5"]) {
        assert_eq!(figures["family"], family);
        assert_eq!([&figures["flip_flops"], &figures["block_rams"]], [8, 0]);
        // Four taps, and perhaps the reset and the enable.
        assert!(
            (4..=10).contains(&figures["luts"].as_u64().unwrap()),
            "{figures}"
        );
        assert_eq!(figures["mhz"].is_null(), family != "ice40");
    }
    assert_eq!(figures.len(), 3);
    // Each flip-flop takes a cell, with or without a LUT.
    assert!((8..=14).contains(&figures[0]["logic_cells"].as_u64().unwrap()));
    assert!((4..=10).contains(&figures[1]["lut6"].as_u64().unwrap()));
    assert!((100.0..700.0).contains(&figures[0]["mhz"].as_f64().unwrap()));
    assert_eq!(figures[0]["mbit_per_second"], figures[0]["mhz"]);
}

#[test]
fn a_long_block_is_buffered_in_block_ram() {
    let place = Place::with_core("--bch 255,239 --only decoder");
    let ran = place
        .sim_verify(&["synth", "my core", "--family", "ice40", "--seeds", "0"])
        .ended(0);
    let row: Vec<&str> = ran
        .stdout
        .lines()
        .nth(1)
        .unwrap()
        .split_whitespace()
        .collect();
    assert_eq!([row[0], row[1], row[3]], ["dut_decoder", "iCE40", "1"]);
}

macro_rules! netlists {
    ($($name:ident: $flags:literal;)*) => {
        $(#[test]
        fn $name() {
            Place::with_core($flags).run(&["--netlist"]).ended(0).says("1 module: 1 passed");
        })*
    };
}

netlists! {
    netlist_of_table: "--bch 15,7 --decoder table --only decoder";
    netlist_of_trapping: "--code golay-23-12 --decoder trapping --only decoder";
    netlist_of_burst_trapping: "--code rds --only decoder";
    netlist_of_direct: "--bch 255,239 --decoder direct --only decoder";
    netlist_of_berlekamp: "--bch 63,45 --decoder berlekamp --only decoder";
    netlist_of_syndrome: "--secded 16 --only decoder";
    netlist_of_reed_solomon: "--rs 15,11 --only decoder";
    netlist_of_crc: "--crc crc32 --width 16 --keep";
}

#[test]
fn a_fault_that_only_synthesis_sees_fails_the_netlist() {
    let place = Place::with_core("--poly 0xB --only encoder");
    let tap = "remainder[0] ^ feedback";
    place.edit(
        "my core/dut_encoder.v",
        tap,
        "remainder[0]\n`ifndef SYNTHESIS\n^ feedback\n`endif\n",
    );
    place.run(&[]).ended(0);
    place.run(&["--netlist"]).ended(1).says("--netlist");
}

#[test]
fn mutants_are_caught_proved_equivalent_or_owned_up_to() {
    let place = Place::new();
    place.write("suite.toml", "version = 1\nout = \".\"\n[[core]]\nname = \"dut\"\npoly = \"0x7\"\nonly = \"multiplier\"\neffort = 0.05\n");
    let mutants = |status| {
        place
            .sim_verify(&["mutants", "suite.toml", "--count", "16", "--json"])
            .ended(status)
            .json()
    };
    assert!(mutants(0)["caught"].as_u64().unwrap() >= 12);

    // Two copies of a comparison that random data never satisfies. They cancel, so some faults in
    // them can never be seen, and others only by one sequence of 40 bits.
    let hidden =
        "reg [39:0] history; always @(posedge clk) history <= rst ? 0 : {history[38:0], din};
        wire [39:0] inverse = ~history;
        wire good;
        assign dout = good ^ (history == 40'hA5C396E17B) ^ (inverse == 40'h5A3C691E84);
        assign good =";
    place.edit("dut/dut_multiplier.v", "assign dout =", hidden);
    let score = mutants(1);
    assert!(
        score["equivalent"].as_u64().unwrap() > 0 && score["missed"].as_u64().unwrap() > 0,
        "{score}"
    );
    assert_eq!(score["undecided"], 0);
}

#[test]
#[ignore = "run by make interop"]
fn pypi_nextpnr_times_the_ecp5() {
    let place = Place::with_core("--poly 0x1D1 --only divider");
    let arguments = [
        "synth", "my core", "--family", "ecp5", "--seeds", "1", "--json",
    ];
    let report = place.sim_verify(&arguments).ended(0).json();
    assert!((100.0..1000.0).contains(&report["figures"][0]["mhz"].as_f64().unwrap()));
}
