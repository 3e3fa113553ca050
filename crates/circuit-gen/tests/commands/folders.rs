//! What `generate` does to a folder.

use std::process::Command;

use circuit_gen::internal::words::quote;
use insta::assert_snapshot;

use crate::{Desk, PROGRAM};

fn verilog_files(desk: &Desk, folder: &str) -> Vec<String> {
    let mut names = desk.list(folder);
    names.retain(|name| name.ends_with(".v"));
    names
}

#[test]
fn the_summary_says_what_was_read_and_what_comes_next() {
    let desk = Desk::new();
    assert_snapshot!(desk.output(
        "generate --poly '1 + x + x\u{B3}' --name ham7 --only encoder,divider --out 'my cores'"
    ));
    let summary = desk.output("generate --code golay --decoder trapping");
    assert!(summary.contains("architecture  trapping: "), "{summary}");
}

#[test]
fn the_default_name_follows_the_code() {
    let desk = Desk::new();
    let names = [
        ("--poly 0xB", "poly_b"),
        ("--poly 0xD --length 6 --extended", "poly_d_n6_ext"),
        ("--bch 15,7", "bch_15_7"),
        ("--code 10gbase-kr", "core_10gbase_kr"),
        ("--secded 8", "secded_13_8"),
        ("--hamming 2 --field 3", "hamming_4_2_gf3"),
    ];
    for (flags, name) in names {
        desk.output(&format!("generate {flags} --only encoder"));
        assert!(
            desk.path(&format!("hdl-out/{name}/{name}_encoder.v"))
                .is_file(),
            "{flags}"
        );
    }
}

#[test]
fn the_command_in_the_header_writes_the_same_bytes_elsewhere() {
    let desk = Desk::new();
    let long_row = |one: usize| {
        (0..120)
            .map(|at| if at == one || at > 100 { "1" } else { "0" })
            .collect::<String>()
    };
    desk.write("it's $(gro\u{DF})\n.txt", long_row(0) + "\n" + &long_row(1));
    desk.write("small.txt", "1 0 1 1\n0 1 1 2\n");
    let requests = [
        "--poly 'g(x) = (1+x)(1+x+x^3)' --xor-mask 5 --width 3 --lsb-first --output message",
        "--poly 'x^5+x^4-x^3+x^2-1' --field 3 --correct 1 --only decoder,encoder",
        "--poly 'x^2+3x+2' --field 8 --field-poly 0xD --only divider",
        "--bch 15,7 --field-poly x^4+x^3+1 --decoder berlekamp --registered-ready --lut-inputs 6",
        "--rs 12,8 --first-root 1 --root-step 2 --field-poly 0x19 --erasures",
        "--code RDS --burst 2",
        "--crc 16:0x1021:0x1234:t:f:0 --width 16 --keep --crc-match",
        "--generator small.txt --field 3",
        "--generator \"it's \\$(gro\u{DF})\n.txt\" --only encoder",
    ];
    for request in requests {
        desk.output(&format!("generate {request} --out first"));
        let source = desk.read(&format!("first/{}", verilog_files(&desk, "first")[0]));
        let command = source
            .lines()
            .find_map(|line| line.strip_prefix("// Regenerate: circuit-gen"));
        let script = format!(
            "{}{} --out second && diff -r first second",
            quote(PROGRAM),
            command.unwrap()
        );
        let output = Command::new("bash")
            .args(["-c", &script])
            .current_dir(desk.path("."))
            .output()
            .unwrap();
        assert!(output.status.success(), "{script}\n{output:?}");
    }
}

#[test]
fn our_stale_files_go_and_other_files_stay() {
    let desk = Desk::new();
    desk.output("generate --poly 0xB --name old --out core");
    desk.write("core/notes.txt", "mine");
    desk.write("core/copy.v", desk.read("core/old_encoder.v"));
    desk.write("core/old_divider.v", "module rewritten; endmodule");

    let outcome = desk.run("generate --poly 0xB --name new --only encoder --out core");
    assert!(
        outcome.stderr.contains("copy.v, old_divider.v"),
        "{}",
        outcome.stderr
    );
    assert_eq!(
        desk.list("core"),
        [
            "copy.v",
            "core.json",
            "new.core",
            "new.html",
            "new_encoder.v",
            "notes.txt",
            "old_divider.v",
            "tb"
        ]
    );
    assert_eq!(desk.list("core/tb"), ["new_encoder_check.v", "new_tb.v"]);
}

#[test]
fn a_foreign_file_in_the_way_stops_everything() {
    for name in [
        "x_decoder.v",
        "core.json",
        "x.html",
        "x.core",
        "tb/x_tb.v",
        "tb",
    ] {
        let desk = Desk::new();
        desk.write(&format!("core/{name}"), "mine");
        desk.refusal("generate --poly 0xB --name x --out core");
        assert_eq!(desk.read(&format!("core/{name}")), "mine");
        assert_eq!(desk.list("core").len(), 1, "{name}");
    }
}

#[test]
fn generating_again_mends_edits_and_a_damaged_manifest() {
    let desk = Desk::new();
    let generate = || desk.output("generate --poly 0xB --name x --out core");
    generate();
    let before = [desk.read("core/x_encoder.v"), desk.read("core/core.json")];
    desk.write("core/x_encoder.v", before[0].replace('^', "|"));
    desk.write("core/core.json", "{");
    generate();
    assert_eq!(
        [desk.read("core/x_encoder.v"), desk.read("core/core.json")],
        before
    );
}

#[test]
fn runs_at_the_same_time_leave_one_whole_core() {
    let desk = Desk::new();
    let start = |name: &str| {
        desk.command(&format!(
            "generate --poly 0xB --only divider --name {name} --out core"
        ))
        .spawn()
        .unwrap()
    };
    for child in ["a", "b", "c", "d", "e", "f"].map(start) {
        assert!(child.wait_with_output().unwrap().status.success());
    }
    let manifest: serde_json::Value = serde_json::from_str(&desk.read("core/core.json")).unwrap();
    let name = manifest["name"].as_str().unwrap();
    assert_eq!(verilog_files(&desk, "core"), [format!("{name}_divider.v")]);
    assert_eq!(desk.list("core").len(), 5);
}
