//! Datasheets in headless Chromium. `CHROMIUM` names the browser if it is not found.

use std::os::unix::fs::MetadataExt;
use std::process::Command;

use askama::filters::{Html, escape};
use serde_json::{Value, json};

use crate::{generated, traced};

const BROWSERS: [&str; 4] = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];
const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --timeout=120000 --dump-dom";

/// What `reader.js` sees in the datasheet of each core: its exercise, or else its pictures.
fn read(visits: &[(&str, Value)]) -> Vec<Value> {
    let frames = visits.iter().map(|(flags, exercise)| {
        let page = std::fs::read_to_string(generated(flags).path().join("demo.html")).unwrap();
        let page = escape(page, Html).unwrap();
        format!("<iframe width=1100 data-exercise='{exercise}' srcdoc=\"{page}\"></iframe>")
    });
    let (frames, script) = (frames.collect::<String>(), include_str!("reader.js"));
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("reader.html");
    std::fs::write(
        &page,
        format!("<meta charset=utf-8><script>{script}</script><body>{frames}"),
    )
    .unwrap();

    // Chromium's sandbox refuses to start as root.
    let is_root = page.metadata().unwrap().uid() == 0;
    let start = |browser: &str| {
        let mut command = Command::new(browser);
        command
            .args(FLAGS.split_whitespace())
            .args(is_root.then_some("--no-sandbox"));
        command.arg(format!(
            "--user-data-dir={}",
            folder.path().join("profile").display()
        ));
        command.arg(&page).output().ok()
    };
    let chosen = std::env::var("CHROMIUM").ok();
    let output = chosen
        .as_deref()
        .into_iter()
        .chain(BROWSERS)
        .find_map(start);
    let output = output.expect("this test needs Chromium: install it, or name it in CHROMIUM");
    let dom = String::from_utf8_lossy(&output.stdout);
    let body = dom
        .split_once("<body>")
        .and_then(|(_, rest)| rest.split_once("</body>"));
    let seen = body.and_then(|(body, _)| serde_json::from_str(body.trim()).ok());
    seen.unwrap_or_else(|| {
        panic!(
            "the reader did not finish\n{}",
            String::from_utf8_lossy(&output.stderr)
        )
    })
}

/// Compares the table and the schematic with `circuit-gen trace`, at every step in both directions.
fn assert_equals_trace(seen: &Value, circuit: &str, code: &str, word: &str) {
    let (rows, results) = traced(&format!("{circuit} {code} {word}"));
    let steps = seen["forwards"].as_array().unwrap();
    assert_eq!(steps.len(), rows.len() + 1, "{code}");
    for (shift, row) in rows.iter().enumerate() {
        let (before, after) = (&steps[shift]["values"], &steps[shift + 1]["values"]);
        assert_eq!(steps[shift + 1]["row"], json!(row), "{code}");
        let stages: Vec<&str> = (0..)
            .map_while(|stage| after[format!("stage{stage}")].as_str())
            .collect();
        assert_eq!(stages.concat(), row[2].replace(',', ""), "{code}");
        assert_eq!(before["input"], row[1], "{code}");
        if circuit == "decoder" {
            assert_eq!(
                json!([before["error"], before["output"]]),
                json!(row[5..7]),
                "{code}"
            );
        } else {
            assert_eq!(before["output"], row[4], "{code}");
        }
    }
    assert_eq!(seen["backwards"], seen["forwards"], "{code}");
    assert_eq!(seen["results"], json!(results), "{code}");
}

#[test]
fn stepping_through_a_datasheet_shows_what_trace_prints() {
    let exercises: [(&str, &str, &str, &[usize]); 13] = [
        ("divider", "--poly x^5+x+1", "110001011", &[]),
        ("decoder", "--poly x^3+x+1", "0101", &[4]),
        ("encoder", "--poly x^3+x+1", "0101", &[]),
        ("multiplier", "--poly x^3+x+1", "1011", &[]),
        ("decoder", "--poly 0xC75", "101100111000", &[0, 9, 22]),
        ("decoder", "--bch 13,5", "10110", &[1, 5, 12]),
        ("decoder", "--poly x^3+x+1 --extended", "0111", &[0, 3]),
        ("encoder", "--poly x^3+x+1 --extended", "0111", &[]),
        (
            "decoder",
            "--poly x^6+x^3+x^2+x+1 --burst 3",
            "110100101",
            &[6, 8],
        ),
        (
            "decoder",
            "--poly x^5+x^4-x^3+x^2-1 --field 3",
            "120021",
            &[2, 7, 7],
        ),
        ("divider", "--poly 3x^2+x+4 --field 5", "431024", &[]),
        ("multiplier", "--poly 3x^2+x+4 --field 5", "4310", &[]),
        (
            "decoder",
            "--rs 9,5 --field 16",
            "15,0,3,11,7",
            &[0, 8, 8, 8],
        ),
    ];
    let visit = |(circuit, code, typed, clicks)| {
        (
            code,
            json!({"circuit": circuit, "typed": typed, "clicks": clicks}),
        )
    };
    let mut visits = exercises.map(visit).to_vec();
    visits.push(visit(("decoder", "--poly 0xB", "010", &[])));
    let seen = read(&visits);

    for ((circuit, code, typed, _), seen) in exercises.iter().zip(&seen) {
        let received: Vec<&str> = seen["received"]
            .as_array()
            .unwrap()
            .iter()
            .flat_map(Value::as_str)
            .collect();
        let word = match *circuit {
            "decoder" => received.join(if typed.contains(',') { "," } else { "" }),
            _ => typed.to_string(),
        };
        assert_equals_trace(seen, circuit, code, &word);
    }
    assert_eq!(seen[0]["results"][1], "remainder 00101 = x^4 + x^2");
    assert_eq!(
        seen[1]["received"],
        json!(["1", "1", "0", "0", "0", "0", "1"])
    );
    assert_eq!(seen[1]["forwards"][7]["values"]["buffer6"], "1");
    assert_eq!(
        seen[1]["forwards"][10]["row"][7],
        "detector fires: position 4"
    );
    assert_eq!(seen[13]["complaint"], "A message has 4 symbols, not 3.");
}

#[test]
fn pictures_can_be_saved_and_no_lettering_overlaps_or_is_cut_off() {
    let cores = [
        "--poly x+1 --length 3",
        "--poly x^3+x+1",
        "--poly 0xC75 --output message",
        "--poly 0x104C11DB7 --length 100 --correct 1 --decoder table",
        "--poly x^5+x^4-x^3+x^2-1 --field 3 --length 10",
        "--rs 544,514 --field 1024",
        "--bch 4000,3856",
        "--secded 64 --registered-ready",
        "--crc crc32 --width 64 --keep",
    ];
    for (flags, seen) in cores
        .iter()
        .zip(read(&cores.map(|flags| (flags, Value::Null))))
    {
        assert!(seen["pictures"].as_u64() >= Some(3), "{flags}");
        assert_eq!(seen["savable"], seen["pictures"], "{flags}");
        assert_eq!(seen["collisions"], json!([]), "{flags}");
    }
}
