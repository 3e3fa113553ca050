//! The stand-alone benches of the textbook circuits and of skeletons.

use std::fs;

use crate::benches::ICARUS;
use crate::{corrupt, generate, shell, succeed};

#[test]
fn textbook_benches_pass_and_are_free_of_lint() {
    for code in [
        "--poly 0xB",
        "--poly 0x1D1 --length 12",
        "--rs 7,5",
        "--code ternary-golay",
    ] {
        let core = generate(&format!(
            "{code} --interface textbook --only encoder,decoder"
        ));
        let script = format!("verilator --lint-only -Wall --timing *.v tb/*.v; {ICARUS}");
        assert!(
            succeed(core.path(), &script).starts_with("PASS: dut"),
            "{code}"
        );
    }
}

#[test]
fn a_planted_bug_fails_a_textbook_bench() {
    let bugs = [
        ("encoder", "dout", "checks", "wrong dout"),
        ("decoder", "detected", "healthy", "wrong detected"),
        ("decoder", "syndrome", "correcting", "wrong syndrome"),
    ];
    for (role, port, condition, complaint) in bugs {
        let core = generate("--bch 15,7 --interface textbook");
        corrupt(&core.path().join(format!("dut_{role}.v")), port, condition);
        let (passed, output) = shell(core.path(), ICARUS);
        assert!(
            !passed && output.contains("FAIL: word"),
            "{port}:\n{output}"
        );
        assert!(output.contains(complaint), "{port}:\n{output}");
    }
}

#[test]
fn the_bench_of_a_skeleton_fails_until_the_body_is_right() {
    let solutions = [
        (
            "--poly 0xB --only encoder",
            "encoder",
            "passing_encoder.v",
            "hamming_",
        ),
        (
            "--poly 0x1D --only decoder",
            "decoder",
            "half_rate_decoder.v",
            "search_",
        ),
    ];
    for (flags, role, solution, prefix) in solutions {
        let core = generate(&format!("{flags} --skeleton"));
        let (passed, output) = shell(core.path(), ICARUS);
        assert!(!passed && output.contains("FAIL"), "{output}");

        let solution =
            fs::read_to_string(crate::in_crate("tests/data/foreign").join(solution)).unwrap();
        fs::write(
            core.path().join(format!("dut_{role}.v")),
            solution.replace(prefix, "dut_"),
        )
        .unwrap();
        assert!(succeed(core.path(), ICARUS).contains("PASS: dut"));
    }
}
