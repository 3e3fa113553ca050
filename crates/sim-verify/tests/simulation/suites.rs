//! `sim-verify suite`, and the suites that the project keeps.

use std::collections::BTreeSet;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use circuit_gen::internal::generate::Suite;
use codes_core::{Field, Poly};
use serde_json::Value;

use crate::support::{Place, Ran};

const SWEEP: &str = "version = 1
out = \"cores\"
[defaults]
effort = 0.02
[[core]]
name = \"ham\"
poly = \"0xB\"
only = \"encoder\"
width = [1, 2, 3]
";

fn with_suite(more: &str) -> Place {
    let place = Place::new();
    place.write("my suite.toml", format!("{SWEEP}{more}"));
    place
}

fn suite(place: &Place, more: &[&str]) -> Ran {
    place.sim_verify(&[&["suite", "my suite.toml"], more].concat())
}

fn each_core(report: &Value, key: &str) -> Vec<String> {
    let cores = report["cores"].as_array().unwrap();
    cores
        .iter()
        .map(|core| core[key].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn a_second_run_compiles_nothing_and_an_edit_only_itself() {
    let place = with_suite("");
    suite(&place, &[]).ended(0).says("3 cores: 3 passed");
    place.make_unique("cores/ham_w2/ham_w2_encoder.v");
    suite(&place, &[])
        .ended(0)
        .says("1 of 3 modules compiled")
        .says("differs from");
    suite(&place, &[]).ended(0).says("0 of 3 modules compiled");
}

#[test]
fn a_planted_bug_fails_its_core_and_the_others_go_on() {
    let refused = "[[core]]\npoly = \"0xB\"\ncorrect = 2\n";
    let place = with_suite(&format!(
        "{refused}name = \"a\"\noptional = true\n{refused}name = \"b\"\n"
    ));
    suite(&place, &[]).ended(2);
    place.edit(
        "cores/ham_w1/ham_w1_encoder.v",
        "remainder[0] ^ feedback",
        "remainder[0]",
    );
    let report = suite(&place, &["--json", "--junit", "report.xml"])
        .ended(1)
        .json();
    assert_eq!(
        each_core(&report, "status"),
        ["failed", "passed", "passed", "skipped", "error"]
    );
    let junit = place.read("report.xml");
    assert!(
        junit.contains("tests=\"5\"") && junit.contains("failures=\"1\" errors=\"1\""),
        "{junit}"
    );
    assert!(
        junit.contains("sim-verify run cores/ham_w1 --only encoder"),
        "{junit}"
    );
    suite(&place, &["--junit", "report.xml"])
        .ended(1)
        .says("1 skipped, 2 passed, 1 ERROR, 1 FAILED");
}

#[test]
fn shards_share_out_every_core_once() {
    let place = with_suite("");
    let names = |shard| {
        each_core(
            &suite(&place, &["--shard", shard, "--json"]).ended(0).json(),
            "name",
        )
    };
    assert_eq!(names("1/2"), ["ham_w1", "ham_w3"]);
    assert_eq!(names("2/2"), ["ham_w2"]);
    assert!(names("4/4").is_empty());
    for shard in ["0/2", "3/2", "2"] {
        suite(&place, &["--shard", shard])
            .ended(2)
            .says("I from 1 to N");
    }
}

#[test]
fn a_core_that_takes_too_long_is_given_up() {
    let place = with_suite(
        "[[core]]\nname = \"slow\"\nbch = \"31,21\"\nonly = \"decoder\"\nexhaustive = true\ntimeout = 1\n",
    );
    let report = suite(&place, &["--json"]).ended(2).json();
    assert_eq!(
        each_core(&report, "status"),
        ["passed", "passed", "passed", "timed_out"]
    );
}

/// Waits for a condition that another process brings about.
#[track_caller]
fn eventually(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(
            start.elapsed() < Duration::from_secs(120),
            "it never happened"
        );
        thread::sleep(Duration::from_millis(20));
    }
}

#[test]
fn an_interrupted_run_leaves_no_children_and_no_half_built_model() {
    let place = with_suite("");
    suite(&place, &[]).ended(0);
    place.make_unique("cores/ham_w1/ham_w1_encoder.v");

    // Verilator, and then a grandchild that would go on for ten minutes.
    let stand_in = "#!/bin/sh\n\"$REAL\" \"$@\" || exit\n[ \"$1\" = --cc ] || exit 0\nsleep 600 &\necho $! > \"$NOTE\"\nwait\n";
    place.write("slow verilator", stand_in);
    fs::set_permissions(
        place.path("slow verilator"),
        fs::Permissions::from_mode(0o755),
    )
    .unwrap();
    let mut command = place.command(&["suite", "my suite.toml"]);
    command.env(
        "REAL",
        std::env::var_os("VERILATOR").unwrap_or("verilator".into()),
    );
    command
        .env("VERILATOR", place.path("slow verilator"))
        .env("NOTE", place.path("pid"));
    let run = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    eventually(|| fs::read_to_string(place.path("pid")).is_ok_and(|pid| pid.ends_with('\n')));

    // SAFETY: kill(2) takes no pointers, and the process is this test's child.
    unsafe { libc::kill(run.id() as libc::pid_t, libc::SIGINT) };
    let output = run.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(130), 0));
    eventually(|| {
        let ps = Command::new("ps")
            .args(["-o", "stat=", "-p", place.read("pid").trim()])
            .output();
        matches!(ps.unwrap().stdout.trim_ascii().first(), None | Some(b'Z'))
    });
    suite(&place, &[]).ended(0).says("1 of 3 modules compiled");
}

#[test]
fn the_regression_suites_load_and_one_lists_every_short_cyclic_code() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testbenches/regress");
    for file in fs::read_dir(&folder).unwrap() {
        let path = file.unwrap().path();
        if path.is_file() {
            Suite::load(&path).unwrap();
        }
    }
    let file: toml::Table = fs::read_to_string(folder.join("cyclic.toml"))
        .unwrap()
        .parse()
        .unwrap();
    let mut listed = BTreeSet::new();
    for core in file["core"].as_array().unwrap() {
        let polys = core["poly"]
            .as_array()
            .cloned()
            .unwrap_or(vec![core["poly"].clone()]);
        let length = core["length"].as_integer().unwrap() as usize;
        listed.extend(
            polys
                .iter()
                .map(|poly| (length, poly.as_str().unwrap().to_owned())),
        );
    }
    let (mut all, one) = (BTreeSet::new(), Poly::one(&Field::binary()));
    for length in (3..=31).step_by(2) {
        let factors = (&Poly::monomial(one.field(), length) + &one).factors();
        for subset in 1..(1 << factors.len()) - 1 {
            let chosen = factors
                .iter()
                .enumerate()
                .filter(|(index, _)| subset >> index & 1 == 1);
            all.insert((
                length,
                chosen
                    .fold(one.clone(), |g, (_, (factor, _))| &g * factor)
                    .to_hex(),
            ));
        }
    }
    assert_eq!(listed, all);
}
