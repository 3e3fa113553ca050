//! The manual's examples work as printed.

use std::fs;
use std::path::Path;

use circuit_gen::internal::generate::{Suite, presets};

use crate::Desk;

fn page(name: &str) -> String {
    fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("../../docs")
            .join(name),
    )
    .unwrap()
}

fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let opening = format!("{language}\n");
    let blocks: Vec<&str> = page
        .split("```")
        .filter_map(|block| block.strip_prefix(&opening))
        .collect();
    assert!(!blocks.is_empty());
    blocks
}

#[test]
fn commands_print_what_the_manual_shows() {
    let desk = Desk::new();
    for block in blocks(&page("commands.md"), "console") {
        for example in block.split("$ circuit-gen ").skip(1) {
            let (command, shown) = example.split_once('\n').unwrap();
            assert_eq!(desk.output(command), shown, "{command}");
        }
    }
}

#[test]
fn the_example_suite_gives_the_cores_that_the_manual_names() {
    let (desk, page) = (Desk::new(), page("formats.md"));
    desk.write("suite.toml", blocks(&page, "toml")[0]);
    let suite = Suite::load(&desk.path("suite.toml")).unwrap();
    assert_eq!(suite.cores.len(), 5);
    for core in suite.cores {
        assert!(page.contains(&format!("`{}`", core.name)), "{}", core.name);
    }
}

#[test]
fn every_preset_is_in_the_manual() {
    let page = page("codes.md");
    for preset in presets::all() {
        assert!(
            page.contains(&format!("`{}`", preset.name)),
            "{}",
            preset.name
        );
    }
}
