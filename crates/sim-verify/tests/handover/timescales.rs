//! A core compiles beside files with and without a `timescale`, in either order.

use std::fs;

use crate::{generate, succeed};

const USER: &str = "module user (input wire clk, rst, en, din, output wire dout);
    dut_multiplier multiplier (clk, rst, en, din, dout);
endmodule
";

#[test]
fn the_order_of_files_does_not_matter() {
    let core = generate("--poly 0xB --only multiplier");
    for directive in ["", "`timescale 1ns/1ps\n"] {
        fs::write(core.path().join("user.v"), format!("{directive}{USER}")).unwrap();
        for files in ["dut_multiplier.v user.v", "user.v dut_multiplier.v"] {
            succeed(
                core.path(),
                &format!("verilator --lint-only -Wall {files}; iverilog -o out {files}"),
            );
        }
    }
}

#[test]
fn a_timescale_goes_into_every_file_in_place_of_the_waiver() {
    let core = generate("--poly 0xB --timescale 10ns/100ps");
    let without = succeed(
        core.path(),
        "grep -L '^`timescale 10ns/100ps$' *.v tb/*.v || true",
    );
    let waived = succeed(core.path(), "grep -l lint_off *.v tb/*.v || true");
    assert_eq!(without + &waived, "");
    assert!(succeed(core.path(), crate::benches::ICARUS).starts_with("PASS"));
}
