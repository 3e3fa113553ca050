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
        desk.read("core/x_encoder.v.orig"),
        before[0].replace('^', "|")
    );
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

#[test]
fn an_edit_is_kept_beside_the_new_file_and_nothing_else_is() {
    let desk = Desk::new();
    let generate = |flags: &str| {
        desk.run(&format!("generate --name x --out core {flags}"))
            .stderr
    };
    let edit = |name: &str| {
        let edited = desk.read(name) + "\n";
        desk.write(name, &edited);
        edited
    };
    let kept = || {
        let names = desk.list("core").into_iter();
        names
            .filter(|name| name.contains(".orig"))
            .collect::<Vec<_>>()
    };
    generate("--poly 0xB");
    desk.write(
        "core/x.core",
        desk.read("core/x.core").replace('\n', "\r\n"),
    );
    assert_eq!(generate("--poly 0xD"), "");
    assert!(kept().is_empty());

    let first = edit("core/x_encoder.v");
    assert!(generate("--poly 0xD").contains("was edited; your version is now x_encoder.v.orig"));
    let (second, dropped) = (edit("core/x_encoder.v"), edit("core/x_divider.v"));
    edit("core/core.json");
    generate("--poly 0xB --only encoder");
    let names = [
        "core.json.orig",
        "x_divider.v.orig",
        "x_encoder.v.orig",
        "x_encoder.v.orig2",
    ];
    assert_eq!(kept(), names);
    let found = [1, 2, 3].map(|at| desk.read(&format!("core/{}", names[at])));
    assert_eq!(found, [dropped, first, second]);
}

#[cfg(unix)]
#[test]
fn no_link_is_followed_out_of_the_folder() {
    let desk = Desk::new();
    desk.output("generate --poly 0xB --name x --only divider --out core");
    std::fs::rename(desk.path("core/tb"), desk.path("outside")).unwrap();
    std::os::unix::fs::symlink(desk.path("outside"), desk.path("core/tb")).unwrap();
    let before = (desk.list("outside"), desk.read("outside/x_tb.v"));
    for flags in ["--poly 0xD --name x", "--poly 0xB --name y"] {
        let refusal = desk.refusal(&format!("generate {flags} --only divider --out core"));
        assert!(refusal.contains("tb is a link"), "{refusal}");
        assert_eq!((desk.list("outside"), desk.read("outside/x_tb.v")), before);
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_in_the_middle_of_a_write_leaves_a_whole_core() {
    let desk = Desk::new();
    desk.write(
        "suite.toml",
        "version = 1\n[[core]]\nname = 'x'\npoly = '0xB'\nonly = 'divider'",
    );
    // Holding the folder's lock keeps the run inside its write until the signal has arrived.
    desk.write("hdl-out/x/.circuit-gen.lock", "");
    let lock = std::fs::File::open(desk.path("hdl-out/x/.circuit-gen.lock")).unwrap();
    lock.lock().unwrap();
    let mut child = desk.command("build suite.toml").spawn().unwrap();
    let pause = |seconds: f64| std::thread::sleep(std::time::Duration::from_secs_f64(seconds));
    pause(2.0);
    let signal = Command::new("kill")
        .args(["-TERM", &child.id().to_string()])
        .status();
    assert!(signal.unwrap().success());
    pause(0.3);
    drop(lock);
    assert!(child.wait().unwrap().code().is_some());
    assert_eq!(
        desk.list("hdl-out/x"),
        ["core.json", "tb", "x.core", "x.html", "x_divider.v"]
    );
}
