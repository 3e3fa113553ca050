//! Refusals lead somewhere, and flags that do nothing say so.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::Desk;

const CODES: [&str; 12] = [
    "--poly 0xB",
    "--bch 15,7",
    "--code rds",
    "--code qr-format",
    "--rs 7,3",
    "--rs 15,11",
    "--rs 4,2 --field 5",
    "--secded 8",
    "--hamming 2 --field 3",
    "--hamming 3 --positional",
    "--crc CRC-8/SMBUS",
    "--code ternary-golay",
];

const FLAGS: [(&str, &[&str]); 27] = [
    ("--interface", &["axi", "valid", "plain", "textbook"]),
    (
        "--only",
        &["encoder", "decoder", "encoder,decoder", "divider", "crc"],
    ),
    ("--width", &["1", "2", "3", "8", "12", "full", "5000"]),
    (
        "--decoder",
        &["table", "trapping", "direct", "berlekamp", "syndrome"],
    ),
    ("--correct", &["0", "1", "2", "9"]),
    ("--burst", &["2", "9"]),
    ("--length", &["6", "14"]),
    ("--xor-mask", &["0x3", "0xFFFFFFFFF"]),
    ("--output", &["message"]),
    ("--optimize", &["latency", "speed"]),
    ("--stages", &["1", "3", "999"]),
    ("--interleave", &["0", "2", "4"]),
    ("--reset", &["sync-high", "async-high", "async-low"]),
    ("--language", &["vhdl"]),
    ("--timescale", &["1ns/1ps"]),
    ("--lut-inputs", &["5", "6"]),
    ("--first-root", &["1"]),
    ("--extended", &[]),
    ("--lsb-first", &[]),
    ("--swap-bytes", &[]),
    ("--variable-length", &[]),
    ("--mask-port", &[]),
    ("--erasures", &[]),
    ("--keep", &[]),
    ("--crc-match", &[]),
    ("--registered-ready", &[]),
    ("--skeleton", &[]),
];

/// The command that a user types next: the one that the refusal spells out, or else the old one
/// changed as the help first says.
fn followed(command: &str, refusal: &str) -> Option<String> {
    let help = refusal.split_once("help:")?.1;
    if let Some((_, works)) = help.split_once("this works: circuit-gen ") {
        return Some(works.trim().to_owned());
    }
    let words = help
        .split_whitespace()
        .map(|word| word.trim_end_matches([',', ';', ':']));
    let words: Vec<&str> = words.chain([""]).collect();
    let is_advice =
        |words: &&[&str]| ["use", "add", "out"].contains(&words[0]) && words[1].starts_with("--");
    let advice = words.windows(3).find(is_advice)?;
    let flag = advice[1];
    let mut parts: Vec<String> = command.split(" --").map(str::to_owned).collect();
    parts.retain(|part| part.split(' ').next() != Some(&flag[2..]));
    if advice[0] != "out" {
        let is_switch = FLAGS
            .iter()
            .any(|(known, values)| *known == flag && values.is_empty());
        parts.push(
            format!("{} {}", &flag[2..], if is_switch { "" } else { advice[2] })
                .trim()
                .to_owned(),
        );
    }
    Some(parts.join(" --"))
}

fn dead_end(start: &str) -> Option<String> {
    let (desk, mut command, mut story) = (Desk::new(), start.to_owned(), String::new());
    for _ in 0..=3 {
        let outcome = desk.run(&command);
        story += &format!("$ {command}\n{}", outcome.stderr);
        match (outcome.status, followed(&command, &outcome.stderr)) {
            (0, _) => return None,
            (2, Some(next)) if !outcome.stderr.contains("internal error") => command = next,
            _ => break,
        }
    }
    Some(story)
}

fn follow_random_commands(seed: u64, count: usize) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let command = |_| {
        let mut command = format!("generate {}", CODES.choose(&mut random).unwrap());
        let count = random.random_range(1..=5);
        for (flag, values) in FLAGS.sample(&mut random, count) {
            // Flags that exclude each other are refused by the parser, which names both.
            let exclusive = ["--correct", "--burst"];
            if !exclusive.contains(flag) || !exclusive.iter().any(|other| command.contains(other)) {
                command +=
                    format!(" {flag} {}", values.choose(&mut random).unwrap_or(&"")).trim_end();
            }
        }
        command
    };
    let dead_ends: Vec<String> = (0..count)
        .map(command)
        .filter_map(|command| dead_end(&command))
        .collect();
    assert!(dead_ends.is_empty(), "{}", dead_ends.join("\n"));
}

#[test]
fn following_advice_reaches_a_core_within_three_steps() {
    follow_random_commands(1, 120);
}

#[test]
#[ignore = "run by make regress"]
fn following_advice_reaches_a_core_from_many_more_commands() {
    follow_random_commands(2, 300);
}

#[test]
fn advice_that_once_led_nowhere() {
    for flags in [
        "--rs 15,11 --width full --erasures",
        "--rs 255,249 --decoder table --only decoder",
        "--secded 8 --only divider",
        "--code qr-format --length 11",
    ] {
        assert_eq!(dead_end(&format!("generate {flags}")), None);
    }
}

#[test]
fn a_flag_without_effect_is_named() {
    let idle = [
        ("--poly 0xB --correct 0 --decoder berlekamp", "--decoder"),
        ("--poly 0xB --only encoder --decoder table", "--decoder"),
        ("--poly 0xB --only encoder --correct 1", "--correct"),
        ("--poly 0xB --only encoder --output message", "--output"),
        ("--poly 0xB --only encoder --lsb-first", "--lsb-first"),
        ("--poly 0xB --only divider --extended", "--extended"),
        ("--secded 8 --interface plain --reset async-low", "--reset"),
        ("--rs 7,3 --only encoder --erasures", "--erasures"),
    ];
    for (flags, flag) in idle {
        let outcome = Desk::new().run(&format!("generate {flags}"));
        assert_eq!(outcome.status, 0, "{flags}");
        assert!(
            outcome
                .stderr
                .starts_with(&format!("warning: {flag} has no effect")),
            "{flags}: {}",
            outcome.stderr
        );
    }
    let busy =
        "generate --poly 0xB --width 2 --lsb-first --output message --decoder table --lut-inputs 4";
    assert_eq!(Desk::new().run(busy).stderr, "");
}
