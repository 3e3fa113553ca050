use std::collections::HashMap;
use std::fs::{read_to_string, write};

use tempfile::TempDir;

use crate::{printed, run};

type Point = HashMap<String, f64>;

fn generated(flags: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    printed(
        folder.path(),
        &format!("circuit-gen generate {flags} --out 'my core'"),
    );
    folder
}

fn measured(folder: &TempDir, options: &str) -> Vec<Point> {
    printed(
        folder.path(),
        &format!("sim-verify ber 'my core' {options}"),
    );
    let csv = read_to_string(folder.path().join("my core/ber.csv")).unwrap();
    let mut rows = csv.lines().map(|line| line.split(',').skip(1));
    let names = rows.next().unwrap().map(String::from);
    rows.map(|row| {
        names
            .clone()
            .zip(row.map(|cell| cell.parse().unwrap()))
            .collect()
    })
    .collect()
}

/// The chance of exactly `count` events in `trials`.
fn binomial(trials: i32, count: i32, chance: f64) -> f64 {
    let ways: f64 = (0..count)
        .map(|taken| f64::from(trials - taken) / f64::from(taken + 1))
        .product();
    ways * chance.powi(count) * (1.0 - chance).powi(trials - count)
}

fn more_than(most: i32, trials: i32, chance: f64) -> f64 {
    (most + 1..=trials)
        .map(|count| binomial(trials, count, chance))
        .sum()
}

fn holds(point: &Point, rate: &str, expected: f64) -> bool {
    (point[&format!("{rate}_low")]..=point[&format!("{rate}_high")]).contains(&expected)
}

/// Within twice the 95% interval, which an honest point misses once in ten thousand.
fn assert_near(point: &Point, rate: &str, expected: f64) {
    let width = point[&format!("{rate}_high")] - point[&format!("{rate}_low")];
    assert!(
        (point[rate] - expected).abs() < width && width < expected / 2.0,
        "{rate} is not {expected}: {point:?}"
    );
}

fn assert_theory_is(point: &Point, expected: f64) {
    assert!(
        (point["theory_wer"] / expected - 1.0).abs() < 1e-5,
        "{expected}: {point:?}"
    );
    assert_near(point, "wer", expected);
}

#[test]
fn perfect_codes_agree_with_theory_within_their_intervals() {
    for (flags, n, t) in [
        ("--poly x^3+x+1 --name ham7", 7, 1),
        ("--poly 0xC75 --name golay", 23, 3),
    ] {
        let sweep: Vec<String> = (100..200).map(|at| format!("0.{at}")).collect();
        let options = format!("--words 2000 --points {}", sweep.join(","));
        let points = measured(&generated(flags), &options);
        for point in &points {
            assert_theory_is(point, more_than(t, n, point["point"]));
            assert_eq!(
                (point["flagged"], point["silent"]),
                (0.0, point["word_errors"])
            );
        }
        // Five intervals in a hundred are meant to miss; more than twelve do once in 700 runs.
        let held = points
            .iter()
            .filter(|point| holds(point, "wer", point["theory_wer"]));
        assert!(held.count() >= 88, "{flags}");
    }
}

#[test]
fn hamming_bit_errors_and_noise_levels_are_the_textbook_ones() {
    let core = generated("--poly x^3+x+1 --name ham7");
    // The mean weight of the codeword that each weight of error is decoded to.
    let wrong_bits = [(2, 3.0), (3, 3.8), (4, 3.2), (5, 4.0), (6, 7.0), (7, 7.0)];
    let expected: f64 = wrong_bits
        .map(|(weight, wrong)| binomial(7, weight, 0.1) * wrong / 7.0)
        .iter()
        .sum();
    assert_near(&measured(&core, "--points 0.1")[0], "ber", expected);

    // At 7/8, rate 4/7 leaves a signal of one standard deviation.
    let decibels = 10.0 * (7.0f64 / 8.0).log10();
    let points = measured(&core, &format!("--channel awgn --points {decibels},0"));
    assert_theory_is(&points[0], more_than(1, 7, 0.158_655_254));
    assert!((points[1]["uncoded_ber"] - 0.078_649_6).abs() < 1e-6);

    let sweep = |jobs| measured(&core, &format!("--words 5000 --jobs {jobs}"));
    assert_eq!(sweep(1), sweep(3));
}

