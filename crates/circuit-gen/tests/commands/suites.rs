//! Suite files and `build`.

use circuit_gen::internal::generate::Suite;
use insta::assert_snapshot;

use crate::Desk;

const SMALL: &str =
    "version = 1\nout = 'cores'\n[[core]]\nname = 'h'\ngenerator = 'g.txt'\nonly = 'encoder'\n";

#[test]
fn check_reports_stale_output_and_writes_nothing() {
    let desk = Desk::new();
    desk.write("ci/suite.toml", SMALL);
    desk.write("ci/g.txt", "101\n011\n");
    let check = || desk.run("build ci/suite.toml --check");
    assert_eq!(check().status, 1);
    assert_eq!(desk.list("ci"), ["g.txt", "suite.toml"]);

    desk.output("build ci/suite.toml");
    assert_eq!(check().status, 0);
    let edited = desk.read("ci/cores/h/h_encoder.v") + "// edited\n";
    desk.write("ci/cores/h/h_encoder.v", &edited);
    let outcome = check();
    assert_eq!(outcome.status, 1);
    assert!(
        outcome.stdout.contains("h: h_encoder.v\n"),
        "{}",
        outcome.stdout
    );
    assert_eq!(desk.read("ci/cores/h/h_encoder.v"), edited);
}

#[test]
fn a_suite_gives_the_same_bytes_as_the_command_line() {
    let desk = Desk::new();
    desk.write(
        "suite.toml",
        "\u{FEFF}version = 1\r\n[[core]]\r\npoly = 0x13\r\nxor_mask = 0x11\r\nwidth = 4\r\n",
    );
    desk.output("build suite.toml");
    desk.output("generate --poly x^4+x+1 --xor-mask 0x11 --width 4 --out direct");
    for file in ["core.json", "poly_13_decoder.v"] {
        assert_eq!(
            desk.read(&format!("hdl-out/poly_13/{file}")),
            desk.read(&format!("direct/{file}"))
        );
    }
}

#[test]
fn an_optional_sweep_leaves_out_what_does_not_apply() {
    let desk = Desk::new();
    desk.write(
        "suite.toml",
        "version = 1\n[[core]]\nname = 'h'\npoly = '0xB'\ncorrect = [1, 2]\noptional = true\n",
    );
    assert!(
        desk.output("build suite.toml")
            .contains("left out    h_correct_2")
    );
    assert_eq!(desk.list("hdl-out"), ["h_correct_1"]);
}

#[test]
fn a_star_stands_for_the_whole_catalogue() {
    let desk = Desk::new();
    desk.write(
        "suite.toml",
        "version = 1\n[[core]]\ncrc = '*'\n[[core]]\ncode = '*'\n",
    );
    let listed = |command: &str| desk.json(command).as_array().unwrap().len();
    let suite = Suite::load(&desk.path("suite.toml")).unwrap();
    assert_eq!(
        suite.cores.len(),
        listed("presets") + listed("presets --crc")
    );
}

#[test]
fn faults_point_at_their_line() {
    let desk = Desk::new();
    let suites = [
        "[[core]]\npoly = '0xB'",
        "version = 2",
        "version = 1",
        "version = 1\n[[cores]]\npoly = '0xB'",
        "version = 1\n[core]\npoly = '0xB'",
        "version = 1\n[[core]]\npoly = x^3+x+1",
        "version = 1\n[[core]]\npoly = '0xB'\nwidht = 4",
        "version = 1\n[[core]]\npoly = '0xB'\nwidth = [4, 'wide']",
        "version = 1\n[[core]]\npoly = '0xB'\nwidth = []",
        "version = 1\n[[core]]\npoly = '0xB'\nextended = 'yes'",
        "version = 1\n[[core]]\npoly = '0xB'\nname = '../up'",
        "version = 1\n[[core]]\npoly = '0xB'\n[[core]]\npoly = 'x^3+x+1'",
        "version = 1\n[[core]]\npoly = '0xB'\n[[core]]\npoly = '0xD'\ncorrect = 2",
    ];
    let message = |text: &&str| {
        desk.write("suite.toml", text);
        format!("{text:?}\n{}\n", desk.refusal("build suite.toml"))
    };
    assert_snapshot!(suites.iter().map(message).collect::<String>());
    assert_eq!(desk.list("."), ["suite.toml"]);
}
