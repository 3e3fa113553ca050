//! What worked with the first release still works.

mod library;
mod records;

use circuit_gen::internal::generate::Suite;
use serde_json::{Value, json};

use crate::{Desk, PROGRAM};

/// Whether `today` has all that `released` has. Objects and lists may have grown.
fn includes(today: &Value, released: &Value) -> bool {
    match (today, released) {
        (Value::Object(today), Value::Object(released)) => released.iter().all(|(key, value)| {
            // Of prose and of the design's own choices, only the key is kept.
            let is_free = [
                "title", "order", "sources", "meaning", "reason", "latency", "files",
            ];
            let is_kept = |found| is_free.contains(&key.as_str()) || includes(found, value);
            today.get(key).is_some_and(is_kept)
        }),
        (Value::Array(today), Value::Array(released)) => {
            let mut rest = today.iter();
            released
                .iter()
                .all(|item| rest.any(|found| includes(found, item)))
        }
        _ => today == released,
    }
}

#[test]
fn every_flag_and_value_is_accepted() {
    records::assert_flags_are_accepted(PROGRAM.as_ref());
}

#[test]
fn json_keeps_its_keys_and_values() {
    let desk = Desk::new();
    for line in records::read("answers.jsonl").lines() {
        let (command, released): (String, Value) = serde_json::from_str(line).unwrap();
        let today = desk.json(&command);
        assert!(
            includes(&today, &released),
            "{command}\n{today}\n{released}"
        );
    }
    assert!(!includes(&json!([{"n": 7}]), &json!([{"n": 7, "k": null}])));
}

#[test]
fn a_suite_gives_the_same_modules_and_ports() {
    let mut lines = Vec::new();
    for core in Suite::load(&records::path("suite.toml")).unwrap().cores {
        for module in core.build().unwrap().manifest.modules {
            assert!(module.name.starts_with(&core.name));
            let ports = module.ports.iter().map(|port| {
                let arrow = if json!(port.direction) == "input" {
                    '<'
                } else {
                    '>'
                };
                format!(" {arrow}{}[{}]", port.name, port.bits).replace("[1]", "")
            });
            lines.push(format!("{}{}", module.name, ports.collect::<String>()));
        }
    }
    lines.sort();
    assert_eq!(
        lines,
        records::read("ports.txt").lines().collect::<Vec<_>>()
    );
}

#[test]
fn a_stored_core_is_regenerated_by_its_own_command() {
    for name in records::CORES {
        let desk = Desk::new();
        records::copy_core(name, &desk.path("stored"));
        let manifest = || serde_json::from_str::<Value>(&desk.read("stored/core.json")).unwrap();
        let released = manifest();
        let command = released["command"].as_str().unwrap();
        for folder in ["stored", "fresh"] {
            desk.output(&format!(
                "{} --out {folder}",
                command.strip_prefix("circuit-gen ").unwrap()
            ));
        }
        assert!(includes(&manifest(), &released), "{}", manifest());
        // That release kept no checksums, so any of its files may hold an edit and is set aside.
        let mut files = desk.list("stored");
        for kept in files.extract_if(.., |file| file.ends_with(".orig")) {
            let original = records::read(&format!("{name}/{}", kept.trim_end_matches(".orig")));
            assert_eq!(desk.read(&format!("stored/{kept}")), original);
        }
        assert_eq!(files, desk.list("fresh"));
        for file in desk
            .list("fresh")
            .iter()
            .filter(|file| file.ends_with(".v"))
        {
            assert_eq!(
                desk.read(&format!("stored/{file}")),
                desk.read(&format!("fresh/{file}"))
            );
        }
    }
}