#[test]
fn flagged_and_silent_failures_are_told_apart() {
    let core = generated("--poly x^3+x+1 --extended --xor-mask 0x35 --width 3 --output message");
    let point = &measured(&core, "--points 0.1")[0];
    // Odd weights are miscorrected; even ones are flagged, but for the 14 + 1 codewords.
    let unseen = binomial(8, 4, 0.1) * 14.0 / 70.0 + binomial(8, 8, 0.1);
    let silent = [3, 5, 7]
        .map(|weight| binomial(8, weight, 0.1))
        .iter()
        .sum::<f64>()
        + unseen;
    assert_near(point, "silent_rate", silent);
    assert_near(point, "flagged_rate", more_than(1, 8, 0.1) - silent);
}

#[test]
fn symbol_codes_agree_with_theory() {
    let ternary = generated("--poly x^5+x^4-x^3+x^2-1 --field 3");
    assert_theory_is(
        &measured(&ternary, "--points 0.1")[0],
        more_than(2, 11, 0.1),
    );
    let reed_solomon = generated("--rs 15,11");
    let wrong_symbol = more_than(0, 4, 0.02);
    assert_theory_is(
        &measured(&reed_solomon, "--points 0.02")[0],
        more_than(2, 15, wrong_symbol),
    );
    let bursts = &measured(
        &reed_solomon,
        "--channel burst --burst-length 6 --points 0.02",
    )[0];
    assert_near(bursts, "wer", bursts["theory_wer"]);
}

#[test]
fn a_burst_decoder_agrees_with_theory_on_both_channels() {
    let core = generated("--poly x^6+x^3+x^2+x+1 --burst 3");
    let bursts = &measured(&core, "--channel burst --burst-length 3 --points 0.05")[0];
    assert_near(bursts, "wer", bursts["theory_wer"]);
    // Of length 15: 15 single errors, 14 + 13 close pairs and 13 triples.
    let chance = |weight: i32| 0.05f64.powi(weight) * 0.95f64.powi(15 - weight);
    let correctable = chance(0) + 15.0 * chance(1) + 27.0 * chance(2) + 13.0 * chance(3);
    assert_theory_is(&measured(&core, "--points 0.05")[0], 1.0 - correctable);
}

#[test]
fn a_lost_correctable_word_fails_the_run() {
    // The encoder of the reciprocal polynomial has the right ports and the wrong taps.
    let (core, other) = (
        generated("--poly 0xB --name ham7"),
        generated("--poly 0xD --name ham7"),
    );
    let encoder = "my core/ham7_encoder.v";
    std::fs::copy(other.path().join(encoder), core.path().join(encoder)).unwrap();
    let output = run(core.path(), "sim-verify ber 'my core' --points 0.01");
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn bad_requests_are_refused_and_write_nothing() {
    let core = generated("--poly x^5+x^4-x^3+x^2-1 --field 3");
    write(core.path().join("notes.csv"), "mine").unwrap();
    for (options, cause) in [
        ("--points 0.7", "not a point"),
        ("--points nan", "expected a number"),
        ("--channel awgn", "GF(3)"),
        ("--burst-length 3", "no bursts"),
        ("--channel burst --burst-length 0.5", "cannot be"),
        ("--words 0", "--words"),
        ("--csv notes.csv", "notes.csv"),
        ("--csv both --svg ./both", "both go to"),
    ] {
        let output = run(core.path(), &format!("sim-verify ber 'my core' {options}"));
        assert_eq!(output.status.code(), Some(2), "{options}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(cause),
            "{options}"
        );
    }
    assert_eq!(
        read_to_string(core.path().join("notes.csv")).unwrap(),
        "mine"
    );
    assert!(!core.path().join("my core/ber.svg").exists());
}
